import { setTimeout as sleep } from "node:timers/promises";
import { Worker as NodeWorker } from "node:worker_threads";
import { VatPool, VatStoppedError, WorkerVat } from "@ordkey/ordkey/vat";

export const SERVICE = new URL("./fixtures/service.ts", import.meta.url);
export const IS_DENO = "Deno" in globalThis;

export const startWorker = (options) => () => WorkerVat.start(options);
export const startPool = (options) => () => VatPool.start(options);

/** A test body that gets the service and its vat, and always ends the vat. */
export function withService(body, start = startWorker()) {
  return async () => {
    const vat = start();
    try {
      await body(await vat.load(SERVICE), vat);
    } finally {
      await vat.terminate();
    }
  };
}

/** The kind of worker that an application would make in this runtime. */
export function makeWorker(url) {
  return IS_DENO ? new Worker(url, { type: "module" }) : new NodeWorker(url);
}

/** Holds the threads that call the service's `block(gate.cells)`. */
export function makeGate() {
  const cells = new Int32Array(new SharedArrayBuffer(8));
  return {
    cells,
    async holds(count) {
      while (Atomics.load(cells, 1) < count) await sleep(2);
    },
    open() {
      Atomics.store(cells, 0, 1);
      Atomics.notify(cells, 0);
    },
  };
}

/** Matches a `VatStoppedError` by its message. */
export const stopped = (pattern) => (error) =>
  error instanceof VatStoppedError && pattern.test(error.message);

export const range = (length) => Array.from({ length }, (_, index) => index);
