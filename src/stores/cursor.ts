// A cursor is the key of the last entry delivered, in base64url.

import { fromBase64, toBase64 } from "../bytes/base64.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";

const FORM = { alphabet: "base64url", padding: false } as const;

/** The cursor after `key`. */
export function cursorOf(key: Uint8Array): string {
  return toBase64(key, FORM);
}

/**
 * The key of a cursor of the `owner` whose keys lie in `all`. It need not decode,
 * so that a scan can step over a row that does not.
 */
export function keyOfCursor(
  cursor: string,
  all: KeyRange,
  owner: string,
): Uint8Array {
  let cause: unknown;
  try {
    const key = fromBase64(cursor, FORM);
    if (key.length > 0 && all.contains(key)) return key;
  } catch (error) {
    cause = error;
  }
  throw new TypeError(
    `Cannot resume a scan: ${describe(cursor)} is no cursor of ${owner}`,
    { cause },
  );
}
