import { Call } from "./call.ts";
import { backgroundTimeout, isDeno, type Timer } from "./host.ts";
import type { Link } from "./link.ts";
import type { Job } from "./perform.ts";
import { startThread, type ThreadOptions } from "./thread.ts";

/** How long a batch of calls should take, in ms: far above a message's cost. */
const BATCH_TIME: number = 2;
const MAX_BATCH_GROWTH: number = 4;

/** How long an idle daemon thread is kept, in ms. */
const IDLE_TIMEOUT: number = 10_000;
/**
 * The same for a Deno Web Worker, which holds the process open till it ends.
 */
const DENO_IDLE_TIMEOUT: number = 50;

/** A thread of a pool, and what the pool knows of it. */
export class PoolThread {
  readonly link: Link;
  /** Whether it has lived long enough to be given a call. */
  hasWorked: boolean = false;
  readonly #isDaemon: boolean;
  #moduleCount: number = 0;
  #lastBatch: { job: Job; size: number; sentAt: number } | undefined;
  #idleTimer: Timer | undefined;

  constructor(options: ThreadOptions) {
    this.link = startThread(options);
    this.#isDaemon = options.isDaemon ?? false;
  }

  get isIdle(): boolean {
    return this.link.isOpen && this.link.pending === 0;
  }

  /** Whether its calls may all be waiting for `Vat.main`. */
  get isWaitingOnMain(): boolean {
    const { isOpen, pending, serving } = this.link;
    return isOpen && this.hasWorked && pending <= serving;
  }

  /**
   * Loads those of the pool's modules that it lacks; false if there are none.
   */
  loadMissing(modules: ReadonlySet<string>): boolean {
    if (this.#moduleCount === modules.size) return false;
    const loads: Call[] = [...modules].slice(this.#moduleCount)
      .map((module: string) => Call.background({ kind: "load", module }));
    this.#moduleCount = modules.size;
    this.#submit(loads);
    return true;
  }

  /**
   * How many calls of `job` to give it at once. Long calls go singly, so that
   * none waits behind another while a thread is free; quick ones share a frame.
   */
  batchSize(job: Job): number {
    if (this.#lastBatch?.job !== job) return 1;
    const { size, sentAt } = this.#lastBatch;
    const growth: number = BATCH_TIME / (performance.now() - sentAt);
    return Math.max(1, Math.floor(size * Math.min(growth, MAX_BATCH_GROWTH)));
  }

  assign(batch: Call[]): void {
    this.hasWorked = true;
    const sentAt: number = performance.now();
    this.#lastBatch = { job: batch[0].job, size: batch.length, sentAt };
    this.#submit(batch);
  }

  /** Marks it idle. A daemon calls `retire` if it stays idle. */
  markIdle(retire: () => void): void {
    this.#lastBatch = undefined;
    if (!this.#isDaemon || this.#idleTimer !== undefined) return;
    const keepAlive: ((isHeld: boolean) => void) | undefined = this.link
      .endpoint?.keepAlive;
    keepAlive?.(false);
    const isHolding: boolean = keepAlive === undefined && isDeno();
    this.#idleTimer = backgroundTimeout(
      retire,
      isHolding ? DENO_IDLE_TIMEOUT : IDLE_TIMEOUT,
    );
  }

  /** Undoes `markIdle`. */
  markBusy(): void {
    if (this.#idleTimer === undefined) return;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = undefined;
    this.link.endpoint?.keepAlive?.(true);
  }

  #submit(calls: Call[]): void {
    this.markBusy();
    this.link.submit(...calls);
  }
}
