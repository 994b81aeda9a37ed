/** One way to add two numbers on one other thread, for each library. */

import { Worker as NodeWorker } from "node:worker_threads";
import { aLater, type Vat, VatPool, WorkerVat } from "@ordkey/ordkey/vat";
import { wrap } from "comlink";
import { Piscina } from "piscina";
import { Tinypool } from "tinypool";
import { comlinkEndpoint } from "./comlink_endpoint.ts";
import type * as Jobs from "./jobs.ts";

export interface Contender {
  add(a: number, b: number): Promise<number>;
  close(): unknown;
}

export const JOBS = new URL("./jobs.ts", import.meta.url);

export const CONTENDERS: Record<string, () => Contender | Promise<Contender>> =
  {
    "comlink": comlink,
    "WorkerVat": () => loaded(WorkerVat.start()),
    "WorkerVat, aLater": () => {
      const vat = WorkerVat.start();
      const sum = (a: number, b: number) => a + b;
      return { add: (a, b) => aLater(vat, sum, a, b), close: () => vat.stop() };
    },
    "WorkerVat, unbatched": () => loaded(WorkerVat.start({ batch: false })),
    "VatPool of 1": () => loaded(VatPool.start({ size: 1 })),
    "piscina of 1": () => pooled(Piscina),
    "tinypool of 1": () => pooled(Tinypool),
  };

/** On the same kind of worker as a vat has in this runtime. */
function comlink(): Contender {
  const url = new URL("./comlink_worker.ts", import.meta.url);
  const worker = "Deno" in globalThis
    ? new Worker(url, { type: "module" })
    : new NodeWorker(url);
  const { add } = wrap<typeof Jobs>(comlinkEndpoint(worker));
  return { add: (a, b) => add(a, b), close: () => worker.terminate() };
}

async function loaded(vat: Vat): Promise<Contender> {
  const { add } = await vat.load<typeof Jobs>(JOBS);
  return { add, close: () => vat.stop() };
}

function pooled(Pool: typeof Piscina | typeof Tinypool): Contender {
  const pool: { run(task: unknown): Promise<number>; destroy(): unknown } =
    new Pool({
      filename: JOBS.href,
      name: "addPair",
      minThreads: 1,
      maxThreads: 1,
    });
  return { add: (a, b) => pool.run([a, b]), close: () => pool.destroy() };
}
