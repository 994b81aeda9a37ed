import { cannotUse } from "../../wire/fault.ts";

/**
 * A position in a text that holds values among other things.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding, nullable, ParseContext } from "@ordkey/ordkey";
 *
 * const count = nullable(new IntEncoding());
 * const context = new ParseContext('"12", null');
 * assert.equal(count.fromParseableString(context), 12);
 * assert.ok(context.tryLiteral(", "));
 * assert.equal(count.fromParseableString(context), null);
 * assert.ok(context.isEOF);
 * ```
 */
export class ParseContext {
  /** The whole text. */
  readonly input: string;
  /** The position of the next character. */
  index = 0;

  /** Starts at the beginning of `input`. */
  constructor(input: string) {
    if (typeof input !== "string") throw cannotUse(input, "a string");
    this.input = input;
  }

  /** Whether the whole text has been read. */
  get isEOF(): boolean {
    return this.index >= this.input.length;
  }

  /** Passes over `literal` if it comes next, and says whether it did. */
  tryLiteral(literal: string): boolean {
    const found = this.input.startsWith(literal, this.index);
    if (found) this.index += literal.length;
    return found;
  }

  /** Passes over any white space. */
  skipWhitespace(): void {
    while (/\s/.test(this.input.charAt(this.index))) this.index++;
  }
}
