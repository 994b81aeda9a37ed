import type { Binary } from "../../src/binary/binary.ts";
import { endOfLine, startOfLine } from "./lines.ts";

/** What is left of one read is read again by the next: at most one offer. */
const OFFERS_A_READ = 8;

/** Lines in order: in memory, or in a temporary file. */
export type Run = Uint8Array | Binary;

/** A position in a run, and the bytes that have been read from there on. */
export class RunCursor {
  /** Starts with the next line, and may stop in the middle of a later one. */
  ahead: Uint8Array;
  /** Where in `ahead` the lines on offer end. */
  offerEnd: number = 0;
  readonly #file: Binary | undefined;
  readonly #readSize: number;
  #offset: number = 0;
  #isAllRead: boolean;

  constructor(run: Run, readSize: number) {
    this.#file = run instanceof Uint8Array ? undefined : run;
    this.ahead = run instanceof Uint8Array ? run : new Uint8Array();
    this.#isAllRead = this.#file === undefined;
    this.#readSize = readSize;
  }

  /** Where the last line on offer starts, if the run goes on after it. */
  get limit(): number | undefined {
    return this.#isAllRead && this.offerEnd === this.ahead.length
      ? undefined
      : startOfLine(this.ahead, this.offerEnd - 1);
  }

  /** Offers the lines up to the byte `share`. False if `read` must come first. */
  offer(share: number): boolean {
    this.offerEnd = endOfLine(this.ahead, share) ||
      (this.#isAllRead ? this.ahead.length : 0);
    return this.offerEnd > 0 || this.#isAllRead;
  }

  /** Reads further ahead, for offers of about `share` bytes. */
  async read(share: number): Promise<void> {
    const left: number = await this.#file!.length() - this.#offset;
    const size: number = Math.min(
      Math.max(this.#readSize, OFFERS_A_READ * share, 2 * this.ahead.length),
      left,
    );
    this.ahead = await this.#file!.subrange(this.#offset, size).asByteArray();
    this.#isAllRead = size === left;
  }

  /** Moves past the next `size` bytes, and gives them. */
  take(size: number): Uint8Array {
    const taken: Uint8Array = this.ahead.subarray(0, size);
    this.ahead = this.ahead.subarray(size);
    this.#offset += size;
    return taken;
  }
}
