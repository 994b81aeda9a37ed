import { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import type { ReadOptions } from "./store.ts";

/**
 * A checked request to read. Its bounds are never empty, which each store would
 * take in a way of its own, and its limit is never 0.
 */
export interface Span {
  readonly start: Uint8Array;
  readonly end: Uint8Array | undefined;
  readonly reverse: boolean;
  /** A positive integer, or undefined for all rows. */
  readonly limit: number | undefined;
  /** Whether there is nothing to read. `start` then equals `end`. */
  readonly isEmpty: boolean;
}

/** No store has an empty key. Never hand this out, as it is shared. */
export const LEAST_KEY: Uint8Array = /* @__PURE__ */ Uint8Array.of(0);

/** The options of a scan. */
export const SCAN_OPTIONS: readonly string[] = ["reverse", "limit", "after"];

/** Checks `options`. A misspelt one would silently read other rows, so only `known` ones pass. */
export function readOptionsOf(
  options: ReadOptions,
  known: readonly string[],
): { reverse: boolean; limit: number } {
  if (typeof options !== "object" || options === null) {
    throw cannotRead("an object of options", options);
  }
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray !== undefined) {
    const shown = known.filter((name) => name !== "maxBytes");
    throw cannotRead(`only the options ${shown.join(", ")}`, stray);
  }
  const { reverse = false, limit = Infinity } = options;
  if (typeof reverse !== "boolean") {
    throw cannotRead("a boolean as reverse", reverse);
  }
  if (limit !== Infinity && !(Number.isSafeInteger(limit) && limit >= 0)) {
    throw cannotRead("a whole number from 0 as the limit", limit);
  }
  return { reverse, limit };
}

/** Checks `range` and `options`, and puts them in the form of a `Span`. */
export function spanOf(
  range: KeyRange,
  options: ReadOptions = {},
  known: readonly string[] = ["reverse", "limit", "maxBytes"],
): Span {
  const { reverse, limit } = readOptionsOf(options, known);
  if (!(range instanceof KeyRange)) throw cannotRead("a KeyRange", range);
  const start = range.start.length > 0 ? range.start : Uint8Array.of(0);
  if (limit === 0 || !range.contains(start)) {
    // Not 00, which as an end means "no end" to etcd.
    const key = Uint8Array.of(1);
    return { start: key, end: key, reverse, limit: undefined, isEmpty: true };
  }
  return {
    start,
    end: range.end,
    reverse,
    limit: limit === Infinity ? undefined : limit,
    isEmpty: false,
  };
}

/** The bounds that range functions have handed out, which a plug-in must not encode again. */
const bounds = /* @__PURE__ */ new WeakSet<Uint8Array>();

/** Notes that `bytes` is a bound, and returns it. */
export function asBound(bytes: Uint8Array): Uint8Array {
  bounds.add(bytes);
  return bytes;
}

/** Whether `bytes` came from a range function. */
export function isBound(bytes: Uint8Array): boolean {
  return bounds.has(bytes);
}

function cannotRead(wanted: string, found: unknown): TypeError {
  return new TypeError(
    `Cannot read a range: expected ${wanted}, got ${describe(found)}`,
  );
}

/** The part of `range` that a reader has yet to see once it has passed `key`. */
export function rangeAfter(
  range: KeyRange,
  key: Uint8Array,
  reverse: boolean,
): KeyRange {
  if (reverse) return range.intersect(new KeyRange(undefined, key));
  const next = new Uint8Array(key.length + 1);
  next.set(key);
  return range.intersect(new KeyRange(next));
}
