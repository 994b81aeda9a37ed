// The three calls that a program makes for every key, and their checks.

import type { ByteData } from "../bytes/byte_data.ts";
import { isBytes, VIEW } from "../bytes/view.ts";
import { cannotUse, Fault } from "../wire/fault.ts";
import type { Write } from "../wire/output.ts";
import { pool, writeAlone, writePooled } from "../wire/pool.ts";
import type { Codec, Encoder, PlainEncoder } from "./codec.ts";
import { decodeError, encodeError } from "./report.ts";

/** The methods of `Encoding` of the same names. */
export interface Calls<T> extends Encoder<T> {
  decode(bytes: Uint8Array | ByteData, start?: number, end?: number): T;
}

function plainEncoder<T>(name: string, write: Write<T>): PlainEncoder<T> {
  return {
    encode(value) {
      try {
        return writePooled(write, value);
      } catch (error) {
        throw encodeError(name, error);
      }
    },
    encodeAlone(value, size) {
      try {
        return writeAlone(write, value, size);
      } catch (error) {
        throw encodeError(name, error);
      }
    },
    encodeInto(value, target, offset = 0) {
      if (!isUsualOffset(target, offset)) checkOffsets(target, offset);
      try {
        const end = write(target, offset, value);
        if (end > target.length) throw noRoom(name, target, offset, end);
        return end;
      } catch (error) {
        throw encodeError(name, error);
      }
    },
  };
}

/**
 * The calls of the encoding `name`, as closures. A method would look up its
 * codec in `this`, which takes 10 ns once V8 has met more than four classes.
 */
export function callsOf<T>(name: string, codec: Codec<T>): Calls<T> {
  const { write, read } = codec;
  const plainly = plainEncoder(name, write);
  const { encode, encodeInto } = codec.quickCalls?.(plainly, pool) ?? plainly;
  return {
    encode,
    encodeInto,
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
        throw decodeError(name, error);
      }
    },
  };
}

/** The quick twin of `checkOffsets`. Other realms and 4 GiB get a no. */
function isUsualOffset(bytes: Uint8Array, offset: number): boolean {
  return bytes instanceof Uint8Array && offset >>> 0 === offset &&
    offset <= bytes.length;
}

/** Throws unless `bytes` has the indexes from `start` up to `end`. */
function checkOffsets(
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
function viewOf(data: Uint8Array | ByteData): Uint8Array {
  if (isBytes(data)) return data;
  if (data?.[VIEW] && "size" in data) return data[VIEW]();
  throw notBytes(data);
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
