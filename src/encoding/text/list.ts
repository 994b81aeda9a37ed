// The text of arrays, tuples, structs and unions: `[ "a", null ]`.

import { Fault, within } from "../../wire/fault.ts";
import { quote, unescapeText } from "./escape.ts";
import { ParseContext } from "./parse_context.ts";

/**
 * What can write and read the text of a `T`.
 *
 * @internal
 */
export interface TextForm<T> {
  /** Whether null is a value. */
  readonly supportsNull?: boolean;
  /** The text of a valid value. */
  format(value: NonNullable<T>): string;
  /** The valid value that the whole of `text` stands for. */
  parse(text: string): NonNullable<T>;
}

/** `null`, or the text of `value` in quotes. */
export function formatItem<T>(type: TextForm<T>, value: T | null): string {
  return value === null ? "null" : quote(type.format(value!));
}

/** Joins what {@linkcode formatItem} wrote. */
export function formatList(items: readonly string[]): string {
  return items.length === 0 ? "[]" : `[ ${items.join(", ")} ]`;
}

/** The position `count` units after `from`, where an escape counts as one. */
function advance(text: string, from: number, count: number): number {
  for (; count > 0 && from < text.length && text[from] !== '"'; count--) {
    from += text[from] !== "\\" ? 1 : text[from + 1] === "u" ? 6 : 2;
  }
  return from;
}

/** Reads what {@linkcode formatItem} wrote. */
export function parseItem<T>(
  context: ParseContext,
  type: TextForm<T>,
  allowsNull: boolean,
): T | null {
  if (allowsNull && context.tryLiteral("null")) return null;
  const { input, index } = context;
  if (input[index] !== '"') throw new Fault("expected a quoted value", index);
  const close = advance(input, index + 1, Infinity);
  const text = unescapeText(input.slice(index + 1, close), index + 1);
  if (input[close] !== '"') throw new Fault("the quote is not closed", index);
  try {
    const value = type.parse(text);
    context.index = close + 1;
    return value;
  } catch (error) {
    if (error instanceof Fault) {
      error.offset = advance(input, index + 1, error.offset);
    }
    throw error;
  }
}

/** Reads a list item by item. */
export class ListParser {
  readonly #context: ParseContext;
  #isFirst = true;

  /** Reads the opening bracket. */
  constructor(text: string) {
    this.#context = new ParseContext(text);
    this.#expect("[");
  }

  #expect(literal: string): void {
    this.#context.skipWhitespace();
    if (!this.#context.tryLiteral(literal)) {
      throw new Fault(`expected "${literal}"`, this.#context.index);
    }
    this.#context.skipWhitespace();
  }

  /** Whether anything but the closing bracket comes next. */
  hasNext(): boolean {
    this.#context.skipWhitespace();
    return this.#context.input[this.#context.index] !== "]";
  }

  /** Reads the item that messages call `step`. */
  next<T>(step: string | number, type: TextForm<T>): T {
    return this.#item(step, type, !!type.supportsNull) as T;
  }

  /** Reads an item that may also be null. */
  nextOrNull<T>(step: string | number, type: TextForm<T>): T | null {
    return this.#item(step, type, true);
  }

  #item<T>(
    step: string | number,
    type: TextForm<T>,
    allowsNull: boolean,
  ): T | null {
    try {
      if (!this.#isFirst) this.#expect(",");
      this.#isFirst = false;
      return parseItem(this.#context, type, allowsNull);
    } catch (error) {
      throw within(error, step);
    }
  }

  /** Reads the closing bracket, which must end the text. */
  end(): void {
    this.#expect("]");
    if (!this.#context.isEOF) {
      throw new Fault("text is left over", this.#context.index);
    }
  }
}
