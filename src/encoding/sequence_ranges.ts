import { writeKey } from "../wire/allocate.ts";
import { within } from "../wire/fault.ts";
import { writePrefix } from "../wire/markers.ts";
import { boundedRange, type Bounds } from "./bounds.ts";
import type { Codec, RangeType } from "./codec.ts";
import type { SequenceCodec } from "./deprecated.ts";
import { type KeyRange, prefixRange } from "./key_range.ts";
import { leadingValues, nextBounds } from "./range_arguments.ts";
import { encodeError } from "./report.ts";
import { traceWrite } from "./trace.ts";

/** Makes ranges over the keys of a struct or a tuple. */
export interface SequenceRanges {
  /** The fields' names, or the parts' indexes. */
  readonly names: readonly (string | number)[];
  /** The keys whose first fields are `leading`, and whose next is within `bounds`. */
  ofValues(leading: readonly unknown[], bounds: unknown): KeyRange;
  /** The same, for the arguments of a struct's `range`. */
  ofFields(leading: unknown, bounds: unknown): KeyRange;
}

/** The ranges of the encoding `name`, whose codec is a sequence, perhaps after a prefix. */
export function sequenceRanges(
  name: string,
  codec: Codec<unknown>,
): SequenceRanges {
  const { layout } = codec;
  const isPrefixed = layout?.kind === "prefixed";
  const prefix = isPrefixed ? layout.bytes : [];
  const fields = fieldsOf(isPrefixed ? layout.inner : codec);
  const writers = fields.map(([, type]) => type.write);

  function write(
    bytes: Uint8Array,
    at: number,
    values: readonly unknown[],
  ): number {
    at = writePrefix(bytes, at, prefix);
    for (let index = 0; index < values.length; index++) {
      try {
        at = writers[index](bytes, at, values[index]);
      } catch (error) {
        const [field, type] = fields[index];
        const fault = traceWrite(type as Codec<unknown>, values[index], error);
        throw encodeError(name, within(fault, field));
      }
    }
    return at;
  }

  function ofValues(leading: readonly unknown[], bounds: unknown): KeyRange {
    const start = leading.length > 0
      ? writeKey(write, leading)
      : new Uint8Array(codec.prefix ?? []);
    if (bounds === undefined) return prefixRange(start);
    try {
      return boundedRange(
        name,
        start,
        fields[leading.length][1],
        (value) => writeKey(write, [...leading, value]),
        bounds as Bounds<unknown>,
      );
    } catch (error) {
      throw encodeError(name, error);
    }
  }

  const names = fields.map(([name]) => name);
  return {
    names,
    ofValues,
    ofFields(leading = {}, bounds) {
      const values = leadingValues(name, names, leading);
      return ofValues(values, nextBounds(name, names, values.length, bounds));
    },
  };
}

function fieldsOf(
  codec: Codec<unknown>,
): readonly (readonly [string | number, RangeType<unknown>])[] {
  return codec.layout?.kind === "sequence"
    ? codec.layout.fields
    : (codec as SequenceCodec<unknown>).fields()
      .map(({ name, type }) => [name, type]);
}
