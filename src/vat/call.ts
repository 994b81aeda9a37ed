import { describeFunction } from "./function_source.ts";
import { packArguments } from "./pack.ts";
import type { Job } from "./perform.ts";
import type { Operation, Parcel } from "./protocol.ts";

/** The calls that each signal can still cancel, under one listener for all. */
const cancellable: WeakMap<AbortSignal, Set<Call>> =
  /* @__PURE__ */ new WeakMap();

const NO_ARGUMENTS: readonly unknown[] = [];

/** One event, from when it is sent until its promise settles. */
export class Call {
  readonly promise: Promise<unknown>;
  job: Job;
  args: readonly unknown[];
  #parcel: Parcel | undefined;
  #isSettled: boolean = false;
  #signalCalls: Set<Call> | undefined;
  #resolve!: (value: unknown) => void;
  #reject!: (reason: unknown) => void;
  readonly #onSettled: (() => void) | undefined;

  constructor(job: Job, args: readonly unknown[] = [], onSettled?: () => void) {
    this.job = job;
    this.args = args;
    this.#onSettled = onSettled;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** A call whose outcome no one awaits. */
  static background(operation: Operation): Call {
    const call: Call = new Call(operation);
    call.promise.catch(() => {});
    call.pack();
    return call;
  }

  /**
   * A cancelled call stays in its queue, and is skipped when its turn comes.
   */
  get isSettled(): boolean {
    return this.#isSettled;
  }

  get isCancellable(): boolean {
    return this.#signalCalls !== undefined;
  }

  cancelOn(signal: AbortSignal): void {
    if (signal.aborted) return this.reject(signal.reason);
    this.#signalCalls = cancellable.get(signal) ?? watch(signal);
    this.#signalCalls.add(this);
  }

  /** Copies the job and its arguments into the form that crosses threads. */
  pack(): void {
    if (this.#parcel !== undefined) return;
    if (typeof this.job === "function") this.job = describeFunction(this.job);
    this.#parcel = packArguments(this.args);
    this.args = NO_ARGUMENTS;
  }

  /** Starts a packed call, and hands over what the other thread needs. */
  takeRequest(): { operation: Operation; parcel: Parcel } {
    const parcel: Parcel = this.#parcel!;
    this.#parcel = undefined;
    this.start();
    return { operation: this.job as Operation, parcel };
  }

  /** From now on, its signal cannot cancel it. */
  start(): void {
    this.#signalCalls?.delete(this);
    this.#signalCalls = undefined;
  }

  resolve(value: unknown): void {
    if (this.#finish()) this.#resolve(value);
  }

  reject(reason: unknown): void {
    if (this.#finish()) this.#reject(reason);
  }

  #finish(): boolean {
    if (this.#isSettled) return false;
    this.#isSettled = true;
    this.start();
    this.#onSettled?.();
    return true;
  }
}

function watch(signal: AbortSignal): Set<Call> {
  const calls: Set<Call> = new Set();
  cancellable.set(signal, calls);
  signal.addEventListener("abort", () => {
    for (const call of calls) call.reject(signal.reason);
  }, { once: true });
  return calls;
}
