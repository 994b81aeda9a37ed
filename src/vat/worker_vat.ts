import { serve } from "./serve.ts";
import {
  checkThreadOptions,
  setDefaultWorker,
  startThread,
  type WorkerVatOptions,
} from "./thread.ts";
import { aLater, Vat } from "./vat.ts";
import type { WorkerFactory } from "./worker_endpoint.ts";

/**
 * A vat on a thread of its own, which keeps the process alive until the vat is
 * stopped. If the thread dies, pending and later events are rejected with a
 * `VatStoppedError` that says why.
 *
 * @example
 * ```ts
 * import { WorkerVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * await using vat = WorkerVat.start();
 * const path = await vat.load<typeof import("node:path/posix")>(
 *   "node:path/posix",
 * );
 * assert.equal(await path.join("a", "..", "b"), "b");
 * ```
 */
export class WorkerVat extends Vat {
  private constructor({ batch, worker }: WorkerVatOptions) {
    super(startThread({ batch, worker }));
  }

  /** Starts a vat. Events can be sent at once; they wait for the thread. */
  static start(options: WorkerVatOptions = {}): WorkerVat {
    checkThreadOptions("start a vat", options);
    return new WorkerVat(options);
  }

  /** Runs a self-contained function in a vat that is started just for it. */
  static async spawn<Args extends unknown[], Result>(
    body: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const vat: WorkerVat = WorkerVat.start();
    try {
      return await aLater(vat, body, ...args);
    } finally {
      await vat.stop();
    }
  }

  /**
   * Makes this worker the vat that its parent asked for. Call it in the module
   * of a worker that you supply, before anything there uses `Vat.main`.
   */
  static serve(): void {
    serve();
  }

  /**
   * Supplies the worker of every vat and pool that this thread starts with no
   * `worker` option, the shared pools included. `undefined` restores ours.
   */
  static setDefaultWorker(factory: WorkerFactory | undefined): void {
    setDefaultWorker(factory);
  }
}
