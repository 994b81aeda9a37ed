/** The worker's end: makes this thread a vat of its parent. */

import {
  type Attach,
  type Endpoint,
  listen,
  type Listener,
  type NodePort,
  type WebPort,
} from "./endpoint.ts";
import { hasNodeModules, loadBuiltin } from "./host.ts";
import { Link } from "./link.ts";
import { perform } from "./perform.ts";
import type { Operation } from "./protocol.ts";
import { mailboxOf, ownVat, reachMainThrough, Vat } from "./vat.ts";

interface WorkerScope extends WebPort {
  close(): void;
}

interface Output {
  readonly writableLength: number;
  write(text: string, done: () => void): unknown;
}

interface NodeProcess {
  on(type: "exit", listener: () => void): unknown;
  readonly stdout: Output;
  readonly stderr: Output;
}

const NOT_A_WORKER: string = "Cannot serve a vat: this is not a worker thread";

let nodeProcess: NodeProcess | undefined;

export function serve(): void {
  if (Vat.main !== ownVat()) return;
  const isWebWorker: boolean = "WorkerGlobalScope" in globalThis &&
    "self" in globalThis;
  if (!isWebWorker && !hasNodeModules()) throw new TypeError(NOT_A_WORKER);
  reachMainThrough(
    new Link({
      attach: isWebWorker ? attachWeb : prepareNode(),
      side: "worker",
      serve: (operation: Operation, args: unknown[]) =>
        operation.kind === "finish" ? finish() : perform(operation, args),
    }),
  );
}

function attachWeb(listener: Listener): Endpoint {
  const scope: WorkerScope = globalThis as unknown as WorkerScope;
  // The parent gets no event when a Web Worker ends itself, so we tell it.
  // `Deno.exit` dispatches "unload"; `close` dispatches nothing.
  scope.addEventListener("unload", () => listener.onLeaving(true));
  const close: () => void = scope.close.bind(scope);
  scope.close = (): void => {
    listener.onLeaving(true);
    close();
  };
  return listen(scope, listener);
}

async function prepareNode(): Promise<Attach> {
  const { parentPort }: { parentPort: NodePort | null } = await loadBuiltin(
    "node:worker_threads",
  );
  if (parentPort === null) throw new TypeError(NOT_A_WORKER);
  return (listener: Listener): Endpoint => {
    nodeProcess = Reflect.get(globalThis, "process") as NodeProcess;
    nodeProcess.on("exit", () => listener.onLeaving(false));
    return listen(parentPort, listener);
  };
}

/** Waits for all that ending the thread would cut short. */
async function finish(): Promise<void> {
  await mailboxOf(ownVat()).stop();
  await mailboxOf(Vat.main).below(1);
  // A Node worker's output goes through its parent, a piece at a time.
  for (const output of [nodeProcess?.stdout, nodeProcess?.stderr]) {
    if (output === undefined || output.writableLength === 0) continue;
    await new Promise<void>((done) => output.write("", done));
  }
}
