import type { Call } from "./call.ts";
import type { Runner } from "./mailbox.ts";
import { MAX_BATCH } from "./outbox.ts";
import { PoolThread } from "./pool_thread.ts";
import { Queue } from "./queue.ts";
import type { ThreadOptions } from "./thread.ts";

/** Lets a pool with no limit meet a burst of quick calls with few threads. */
const MAX_STARTING: number = 4;

/** Keeps one queue, and assigns its calls to whichever thread is free. */
export class PoolRunner implements Runner {
  readonly #options: ThreadOptions;
  readonly #queue: Queue<Call> = new Queue();
  readonly #threads: Set<PoolThread> = new Set();
  readonly #retiring: Set<PoolThread> = new Set();
  readonly #modules: Set<string> = new Set();
  #size: number = 1;

  constructor(size: number | Promise<number>, options: ThreadOptions) {
    this.#options = options;
    Promise.resolve(size).then((known: number) => {
      this.#size = known;
      this.#dispatch();
    });
  }

  submit(call: Call): void {
    call.pack();
    const { job } = call;
    if (typeof job === "object" && job.kind === "load") {
      // One thread tries it first; the others follow if it loads.
      call.promise.then(() => {
        this.#modules.add(job.module);
        this.#dispatch();
      }, () => {});
    }
    this.#queue.push(call);
    this.#dispatch();
  }

  async finish(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => this.#retire(thread)));
  }

  async abort(reason: Error): Promise<void> {
    for (const call of this.#queue.drain()) call.reject(reason);
    await Promise.all(
      [...this.#threads, ...this.#retiring].map((thread: PoolThread) => {
        this.#remove(thread);
        return thread.link.abort(reason);
      }),
    );
  }

  #dispatch(): void {
    let starting: number = 0;
    for (const thread of this.#threads) {
      if (thread.isIdle) this.#feed(thread);
      if (thread.isIdle) thread.markIdle(() => this.#retire(thread));
      else if (!thread.hasWorked) starting++;
    }
    if (this.#next() === undefined) return;
    if (this.#threads.size < this.#size) return this.#grow(starting);
    // If all threads wait for `Vat.main`, it may be waiting for this queue.
    // They get more calls, to avoid that deadlock.
    for (const thread of this.#threads) {
      if (!thread.isWaitingOnMain) return;
    }
    for (const thread of this.#threads) this.#feed(thread);
  }

  #feed(thread: PoolThread): void {
    const first: Call | undefined = this.#next();
    if (thread.loadMissing(this.#modules) || first === undefined) return;
    // An unlimited pool is for calls that block: none may wait behind another.
    const isBatched: boolean = this.#options.batch !== false &&
      this.#size !== Infinity;
    const fairShare: number = Math.ceil(this.#queue.size / this.#size);
    const size: number = isBatched && !first.isCancellable
      ? Math.min(thread.batchSize(first.job), fairShare, MAX_BATCH)
      : 1;
    const batch: Call[] = [];
    while (batch.length < size && this.#next()?.job === first.job) {
      batch.push(this.#queue.shift()!);
    }
    thread.assign(batch);
  }

  /** The first call in the queue that was not cancelled. */
  #next(): Call | undefined {
    while (this.#queue.peek()?.isSettled) this.#queue.shift();
    return this.#queue.peek();
  }

  #grow(starting: number): void {
    const room: number = this.#size === Infinity
      ? MAX_STARTING - starting
      : this.#size - this.#threads.size;
    const count: number = Math.min(room, this.#queue.size - starting);
    for (let started: number = 0; started < count; started++) {
      const thread: PoolThread = new PoolThread({
        ...this.#options,
        onChange: () => this.#onChange(thread),
      });
      this.#threads.add(thread);
    }
  }

  #onChange(thread: PoolThread): void {
    if (!this.#threads.has(thread)) return;
    const { failure } = thread.link;
    if (failure !== undefined) {
      this.#remove(thread);
      if (!thread.hasWorked) this.#onFailedStart(failure);
    }
    this.#dispatch();
  }

  /** Rejects a queued call, or the pool would restart threads forever. */
  #onFailedStart(failure: Error): void {
    if ([...this.#threads].some(({ hasWorked }) => hasWorked)) {
      this.#next()?.reject(failure);
    } else {
      for (const call of this.#queue.drain()) call.reject(failure);
    }
  }

  async #retire(thread: PoolThread): Promise<void> {
    this.#remove(thread);
    this.#retiring.add(thread);
    await thread.link.finish();
    this.#retiring.delete(thread);
  }

  #remove(thread: PoolThread): void {
    this.#threads.delete(thread);
    thread.markBusy();
  }
}
