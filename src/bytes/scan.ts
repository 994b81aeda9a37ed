import { compareBytes } from "./compare.ts";

/**
 * What is used of Node's `Buffer`, whose comparing and searching are native.
 */
interface NativeBuffer {
  compare(a: Uint8Array, b: Uint8Array): number;
  from(buffer: ArrayBufferLike, offset: number, length: number): {
    indexOf(needle: Uint8Array | number): number;
  };
}

/** Below this many bytes, a call into native code costs more than it saves. */
const NATIVE_THRESHOLD: number = 128;

/** Looked up late, because Deno loads its `Buffer` on first use. */
function nativeBufferFor(size: number): NativeBuffer | undefined {
  return size < NATIVE_THRESHOLD
    ? undefined
    : (globalThis as { Buffer?: NativeBuffer }).Buffer;
}

/** Orders arrays of any size as -1, 0 or 1. */
export function compareArrays(a: Uint8Array, b: Uint8Array): number {
  return nativeBufferFor(Math.min(a.length, b.length))?.compare(a, b) ??
    compareBytes(a, b);
}

/** Returns how many leading bytes two arrays share. */
export function sharedLength(a: Uint8Array, b: Uint8Array): number {
  const limit: number = Math.min(a.length, b.length);
  let index: number = 0;
  while (index < limit && a[index] === b[index]) index++;
  return index;
}

/** Returns the first index of a needle that is not empty, or -1. */
export function findInArray(haystack: Uint8Array, needle: Uint8Array): number {
  const native: NativeBuffer | undefined = nativeBufferFor(haystack.length);
  if (!native) return findPortably(haystack, needle);
  return native.from(haystack.buffer, haystack.byteOffset, haystack.length)
    .indexOf(needle.length === 1 ? needle[0] : needle);
}

/** Knuth-Morris-Pratt search, which stays linear on repetitive data. */
function findPortably(haystack: Uint8Array, needle: Uint8Array): number {
  // borders[n] is the length of the longest proper prefix that also ends the
  // first n bytes.
  const borders: Uint32Array = new Uint32Array(needle.length + 1);
  const advance = (matched: number, byte: number): number => {
    while (matched > 0 && needle[matched] !== byte) matched = borders[matched];
    return needle[matched] === byte ? matched + 1 : 0;
  };
  for (let i: number = 1; i < needle.length; i++) {
    borders[i + 1] = advance(borders[i], needle[i]);
  }

  for (let i: number = 0, matched: number = 0; i < haystack.length; i++) {
    if (matched === 0 && (i = haystack.indexOf(needle[0], i)) < 0) break;
    matched = advance(matched, haystack[i]);
    if (matched === needle.length) return i + 1 - matched;
  }
  return -1;
}

/** The hash of no bytes. */
export const EMPTY_HASH: number = 1;

/**
 * Continues Java's `Arrays.hashCode(byte[])`, whose bytes are signed, over more
 * bytes.
 */
export function extendHash(hash: number, bytes: Uint8Array): number {
  for (let i: number = 0; i < bytes.length; i++) {
    hash = (Math.imul(hash, 31) + ((bytes[i] << 24) >> 24)) | 0;
  }
  return hash;
}
