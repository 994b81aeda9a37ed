/** The parent's end: starts a worker, and watches over it. */

import { describeValue } from "../bytes/checks.ts";
import {
  type Attach,
  type Endpoint,
  listen,
  type Listener,
  type NodePort,
  type WebPort,
} from "./endpoint.ts";
import { messageOf } from "./errors.ts";
import { hasNodeModules, isDeno, loadBuiltin } from "./host.ts";

/**
 * Makes a Web Worker or a `node:worker_threads` one, whose module calls
 * `WorkerVat.serve()`.
 */
export type WorkerFactory = () => { terminate(): unknown };

interface WebWorker extends WebPort {
  terminate(): void;
}

interface NodeWorker extends NodePort {
  terminate(): unknown;
  ref(): void;
  unref(): void;
}

interface WorkerThreads {
  Worker: new (script: string, options: { eval: true }) => NodeWorker;
}

/** Gets ready to start a worker: from `factory`, or else our own. */
export async function prepareWorker(
  factory: WorkerFactory | undefined,
  isDaemon: boolean,
): Promise<Attach> {
  // Deno's Web Workers cannot let the process exit, which a daemon must.
  const wantsNodeWorker: boolean = hasNodeModules() && (isDaemon || !isDeno());
  const make: WorkerFactory = factory ??
    (wantsNodeWorker ? await nodeWorkerFactory() : makeWebWorker);
  return (listener: Listener) =>
    attach(make() as WebWorker | NodeWorker, listener);
}

function attach(worker: WebWorker | NodeWorker, listener: Listener): Endpoint {
  if (typeof worker?.terminate !== "function") {
    throw new TypeError(`expected a Worker, got ${describeValue(worker)}`);
  }
  return {
    ...listen(worker, listener),
    terminate: (): unknown => worker.terminate(),
    ..."on" in worker
      ? watchNode(worker, listener)
      : watchWeb(worker, listener),
  };
}

function makeWebWorker(): WebWorker {
  // Bundlers that can follow a worker look for exactly this expression.
  return new Worker(new URL("./worker.ts", import.meta.url), {
    type: "module",
  }) as unknown as WebWorker;
}

async function nodeWorkerFactory(): Promise<WorkerFactory> {
  const threads: WorkerThreads = await loadBuiltin("node:worker_threads");
  // As a worker's entry, Deno refuses a remote address and Node refuses a file
  // under --input-type. Both will import it.
  const entry: URL = new URL("./worker.ts", import.meta.url);
  return () =>
    new threads.Worker(`import(${JSON.stringify(entry.href)})`, { eval: true });
}

function watchNode(worker: NodeWorker, listener: Listener): Partial<Endpoint> {
  // Only "exit" is sure to come after the worker's last message.
  let cause: unknown;
  worker.on("error", (error: unknown) => cause = error);
  worker.on("exit", (code: unknown) => {
    const what: string = cause === undefined
      ? `exited with code ${code}`
      : `failed: ${messageOf(cause)}`;
    listener.onLost(`the worker ${what}`, cause);
  });
  return {
    keepAlive: (isHeld: boolean): void =>
      isHeld ? worker.ref() : worker.unref(),
  };
}

function watchWeb(worker: WebWorker, listener: Listener): Partial<Endpoint> {
  worker.addEventListener("error", (event) => {
    // Left alone, the error would end a Deno process.
    event.preventDefault();
    const message: string = event.message ??
      "its module did not load. A bundled application must supply the worker, " +
        "with WorkerVat.setDefaultWorker()";
    listener.onLost(`the worker failed: ${message}`, new Error(message));
  });
  return {};
}
