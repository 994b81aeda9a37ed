import { Call } from "./call.ts";
import { backgroundTimeout, isDeno, type Timer } from "./host.ts";
import type { Link } from "./link.ts";
import type { Job } from "./perform.ts";
import { startThread, type ThreadOptions } from "./thread.ts";

/** How long a hand of calls should take, in ms: far above a message's cost. */
const HAND_TIME: number = 2;
const HAND_GROWTH: number = 4;

/** How long an idle daemon thread is kept, in ms. */
const LINGER: number = 10_000;
/**
 * The same for a Deno Web Worker, which holds the process open till it ends.
 */
const BRIEF_LINGER: number = 50;

/** A thread of a pool, and what the pool knows of it. */
export class PoolThread {
  readonly link: Link;
  /** Whether it has lived long enough to be given a call. */
  hasWorked: boolean = false;
  readonly #isDaemon: boolean;
  #moduleCount: number = 0;
  #lastHand: { job: Job; size: number; dealtAt: number } | undefined;
  #retirement: Timer | undefined;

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
  catchUp(modules: ReadonlySet<string>): boolean {
    if (this.#moduleCount === modules.size) return false;
    const loads: Call[] = [...modules].slice(this.#moduleCount)
      .map((module: string) => Call.unheeded({ kind: "load", module }));
    this.#moduleCount = modules.size;
    this.#submit(loads);
    return true;
  }

  /**
   * How many calls of `job` to give it at once. Long calls go singly, so that
   * none waits behind another while a thread is free; quick ones share a frame.
   */
  handSize(job: Job): number {
    if (this.#lastHand?.job !== job) return 1;
    const { size, dealtAt } = this.#lastHand;
    const growth: number = HAND_TIME / (performance.now() - dealtAt);
    return Math.max(1, Math.floor(size * Math.min(growth, HAND_GROWTH)));
  }

  deal(hand: Call[]): void {
    this.hasWorked = true;
    const dealtAt: number = performance.now();
    this.#lastHand = { job: hand[0].job, size: hand.length, dealtAt };
    this.#submit(hand);
  }

  /** The pool has nothing for it. A daemon calls `retire` if that lasts. */
  rest(retire: () => void): void {
    this.#lastHand = undefined;
    if (!this.#isDaemon || this.#retirement !== undefined) return;
    const keepAlive: ((isHeld: boolean) => void) | undefined = this.link
      .endpoint?.keepAlive;
    keepAlive?.(false);
    const isHolding: boolean = keepAlive === undefined && isDeno();
    this.#retirement = backgroundTimeout(
      retire,
      isHolding ? BRIEF_LINGER : LINGER,
    );
  }

  /** Undoes `rest`. */
  wake(): void {
    if (this.#retirement === undefined) return;
    clearTimeout(this.#retirement);
    this.#retirement = undefined;
    this.link.endpoint?.keepAlive?.(true);
  }

  #submit(calls: Call[]): void {
    this.wake();
    this.link.submit(...calls);
  }
}
