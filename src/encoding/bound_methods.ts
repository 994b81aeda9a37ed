// The three methods that a program calls for every key, and their checks.

import type { ByteData } from "../bytes/byte_data.ts";
import { asBytes, isBytes, VIEW } from "../bytes/view.ts";
import { type KeyBytes, writeKey } from "../wire/allocate.ts";
import { cannotUse, Fault } from "../wire/fault.ts";
import type { Codec } from "./codec.ts";
import { decodeError, encodeError } from "./report.ts";
import { traceRead, traceWrite } from "./trace.ts";

/** The methods of `Encoding` of the same names. */
export interface BoundMethods<T> {
  encode(value: T): KeyBytes;
  encodeInto(value: T, target: Uint8Array, offset?: number): number;
  decode(
    bytes: Uint8Array | ArrayBuffer | ByteData,
    start?: number,
    end?: number,
  ): T;
}

/**
 * The methods of the encoding `name`, as closures. A method would look up its
 * codec in `this`, which takes 10 ns once V8 has met more than four classes.
 */
export function bindMethods<T>(name: string, codec: Codec<T>): BoundMethods<T> {
  const { write, read } = codec;
  return {
    encode(value) {
      try {
        return writeKey(write, value);
      } catch (error) {
        throw encodeError(name, traceWrite(codec, value, error));
      }
    },
    encodeInto(value, target, offset = 0) {
      if (!isUsualOffset(target, offset)) checkOffsets(target, offset);
      try {
        const end = write(target, offset, value);
        if (end > target.length) throw noRoom(name, target, offset, end);
        return end;
      } catch (error) {
        throw encodeError(name, traceWrite(codec, value, error));
      }
    },
    decode(source, start = 0, end) {
      const bytes = source instanceof Uint8Array ? source : viewOf(source);
      end ??= bytes.length;
      if (!isUsualOffset(bytes, end) || start >>> 0 !== start || start > end) {
        checkOffsets(bytes, start, end);
      }
      const input = { bytes, at: start, end, flip: 0 };
      try {
        const value = read(input);
        if (input.at < end) throw new Fault("bytes are left over", input.at);
        return value;
      } catch (error) {
        const again = { bytes, at: start, end, flip: 0 };
        throw decodeError(name, traceRead(codec, again, error));
      }
    },
  };
}

/**
 * Returns false for arrays from another realm and for offsets above 4 GiB;
 * `checkOffsets` handles those.
 */
function isUsualOffset(bytes: Uint8Array, offset: number): boolean {
  return bytes instanceof Uint8Array && offset >>> 0 === offset &&
    offset <= bytes.length;
}

/** Throws unless `bytes` has the indexes from `start` up to `end`. */
function checkOffsets(bytes: Uint8Array, start: number, end?: number): void {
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
function viewOf(source: unknown): Uint8Array {
  const data = source as ByteData;
  const bytes = data?.[VIEW] && "size" in data ? data[VIEW]() : asBytes(source);
  if (bytes) return bytes;
  throw notBytes(source);
}

function notBytes(value: unknown): TypeError {
  return cannotUse(value, "bytes: expected a Uint8Array");
}

/** The error for a key from `start` to `end` that runs past its target. */
function noRoom(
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
