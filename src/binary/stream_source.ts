import type { Feed } from "./feed.ts";
import { endWithin, type Source } from "./source.ts";
import { disposedError, type Spool } from "./spool.ts";

/**
 * A one-shot stream, read no further than its readers ask and kept for the next
 * of them.
 */
export class StreamSource implements Source {
  knownLength: number | undefined;
  readonly #feed: Feed;
  readonly #spool: Spool;
  /**
   * The pull that all waiting readers share. One that failed stays, to fail
   * later readers too.
   */
  #pulling: Promise<void> | undefined;
  /** Set once what was kept is gone, with the reason. */
  #lost: { readonly error: unknown } | undefined;

  constructor(feed: Feed, spool: Spool) {
    this.#feed = feed;
    this.#spool = spool;
  }

  async *read(start: number, end?: number): AsyncIterable<Uint8Array> {
    try {
      for (let position: number = start;;) {
        this.#spool.checkUsable();
        const kept: number = Math.min(this.#spool.knownLength, end ?? Infinity);
        if (position < kept) {
          yield* this.#spool.read(position, kept);
          position = kept;
        } else if (kept === end) {
          return;
        } else if (this.knownLength !== undefined) {
          endWithin(this.knownLength, start, end);
          return;
        } else {
          await (this.#pulling ??= this.#pull());
        }
      }
    } catch (error) {
      throw this.#lost ? this.#lost.error : error;
    }
  }

  dispose(): Promise<void> {
    return this.#abandon(disposedError());
  }

  async #pull(): Promise<void> {
    try {
      const chunk: Uint8Array | undefined = await this.#feed.next();
      if (chunk) await this.#spool.write(chunk);
      else this.knownLength = this.#spool.knownLength;
      this.#pulling = undefined;
    } catch (error) {
      await this.#abandon(error);
      throw error;
    }
  }

  #abandon(error: unknown): Promise<void> {
    this.#lost ??= { error };
    this.#feed.cancel(error);
    return this.#spool.dispose();
  }
}
