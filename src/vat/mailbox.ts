import { wrongType } from "../bytes/checks.ts";
import { Call } from "./call.ts";
import { VatStoppedError } from "./errors.ts";
import type { Job } from "./perform.ts";

/**
 * Where a vat's events run: on this thread, on another, or in a pool.
 *
 * @internal
 */
export interface Runner {
  /** Starts `call` after all earlier ones. Throws if it cannot be sent. */
  submit(call: Call): void;
  /** Gives up its threads. No call is pending. */
  finish(): Promise<void>;
  /** Rejects every pending call, and gives up its threads. */
  abort(reason: Error): Promise<void>;
}

interface Waiter {
  readonly limit: number;
  readonly wake: () => void;
}

/** What all vats share: admitting events, counting them, and ending. */
export class Mailbox {
  readonly runner: Runner;
  pending: number = 0;
  #waiters: Waiter[] = [];
  /** The highest limit among the waiters, so most events need not ask them. */
  #wakeBelow: number = 0;
  #ended: Promise<void> | undefined;

  constructor(runner: Runner) {
    this.runner = runner;
  }

  get isStopped(): boolean {
    return this.#ended !== undefined;
  }

  /** Never throws: whatever goes wrong rejects the promise. */
  send(
    job: Job,
    args: readonly unknown[],
    signal?: AbortSignal,
  ): Promise<unknown> {
    const call: Call = this.admit(job, args);
    try {
      checkSignal(signal);
      if (signal !== undefined && !call.isSettled) call.cancelOn(signal);
      if (!call.isSettled) this.runner.submit(call);
    } catch (error) {
      call.reject(error);
    }
    return call.promise;
  }

  /**
   * A call that counts as pending, or is rejected. It is yet to be submitted.
   */
  admit(job: Job, args: readonly unknown[]): Call {
    const call: Call = new Call(job, args, this.#release);
    this.pending++;
    if (this.isStopped) {
      call.reject(
        new VatStoppedError("Cannot send an event: the vat is stopped"),
      );
    }
    return call;
  }

  /** Resolves once fewer than `limit` events are pending. */
  below(limit: number): Promise<void> {
    if (this.pending < limit) return Promise.resolve();
    this.#wakeBelow = Math.max(this.#wakeBelow, limit);
    return new Promise((wake) => this.#waiters.push({ limit, wake }));
  }

  stop(): Promise<void> {
    return this.#ended ??= this.below(1).then(() => this.runner.finish());
  }

  terminate(): Promise<void> {
    const aborted: Promise<void> = this.runner.abort(
      new VatStoppedError("Cannot finish an event: the vat was terminated"),
    );
    this.#ended ??= aborted;
    return aborted;
  }

  readonly #release = (): void => {
    if (--this.pending >= this.#wakeBelow) return;
    const waiters: Waiter[] = this.#waiters;
    this.#waiters = [];
    this.#wakeBelow = 0;
    for (const waiter of waiters) {
      if (this.pending < waiter.limit) {
        waiter.wake();
      } else {
        this.#waiters.push(waiter);
        this.#wakeBelow = Math.max(this.#wakeBelow, waiter.limit);
      }
    }
  };
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined || typeof signal?.aborted === "boolean") return;
  throw wrongType("send an event", "an AbortSignal", signal);
}
