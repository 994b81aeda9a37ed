// Checks on the bytes and offsets that callers hand to an encoding.

import type { ByteData } from "../bytes/byte_data.ts";
import { isBytes, VIEW } from "../bytes/view.ts";
import { cannotUse } from "../wire/fault.ts";

/** The quick twin of `checkSpan`. It says no to other realms, and past 4 GiB. */
export function isUsualOffset(bytes: Uint8Array, offset: number): boolean {
  return bytes instanceof Uint8Array && offset >>> 0 === offset &&
    offset <= bytes.length;
}

/** Throws unless `bytes` has the indexes from `start` up to `end`. */
export function checkSpan(
  bytes: Uint8Array,
  start: number,
  end?: number,
): void {
  if (!isBytes(bytes)) throw notBytes(bytes);
  end ??= bytes.length;
  if (
    !Number.isInteger(start) || !Number.isInteger(end) || start < 0 ||
    start > end || end > bytes.length
  ) {
    throw new RangeError(
      `Cannot use offsets ${start} to ${end}: there are ${bytes.length} bytes`,
    );
  }
}

/** Knows a `ByteData` by its members, so that bundles need not hold the class. */
export function viewOf(data: Uint8Array | ByteData): Uint8Array {
  if (isBytes(data)) return data;
  if (data?.[VIEW] && "size" in data) return data[VIEW]();
  throw notBytes(data);
}

function notBytes(value: unknown): TypeError {
  return cannotUse(value, "bytes: expected a Uint8Array");
}

/** The error for a key from `start` to `end` that runs past its target. */
export function noRoom(
  name: string,
  target: Uint8Array,
  start: number,
  end: number,
): RangeError {
  return new RangeError(
    `Cannot encode ${name}: the key needs ${
      end - start
    } bytes, and the target has room for ${target.length - start}`,
  );
}
