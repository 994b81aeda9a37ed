import type { Write } from "../../src/wire/output.ts";
import { LINE_FEED } from "../sort/lines.ts";

const FIRST_SIZE = 4096;
const DIGITS: Uint8Array = new TextEncoder().encode("0123456789abcdef");

/** Gathers keys as lines of hex, in bytes, with no string for each key. */
export class KeyLines {
  #key: Uint8Array = new Uint8Array(FIRST_SIZE);
  #lines: Uint8Array = new Uint8Array(FIRST_SIZE);
  #size: number = 0;

  /** Adds the key of `value`. If `write` refuses it, nothing is added. */
  add<T>(write: Write<T>, value: T): void {
    const length: number = write(this.#key, 0, value);
    if (length > this.#key.length) {
      write(this.#key = new Uint8Array(2 * length), 0, value);
    }
    let at: number = this.#size;
    this.#size += 2 * length + 1;
    if (this.#size > this.#lines.length) this.#grow();
    const key: Uint8Array = this.#key;
    const lines: Uint8Array = this.#lines;
    for (let index: number = 0; index < length; index++) {
      lines[at++] = DIGITS[key[index] >> 4];
      lines[at++] = DIGITS[key[index] & 15];
    }
    lines[at] = LINE_FEED;
  }

  /** The lines added since the last call: a view, which the next `add` spoils. */
  take(): Uint8Array {
    const lines: Uint8Array = this.#lines.subarray(0, this.#size);
    this.#size = 0;
    return lines;
  }

  #grow(): void {
    const larger: Uint8Array = new Uint8Array(2 * this.#size);
    larger.set(this.#lines);
    this.#lines = larger;
  }
}
