import { describe, Fault } from "../../src/wire/fault.ts";

const SPACE = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const BACKSLASH = 0x5c;

/** The UTF-16 units of JSON's punctuation. */
export const Mark = {
  quote: 0x22,
  comma: 0x2c,
  colon: 0x3a,
  openArray: 0x5b,
  closeArray: 0x5d,
  openObject: 0x7b,
  closeObject: 0x7d,
} as const;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /[^\s,:[\]{}"]{1,40}|./suy;

/**
 * Reads the tokens of JSON. `JSON.parse` would round big integers and drop
 * repeated fields.
 */
export class Scanner {
  readonly text: string;
  /** The index of the next unit. */
  at: number = 0;
  readonly #isOneValue: boolean;

  /** In JSON Lines it never passes the end of a line; in one value, it does. */
  constructor(text: string, holds: "lines" | "value") {
    this.text = text;
    this.#isOneValue = holds === "value";
  }

  /** Passes blanks, and gives the next unit: NaN after the last. */
  peek(): number {
    let unit: number = this.text.charCodeAt(this.at);
    while (
      unit <= SPACE && (unit === SPACE || unit === TAB ||
        (this.#isOneValue && (unit === LINE_FEED || unit === RETURN)))
    ) {
      unit = this.text.charCodeAt(++this.at);
    }
    return unit;
  }

  /** Whether only blanks are left of the line, or of the one value. */
  isAtEnd(): boolean {
    const unit: number = this.peek();
    return unit === LINE_FEED || Number.isNaN(unit);
  }

  /** Passes `mark` if it comes next. */
  tryMark(mark: number): boolean {
    if (this.peek() !== mark) return false;
    this.at++;
    return true;
  }

  /** Passes `literal` if it comes next. */
  tryLiteral(literal: string): boolean {
    this.peek();
    const { text, at } = this;
    // For texts this short, a loop is quicker than calling `startsWith`.
    for (let index: number = 0; index < literal.length; index++) {
      if (text.charCodeAt(at + index) !== literal.charCodeAt(index)) {
        return false;
      }
    }
    this.at += literal.length;
    return true;
  }

  /** After an item: passes a comma and is true, or passes `close` and is false. */
  hasMore(close: number): boolean {
    if (this.tryMark(close)) return false;
    if (this.tryMark(Mark.comma)) {
      if (this.peek() !== close) return true;
      throw new Fault("JSON allows no comma after the last item");
    }
    throw this.unexpected(`"," or "${String.fromCharCode(close)}"`);
  }

  /** Reads a number as it was typed, if one comes next. */
  tryNumber(): string | undefined {
    this.peek();
    const start: number = NUMBER.lastIndex = this.at;
    if (!NUMBER.test(this.text)) return undefined;
    return this.text.slice(start, this.at = NUMBER.lastIndex);
  }

  /** Reads a string, or else fails saying what was `wanted`. */
  string(wanted: string): string {
    if (!this.tryMark(Mark.quote)) throw this.unexpected(wanted);
    const { text, at: start } = this;
    let end: number = start;
    let hasEscapes: boolean = false;
    for (let unit: number; (unit = text.charCodeAt(end)) !== Mark.quote;) {
      if (!(unit >= SPACE)) throw brokenString(unit);
      if (unit === BACKSLASH) {
        hasEscapes = true;
        if (text.charCodeAt(end + 1) >= SPACE) end++;
      }
      end++;
    }
    this.at = end + 1;
    return hasEscapes
      ? unescaped(text.slice(start - 1, end + 1))
      : text.slice(start, end);
  }

  /** Passes one value without judging it, so that it can be read later. */
  skipValue(): void {
    for (let depth: number = 0; !this.isAtEnd();) {
      const unit: number = this.peek();
      if (unit === Mark.openArray || unit === Mark.openObject) depth++;
      else if (unit === Mark.closeArray || unit === Mark.closeObject) depth--;
      if (depth < 0 || (depth === 0 && unit === Mark.comma)) return;
      if (unit === Mark.quote) this.string("a string");
      else this.at++;
    }
  }

  /** Reads all that is left as one value. */
  whole<T>(form: { read(json: Scanner): T }): T {
    const value: T = form.read(this);
    if (this.isAtEnd()) return value;
    throw this.unexpected(
      `the end of the ${this.#isOneValue ? "value" : "line"}`,
    );
  }

  /** The fault for whatever comes next, in place of what was `wanted`. */
  unexpected(wanted: string): Fault {
    return new Fault(`expected ${wanted}, got ${this.#describeNext()}`);
  }

  #describeNext(): string {
    if (this.isAtEnd()) {
      return this.#isOneValue
        ? "nothing more"
        : "the end of the line (each value must be whole on one line)";
    }
    const unit: number = this.peek();
    if (unit === Mark.quote) return describe(this.string("a string"));
    if (unit === Mark.openArray) return "an array";
    if (unit === Mark.openObject) return "an object";
    const number: string | undefined = this.tryNumber();
    if (number !== undefined) return describeNumber(number);
    WORD.lastIndex = this.at;
    const [word] = WORD.exec(this.text)!;
    if (/^(null|true|false)$/.test(word)) return word;
    return /^[\p{C}\p{Z}]/u.test(word)
      ? `the character ${codePointName(word.codePointAt(0)!)}`
      : `${JSON.stringify(word)}, which is not JSON here`;
  }
}

/** Names a number in a message, with the digits that were typed. */
export function describeNumber(literal: string): string {
  return `the number ${literal.slice(0, 60)}${
    literal.length > 60 ? "..." : ""
  }`;
}

function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

function brokenString(unit: number): Fault {
  return new Fault(
    unit === LINE_FEED || unit === RETURN || Number.isNaN(unit)
      ? "the string is not closed"
      : `the string holds ${codePointName(unit)}, which JSON must escape`,
  );
}

function unescaped(literal: string): string {
  try {
    return JSON.parse(literal);
  } catch {
    throw new Fault("a backslash in the string starts no JSON escape");
  }
}

/** The JSON of a string. It also escapes the controls that JSON lets stand. */
export function jsonString(text: string): string {
  return escapeControls(JSON.stringify(text));
}

/** `json` without DEL and the C1 controls, which some terminals act on. */
export function escapeControls(json: string): string {
  return json.replace(
    /[\x7f-\x9f]/g,
    (unit: string) => `\\u00${unit.charCodeAt(0).toString(16)}`,
  );
}
