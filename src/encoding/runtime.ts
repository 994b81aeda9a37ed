/**
 * What generated files import. It keeps working for every file that any release
 * generated, and is not meant for code written by hand. A generated entry reads
 * like its spec:
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import * as rt from "@ordkey/ordkey/runtime";
 *
 * const scoreCodec = rt.struct<{ game: string; points: number }>({
 *   prefix: 7,
 *   fields: { game: rt.string, points: rt.descending(rt.uint) },
 * });
 * const Score = new rt.StructEncoding("urn:example:Score", scoreCodec);
 * assert.deepEqual(
 *   Score.encode({ game: "a", points: 1 }),
 *   Uint8Array.of(7, 0x61, 0, 0xfe),
 * );
 * ```
 *
 * @module
 */

export { bytes, fixedBytes, uuid } from "./binary_codecs.ts";
export { checkArray, checkObject } from "./checks.ts";
export type { Codec } from "./codec.ts";
export type { ConvertedValue } from "./converter.ts";
export * from "./deprecated.ts";
export { codecOf, Encoding } from "./encoding.ts";
export {
  alias,
  converted,
  enumeration,
  struct,
  tuple,
  union,
} from "./entries.ts";
export { byte, int, int53, long, short, uint } from "./integer_codecs.ts";
export { arrayCodec as array } from "./layouts/array.ts";
export { descendingCodec as descending } from "./layouts/descending.ts";
export { nullableCodec as nullable } from "./layouts/nullable.ts";
export { boolean, char, date, double, float } from "./scalar_codecs.ts";
export { StructEncoding, TupleEncoding } from "./sequence_encoding.ts";
export { string, utf8 } from "./string_codecs.ts";
