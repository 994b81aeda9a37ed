/**
 * Vats: event loops with their own queues, on this thread or on workers.
 *
 * @example
 * ```ts
 * import { aLater, VatPool, WorkerVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * // A module on another thread. Usually: new URL("./x.ts", import.meta.url)
 * await using vat = WorkerVat.start();
 * const path = await vat.load<typeof import("node:path")>("node:path");
 * assert.equal(await path.extname("keys.yaml"), ".yaml");
 *
 * // A self-contained function: in that vat, in its own, in a shared pool.
 * assert.equal(await aLater(vat, (a: number, b: number) => a * b, 6, 7), 42);
 * assert.equal(await WorkerVat.spawn((n: number) => n + 1, 3), 4);
 * assert.equal(await VatPool.spawn((n: number) => n ** 2, 5), 25);
 * ```
 *
 * @module
 */

export { VatStoppedError } from "./errors.ts";
export { doAsync, HostVat, LocalVat } from "./local_vat.ts";
export { aSeq, type Sequence } from "./sequence.ts";
export type { WorkerVatOptions } from "./thread.ts";
export { transfer } from "./transfer.ts";
export { aLater, type CallOptions, Vat, type VatModule } from "./vat.ts";
export { VatPool, type VatPoolOptions } from "./vat_pool.ts";
export type { WorkerFactory } from "./worker_endpoint.ts";
export { WorkerVat } from "./worker_vat.ts";
