import { chunkToBytes } from "./feed.ts";
import { type Chunks, endWithin, type Source } from "./source.ts";

/**
 * The source of a user's subclass: chunks that can only be had from their
 * start, again and again.
 */
export class ReplaySource implements Source {
  knownLength: number | undefined;
  readonly #open: () => Chunks;

  constructor(open: () => Chunks) {
    this.#open = open;
  }

  async *read(start: number, end?: number): AsyncIterable<Uint8Array> {
    let position: number = 0;
    for await (const chunk of this.#open()) {
      const bytes: Uint8Array = chunkToBytes(chunk);
      const from: number = Math.max(start - position, 0);
      const part: Uint8Array = bytes.subarray(
        from,
        (end ?? Infinity) - position,
      );
      position += bytes.length;
      if (position > (this.knownLength ?? Infinity)) break;
      if (part.length > 0) yield part;
      if (end !== undefined && position >= end) return;
    }
    if (position !== (this.knownLength ??= position)) {
      throw new Error(
        `Cannot read a Binary: its chunks no longer add up to ` +
          `${this.knownLength} bytes`,
      );
    }
    endWithin(position, start, end);
  }
}
