import { describe } from "../wire/fault.ts";
import { NULL } from "../wire/markers.ts";
import { type PrefixKey, type RangeType, valueInfoOf } from "./codec.ts";
import { earlierEnd, KeyRange, laterStart, successor } from "./key_range.ts";
import { withoutTerminator } from "./string_codecs.ts";

/**
 * Limits on a value, all of which must hold. They speak of values, whichever
 * way the keys run. `undefined` is no limit; null is a value above all others.
 */
export interface Bounds<T> {
  /** Above this. */
  readonly gt?: T | undefined;
  /** At or above this. */
  readonly gte?: T | undefined;
  /** Below this. */
  readonly lt?: T | undefined;
  /** At or below this. */
  readonly lte?: T | undefined;
  /** Beginning with this; for strings, bytes and arrays. */
  readonly startsWith?:
    | (string extends T ? string : never)
    | (Uint8Array extends T ? Uint8Array : never)
    | (T extends readonly unknown[] ? number extends T["length"] ? T : never
      : never)
    | undefined;
}

/** The error for a range that was asked for in the wrong way. */
export function misuse(name: string, reason: string): TypeError {
  return new TypeError(`Cannot make a range of ${name}: ${reason}`);
}

/** The keys of `value`, which must be a plain object: a Date is no bound. */
export function keysOf(name: string, value: unknown): string[] {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw misuse(name, `expected an object, got ${describe(value)}`);
  }
  return Object.keys(value as object);
}

/**
 * The keys that begin with `prefix` and go on with a value within `bounds`.
 * `keyOf` gives the whole start of a key, up to the end of that value.
 */
export function boundedRange(
  name: string,
  prefix: Uint8Array,
  type: RangeType<unknown>,
  keyOf: (value: unknown) => Uint8Array,
  bounds: Bounds<unknown>,
): KeyRange {
  for (const key of keysOf(name, bounds)) {
    if (!/^([gl]te?|startsWith)$/.test(key)) {
      throw misuse(
        name,
        `expected gt, gte, lt, lte or startsWith, got "${key}"`,
      );
    }
  }
  const { gt, gte, lt, lte, startsWith } = bounds;
  let start = prefix;
  let end = successor(prefix);
  const keepFrom = (key: Uint8Array, inclusive: boolean): void => {
    const edge = inclusive ? key : successor(key);
    if (edge) start = laterStart(start, edge);
    else end = prefix;
  };
  const keepUpTo = (key: Uint8Array, inclusive: boolean): void => {
    end = earlierEnd(end, inclusive ? successor(key) : key);
  };

  const nullKey = type.supportsNull ? keyOf(null) : undefined;
  const nullIsLast = nullKey?.at(-1) === NULL;
  // `?` on a descending type puts null beside the least values, not the greatest.
  const nullIsApart = nullKey && nullIsLast === !!type.descending;

  const limit = (
    value: unknown,
    isLower: boolean,
    inclusive: boolean,
  ): void => {
    if (value === undefined) return;
    if (value === null && nullIsApart) {
      if (isLower) end = prefix;
    } else {
      (isLower === !type.descending ? keepFrom : keepUpTo)(
        keyOf(value),
        inclusive,
      );
    }
  };
  limit(gt, true, false);
  limit(gte, true, true);
  limit(lt, false, false);
  limit(lte, false, true);

  if (startsWith !== undefined) {
    const edges = prefixKeysOf(name, type, startsWith).map(([value, cut]) => {
      const key = keyOf(value);
      return key.subarray(0, key.length - cut);
    });
    if (type.descending) edges.reverse();
    keepFrom(edges[0], true);
    keepUpTo(edges.at(-1)!, true);
  }

  if (nullKey) {
    const wantsNull = startsWith === undefined && gt !== null &&
      lt === undefined && (lte ?? null) === null;
    if (!wantsNull) {
      (nullIsLast ? keepUpTo : keepFrom)(nullKey, false);
    } else if (nullIsApart && gte === null) {
      return KeyRange.forPrefix(nullKey);
    } else if (nullIsApart && (gt ?? gte) !== undefined) {
      throw misuse(
        name,
        "null and the greatest values lie apart; add `lt: null`",
      );
    }
  }
  return new KeyRange(start, end);
}

function prefixKeysOf(
  name: string,
  type: RangeType<unknown>,
  start: unknown,
): readonly PrefixKey[] {
  const { element, prefixKeys = element && withoutTerminator } = valueInfoOf(
    type,
  );
  if (prefixKeys && start !== null) return prefixKeys(start);
  throw misuse(name, "startsWith needs a string, bytes or an array");
}
