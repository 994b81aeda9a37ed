import { describe, within } from "../wire/fault.ts";
import { writePooled } from "../wire/pool.ts";
import { boundedRange, type Bounds, keysOf, misuse } from "./bounds.ts";
import type { Field, SequenceCodec } from "./codec.ts";
import { codecOf, Encoding } from "./encoding.ts";
import { type KeyRange, prefixRange } from "./key_range.ts";
import type {
  StructRangeArguments,
  TupleRangeArguments,
} from "./range_types.ts";
import { encodeError } from "./report.ts";

/**
 * The encoding of a struct, whose fields come in the order `Order`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding, StringEncoding, structOf } from "@ordkey/ordkey";
 *
 * const Score = structOf({ game: new StringEncoding(), points: new IntEncoding() });
 * const range = Score.range({ game: "go" }, { points: { gte: 100 } });
 * assert.ok(range.contains(Score.encode({ game: "go", points: 361 })));
 * ```
 */
export class StructEncoding<T, Order extends readonly (keyof T)[] = (keyof T)[]>
  extends Encoding<T> {
  readonly #fields = fieldsOf(this);

  /**
   * The keys whose first fields equal `leading`, and whose next field is within
   * `bounds`. A gap in the fields is a compile error, and throws.
   */
  range(...range: StructRangeArguments<T, Order>): KeyRange;
  range(leading: unknown = {}, bounds?: unknown): KeyRange {
    const name = this.displayName;
    const fields = this.#fields;
    const given = givenFields(name, leading, fields);
    const values = given.map((_, index) => {
      const field = fields[index]?.name;
      if (!given.includes(field)) {
        const order = fields.map(({ name }) => name).join(", ");
        throw misuse(
          name,
          `expected the first of the fields ${order}, with no gap, got ${
            given.join(", ")
          }`,
        );
      }
      return (leading as Record<string, unknown>)[field];
    });
    let next: unknown;
    for (
      const field of bounds === undefined
        ? []
        : givenFields(name, bounds, fields)
    ) {
      const value = (bounds as Record<string, unknown>)[field];
      if (field === fields[given.length]?.name) next = value;
      else if (value !== undefined) {
        throw misuse(
          name,
          `"${field}" is not the field after the leading ones`,
        );
      }
    }
    return sequenceRange(name, this, fields, values, next);
  }
}

/** The encoding of a tuple. */
export class TupleEncoding<T extends readonly unknown[]> extends Encoding<T> {
  readonly #fields = fieldsOf(this);

  /** The keys whose first parts equal `leading`, and whose next is within `bounds`. */
  range(...range: TupleRangeArguments<T>): KeyRange;
  range(leading: unknown = [], bounds?: unknown): KeyRange {
    const fields = this.#fields;
    const most = fields.length - (bounds === undefined ? 0 : 1);
    if (!Array.isArray(leading) || leading.length > most) {
      throw misuse(
        this.displayName,
        `expected at most ${most} leading values, got ${describe(leading)}`,
      );
    }
    return sequenceRange(this.displayName, this, fields, leading, bounds);
  }
}

/** The keys of `value`, and the fields it inherits: missing a getter would widen the range. */
function givenFields(
  name: string,
  value: unknown,
  fields: readonly Field[],
): (string | number)[] {
  const given: (string | number)[] = keysOf(name, value);
  if (Object.getPrototypeOf(value) === Object.prototype) return given;
  for (const { name } of fields) {
    if (name in (value as object) && !(name in {}) && !given.includes(name)) {
      given.push(name);
    }
  }
  return given;
}

function fieldsOf<T>(encoding: Encoding<T>): readonly Field[] {
  return (codecOf(encoding) as SequenceCodec<T>).fields();
}

function sequenceRange<T>(
  name: string,
  encoding: Encoding<T>,
  fields: readonly Field[],
  leading: readonly unknown[],
  bounds: unknown,
): KeyRange {
  const write = (
    bytes: Uint8Array,
    at: number,
    values: readonly unknown[],
  ): number => {
    for (let index = 0; index < values.length; index++) {
      try {
        at = fields[index].type.write(bytes, at, values[index]);
      } catch (error) {
        throw within(error, fields[index].name);
      }
    }
    return at;
  };
  try {
    const prefix = leading.length > 0
      ? writePooled(write, leading)
      : new Uint8Array(codecOf(encoding).prefix ?? []);
    if (bounds === undefined) return prefixRange(prefix);
    return boundedRange(
      name,
      prefix,
      fields[leading.length].type,
      (value) => writePooled(write, [...leading, value]),
      bounds as Bounds<unknown>,
    );
  } catch (error) {
    throw encodeError(name, error);
  }
}
