import { expected, Fault } from "../wire/fault.ts";
import type { Input } from "../wire/input.ts";
import { checked } from "../wire/output.ts";
import { type Codec, referenceOf, type ValueInfo } from "./codec.ts";
import { escapeText, unescapeText } from "./text/escape.ts";

/**
 * Maps your own type `T` to a `Stored` type that ordkey can encode. Keys sort as
 * the stored values do. Each function throws to refuse its argument, and none
 * ever sees null.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { converted, type Converter, StringEncoding } from "@ordkey/ordkey";
 *
 * const url: Converter<URL, string> = {
 *   toStored: (value) => value.href,
 *   fromStored: (href) => new URL(href),
 * };
 * const Link = converted(new StringEncoding(), url);
 * assert.equal(Link.decode(Link.encode(new URL("urn:a:b"))).protocol, "urn:");
 * ```
 */
export interface Converter<T, Stored> {
  /** The form in which `value` is stored. */
  toStored(value: T): Stored;
  /** The value that `stored` stands for; `toStored` must give `stored` again. */
  fromStored(stored: Stored): T;
  /** The text of `value`, given with `parse`; by default, the stored value's. */
  format?(value: T): string;
  /** The value that `text` stands for, given with `format`. */
  parse?(text: string): T;
  /** The encoding's `valueType`. */
  readonly valueType?: string;
  /** The encoding's `sortsNaturally`. */
  readonly sortsNaturally?: boolean;
}

/** The type that the converter `C` presents to users. */
export type ConvertedValue<C> = C extends { fromStored(stored: never): infer T }
  ? T
  : never;

/** Runs a converter's code, and blames what it throws on the value at `offset`. */
function attempt<R>(offset: number, step: () => R): R {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) {
      error.offset += offset;
      throw error;
    }
    throw new Fault(
      error instanceof Error ? error.message : String(error),
      offset,
      error,
    );
  }
}

/** What holds for the values that `converter` presents. */
export function converterInfo(
  { valueType, sortsNaturally }: Converter<unknown, unknown>,
  defaultValueType: string,
): ValueInfo {
  return { valueType: valueType ?? defaultValueType, sortsNaturally };
}

/** The stored form of `value`. Null passes, for the stored type to judge. */
export function toStored<T, Stored>(
  converter: Converter<T, NonNullable<Stored>>,
  value: T | null,
): Stored {
  if (value === null) return null as Stored;
  if (value === undefined) throw expected("a value", value);
  return attempt(0, () => present(converter.toStored(value)));
}

function present<T>(result: T): NonNullable<T> {
  if (result === null || result === undefined) {
    throw new Fault(`the converter returned ${result}`);
  }
  return result;
}

function fromStored<T, Stored>(
  type: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
  stored: Stored,
  offset: number,
): T {
  if (stored === null) return null as T;
  return attempt(offset, () => {
    const value = present(converter.fromStored(stored!));
    // Were the converter to lose something, two keys would have one value.
    if (type.compare(converter.toStored(value), stored) !== 0) {
      throw new Fault("the stored value is not in its canonical form");
    }
    return value;
  });
}

/** Reads a value of `type`, and converts it. */
export function readConverted<T, Stored>(
  input: Input,
  type: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
): T {
  const start = input.at;
  return fromStored(type, converter, type.read(input), start);
}

/** The converter's text for `value`, or else the stored value's. */
export function formatConverted<T, Stored>(
  value: T,
  type: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
): string {
  return converter.format && converter.parse
    ? attempt(0, () => escapeText(converter.format!(value)))
    : type.format(toStored(converter, value)!);
}

/** Reads what {@linkcode formatConverted} wrote. */
export function parseConverted<T, Stored>(
  text: string,
  type: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
): NonNullable<T> {
  if (!converter.format || !converter.parse) {
    return fromStored(type, converter, type.parse(text), 0)!;
  }
  const value = attempt(0, () => present(converter.parse!(unescapeText(text))));
  checked(referenceOf(type).write, toStored<T, Stored>(converter, value));
  return value;
}
