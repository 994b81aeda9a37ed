import { LINE_FEED } from "../sort/lines.ts";
import { borrow } from "../sort/spare_buffers.ts";
import { isBreak, UnreadableLine, wholeSize } from "./line_text.ts";

/** A file with no line breaks must not fill the memory. */
const MAX_LINE_MIB = 16;
const MAX_LINE_SIZE = MAX_LINE_MIB * 2 ** 20;

/** Input that has arrived: whole lines, and then the start of one more. */
class Backlog {
  /** The size of the whole lines. */
  whole: number = 0;
  #size: number = 0;
  #bytes: Uint8Array = new Uint8Array();

  get hasUnfinishedLine(): boolean {
    return this.#size > this.whole;
  }

  add(chunk: Uint8Array): void {
    const room: number = MAX_LINE_SIZE - (this.#size - this.whole);
    if (chunk.length > room && !chunk.subarray(0, room + 1).some(isBreak)) {
      throw new UnreadableLine(
        `it is longer than the limit of ${MAX_LINE_MIB} MiB`,
      );
    }
    const size: number = this.#size + chunk.length;
    if (size > this.#bytes.length) {
      const larger: Uint8Array = new Uint8Array(2 * size);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(chunk, this.#size);
    const ended: number = wholeSize(chunk);
    if (ended > 0) this.whole = this.#size + ended;
    this.#size = size;
  }

  /** Removes the whole lines, and gives them in a buffer of their own. */
  take(): Uint8Array {
    const lines: Uint8Array = borrow(this.whole);
    lines.set(this.#bytes.subarray(0, this.whole));
    this.#bytes.copyWithin(0, this.whole, this.#size);
    this.#size -= this.whole;
    this.whole = 0;
    return lines;
  }
}

/** Cuts `chunks` anew into whole lines, as soon as they exceed `least` bytes. */
export async function* lineBatches(
  chunks: AsyncIterable<Uint8Array>,
  least: number,
): AsyncIterable<Uint8Array> {
  const backlog: Backlog = new Backlog();
  try {
    for await (const chunk of chunks) {
      backlog.add(chunk);
      if (backlog.whole > least) yield backlog.take();
    }
  } catch (error) {
    // These lines come first, and so does any fault in them.
    yield backlog.take();
    throw error;
  }
  if (backlog.hasUnfinishedLine) backlog.add(Uint8Array.of(LINE_FEED));
  if (backlog.whole > 0) yield backlog.take();
}
