import { checkFunction, checkOptions, wrongType } from "../bytes/checks.ts";
import { VatStoppedError } from "./errors.ts";
import type { Timer } from "./host.ts";
import { Link } from "./link.ts";
import type { Operation } from "./protocol.ts";
import { mailboxOf, Vat } from "./vat.ts";
import { prepareWorker, type WorkerFactory } from "./worker_endpoint.ts";

/** How a vat's threads are made and spoken to. */
export interface WorkerVatOptions {
  /**
   * Whether calls made in one turn of the event loop share a message, and so
   * do their results. True by default.
   */
  readonly batch?: boolean;
  /** Makes the worker, in place of the default one. */
  readonly worker?: WorkerFactory;
}

export interface ThreadOptions extends WorkerVatOptions {
  /** Whether the thread will be asked not to keep the process alive. */
  readonly isDaemon?: boolean;
  readonly onChange?: () => void;
}

/** A Web Worker that never calls `serve` would be silent forever. */
const STARTUP_SECONDS: number = 30;

let defaultWorker: WorkerFactory | undefined;

export function setDefaultWorker(factory: WorkerFactory | undefined): void {
  checkFactory(factory);
  defaultWorker = factory;
}

export function checkThreadOptions(
  action: string,
  options: WorkerVatOptions,
): void {
  checkOptions(action, options);
  checkFactory(options.worker);
  if (options.batch !== undefined && typeof options.batch !== "boolean") {
    throw wrongType(action, "batch to be a boolean", options.batch);
  }
}

function checkFactory(factory: WorkerFactory | undefined): void {
  if (factory !== undefined) checkFunction("make workers", factory);
}

/** Starts a worker. If that fails, the link closes with the reason. */
export function startThread(
  { batch = true, worker = defaultWorker, isDaemon = false, onChange }:
    ThreadOptions,
): Link {
  // Counts ticks, so that time in which this thread was blocked counts once.
  let seconds: number = 0;
  let startup: Timer | undefined = setInterval(() => {
    if (++seconds < STARTUP_SECONDS) return;
    link.abort(
      new VatStoppedError(
        `Cannot finish an event: the worker said nothing for ${seconds} s. ` +
          "Does its module call WorkerVat.serve()?",
      ),
    );
  }, 1000);

  const link: Link = new Link({
    attach: prepareWorker(worker, isDaemon),
    side: "parent",
    isBatched: batch,
    // On a worker this passes the call on, towards the main thread.
    serve: (operation: Operation, args: unknown[]) =>
      mailboxOf(Vat.main).send(operation, args),
    onChange: (): void => {
      if (startup !== undefined && (link.isOpen || link.failure)) {
        clearInterval(startup);
        startup = undefined;
      }
      onChange?.();
    },
  });
  return link;
}
