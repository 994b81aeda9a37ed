/**
 * Writes `value` from index `at` on, and returns the index after it.
 *
 * Writers never check for room. A typed array ignores stores past its end, so
 * they run on, and the caller compares the result with the length once: that
 * also tells it the exact size to retry with, or to report.
 */
export type Write<T> = (bytes: Uint8Array, at: number, value: T) => number;

/** Copies `source` to `at` if it fits; `set` would throw if it does not. */
export function writeRaw(
  bytes: Uint8Array,
  at: number,
  source: ArrayLike<number>,
): number {
  const end = at + source.length;
  if (end <= bytes.length) bytes.set(source, at);
  return end;
}

/** Returns `value` if `write` accepts it. With no room, nothing is stored. */
export function checked<T>(write: Write<T>, value: T): T {
  write(new Uint8Array(), 0, value);
  return value;
}
