import { Buffer } from "node:buffer";
import fc from "fast-check";
import { ByteData } from "@ordkey/ordkey";

export const SEEDED = { seed: 20260101, numRuns: 200 };

/** Positions that no data of a few bytes has. */
export const BAD_POSITIONS = [-1, 0.5, NaN, Infinity, 1000, 2 ** 32, "1", null];

/** Any bytes, or runs of a few values, in which searches nearly match all the time. */
export const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 600, size: "max" }),
  fc.uint8Array({ max: 1, maxLength: 600, size: "max" }),
  fc.uint8Array({ min: 127, max: 128, maxLength: 4 }),
);

export const anyCuts = fc.array(fc.nat(), { maxLength: 12 });

/** Cuts bytes at positions taken modulo their length. Some chunks may be empty. */
export function cut(bytes: Uint8Array, cuts: number[]): Uint8Array[] {
  const ends = cuts.map((at) => at % (bytes.length + 1)).sort((a, b) => a - b);
  return [0, ...ends].map((start, i) => bytes.subarray(start, ends[i]));
}

/** Bytes, with a `ByteData` of them that was joined from random pieces. */
export const anyData = fc.tuple(anyBytes, anyCuts).map(([bytes, cuts]) => ({
  bytes,
  data: ByteData.concat(cut(bytes, cuts)),
}));

export function hex(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
}

/** Runs `body` as if a property did not exist. */
export function without<T>(owner: object, key: string, body: () => T): T {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  Reflect.deleteProperty(owner, key);
  try {
    return body();
  } finally {
    if (descriptor) Object.defineProperty(owner, key, descriptor);
  }
}
