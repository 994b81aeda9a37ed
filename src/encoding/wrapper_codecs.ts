// Codecs that wrap one other codec. With those for sequences and choices, they
// are the plain reference that generated code is tested against.

import { within } from "../wire/fault.ts";
import {
  ARRAY_END,
  invert,
  NULL,
  PRESENT,
  readArrayEnd,
  readNull,
  readPrefix,
  writePrefix,
} from "../wire/markers.ts";
import type { Input } from "../wire/input.ts";
import { checkArray, checkRange, compareNullable } from "./checks.ts";
import {
  type Codec,
  type Facts,
  type Field,
  type SequenceCodec,
  traitsOf,
} from "./codec.ts";
import {
  type Converter,
  converterTraits,
  formatConverted,
  parseConverted,
  readConverted,
  toStored,
} from "./converter.ts";
import {
  arrayFacts,
  boundedFacts,
  convertedFacts,
  descendingFacts,
  nullableFacts,
  prefixedFacts,
} from "./facts.ts";
import { formatItem, formatList, ListParser } from "./text/list.ts";

/** A codec that does all that `inner` does, under other facts. */
function wrap<T>(inner: Codec<T>, facts: Facts): Codec<T> {
  const { write, read, skip, compare, format, parse } = inner;
  return { ...facts, inner, write, read, skip, compare, format, parse };
}

/** `inner?`, where `inner` has no null of its own. */
export function nullableCodec<T>(inner: Codec<T>): Codec<T | null> {
  const marked = !!inner.hasPrefix0xff;
  return {
    ...wrap(inner, nullableFacts(inner)),
    write(bytes, at, value) {
      if (value === null) {
        bytes[at] = NULL;
        return at + 1;
      }
      if (marked) bytes[at++] = PRESENT;
      return inner.write(bytes, at, value);
    },
    read: (input) => readNull(input, marked) ? null : inner.read(input),
    skip: (input) => readNull(input, marked) || inner.skip(input),
    compare: (a, b) => compareNullable(a, b, inner.compare),
  };
}

/** `inner desc`. */
export function descendingCodec<T>(inner: Codec<T>): Codec<T> {
  const flipped = <R>(step: (input: Input) => R) => (input: Input): R => {
    input.flip ^= 0xff;
    const result = step(input);
    input.flip ^= 0xff;
    return result;
  };
  return {
    ...wrap(inner, descendingFacts(inner)),
    write(bytes, at, value) {
      const end = inner.write(bytes, at, value);
      invert(bytes, at, end);
      return end;
    },
    read: flipped(inner.read),
    skip: flipped(inner.skip),
    compare: (a, b) => inner.compare(b, a),
  };
}

/** `element[]`. */
export function arrayCodec<T>(element: Codec<T>): Codec<T[]> {
  const marked = !!element.hasPrefix0x00;
  const each = <R>(step: (input: Input) => R) => (input: Input): R[] => {
    const results: R[] = [];
    try {
      while (!readArrayEnd(input, marked)) results.push(step(input));
    } catch (error) {
      throw within(error, results.length);
    }
    return results;
  };
  return {
    ...arrayFacts(element),
    valueType: `${traitsOf(element).valueType}[]`,
    element,
    write(bytes, at, value) {
      checkArray(value);
      for (let index = 0; index < value.length; index++) {
        if (marked) bytes[at++] = PRESENT;
        try {
          at = element.write(bytes, at, value[index]);
        } catch (error) {
          throw within(error, index);
        }
      }
      bytes[at] = ARRAY_END;
      return at + 1;
    },
    read: each(element.read),
    skip: each(element.skip),
    compare(a, b) {
      for (let index = 0; index < a.length && index < b.length; index++) {
        const order = element.compare(a[index], b[index]);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    },
    format: (value) =>
      formatList(value.map((item) => formatItem(element, item))),
    parse(text) {
      const list = new ListParser(text);
      const value: T[] = [];
      while (list.hasNext()) value.push(list.next(value.length, element));
      list.end();
      return value;
    },
  };
}

/** `inner` after the constant bytes `prefix`. */
export function prefixedCodec<T>(
  inner: SequenceCodec<T>,
  prefix: readonly number[],
): SequenceCodec<T>;
export function prefixedCodec<T>(
  inner: Codec<T>,
  prefix: readonly number[],
): Codec<T>;
export function prefixedCodec<T>(
  inner: Codec<T>,
  prefix: readonly number[],
): SequenceCodec<T> {
  const after = <R>(step: (input: Input) => R) => (input: Input): R => {
    readPrefix(input, prefix);
    return step(input);
  };
  const opening = ({ name, type }: Field): Field => ({
    name,
    type: {
      ...type,
      write: (bytes, at, value) =>
        type.write(bytes, writePrefix(bytes, at, prefix), value),
    },
  });
  return {
    ...wrap(inner, prefixedFacts(inner, prefix)),
    write: (bytes, at, value) =>
      inner.write(bytes, writePrefix(bytes, at, prefix), value),
    read: after(inner.read),
    skip: after(inner.skip),
    fields() {
      const [first, ...rest] = (inner as SequenceCodec<T>).fields();
      return [opening(first), ...rest];
    },
  };
}

/** The numbers of `inner` from `min` to `max`. */
export function boundedCodec<T extends number | bigint | null>(
  inner: Codec<T>,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
): Codec<T> {
  const isFloat = (traitsOf(inner) as Codec<T>).fingerprint === "float";
  return {
    ...wrap(inner, boundedFacts(inner, min, max)),
    write(bytes, at, value) {
      at = inner.write(bytes, at, value);
      checkRange(
        isFloat && value !== null ? Math.fround(value as number) : value,
        min,
        max,
      );
      return at;
    },
    read(input) {
      const start = input.at;
      return checkRange(inner.read(input), min, max, start);
    },
    parse: (text) => checkRange(inner.parse(text), min, max),
  };
}

/** The values that `converter`, known as `identity`, stores through `stored`. */
export function convertedCodec<T, Stored>(
  stored: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
  identity: string | number,
): Codec<T> {
  const store = (value: T): Stored => toStored(converter, value);
  return {
    ...convertedFacts(stored, identity),
    inner: converterTraits(converter, "unknown"),
    write: (bytes, at, value) => stored.write(bytes, at, store(value)),
    read: (input) => readConverted(input, stored, converter),
    skip: stored.skip,
    compare: (a, b) => stored.compare(store(a), store(b)),
    format: (value) => formatConverted(value, stored, converter),
    parse: (text) => parseConverted(text, stored, converter),
  };
}
