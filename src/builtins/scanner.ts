import { expected, type Fault } from "../wire/fault.ts";

/** Reads a text piece by piece, so that a fault has its position. */
export class Scanner {
  readonly #text: string;
  readonly #wanted: string;
  /** The position of the next character. */
  at = 0;

  /** Starts on `text`, which messages say should be `wanted`. */
  constructor(text: unknown, wanted: string) {
    if (typeof text !== "string") throw expected(wanted, text);
    this.#text = text;
    this.#wanted = wanted;
  }

  /** Passes over the sticky `pattern` if it comes next, and returns its match. */
  accept(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.#text);
    if (match) this.at += match[0].length;
    return match;
  }

  /** Passes over the sticky `pattern`, which must come next. */
  expect(pattern: RegExp): RegExpExecArray {
    const match = this.accept(pattern);
    if (!match) throw this.fault();
    return match;
  }

  /** Returns `value` if the whole text has been read. */
  end<T>(value: T): T {
    if (this.at < this.#text.length) throw this.fault();
    return value;
  }

  /** The fault for a text that is not what was `wanted` at `at`. */
  fault(wanted: string = this.#wanted, at: number = this.at): Fault {
    return expected(wanted, this.#text, at);
  }
}
