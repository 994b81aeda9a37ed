import { describe } from "../wire/fault.ts";
import { misuse } from "./bounds.ts";
import { codecOf, Encoding } from "./encoding.ts";
import type { KeyRange } from "./key_range.ts";
import type { RangeArguments, TupleRangeArguments } from "./range_types.ts";
import { sequenceRanges } from "./sequence_ranges.ts";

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
  readonly #ranges = sequenceRanges(this.displayName, codecOf(this));

  /**
   * The keys whose first fields equal `leading`, and whose next field is within
   * `bounds`. A gap in the fields is a compile error, and throws.
   */
  range<const Given extends readonly unknown[]>(
    ...range: RangeArguments<T, Order, Given>
  ): KeyRange {
    const given: readonly unknown[] = range;
    return this.#ranges.ofFields(given[0], given[1]);
  }
}

/** The encoding of a tuple. */
export class TupleEncoding<T extends readonly unknown[]> extends Encoding<T> {
  readonly #ranges = sequenceRanges(this.displayName, codecOf(this));

  /** The keys whose first parts equal `leading`, and whose next is within `bounds`. */
  range(...range: TupleRangeArguments<T>): KeyRange;
  range(leading: unknown = [], bounds?: unknown): KeyRange {
    const { names, ofValues } = this.#ranges;
    const most = names.length - (bounds === undefined ? 0 : 1);
    if (!Array.isArray(leading) || leading.length > most) {
      throw misuse(
        this.displayName,
        `expected at most ${most} leading values, got ${describe(leading)}`,
      );
    }
    return ofValues(leading, bounds);
  }
}
