/**
 * Typed binary keys that sort the way their values do. This entry point has the
 * built-in types, the combinators that join them, ranges and registries.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { descending, IntEncoding, StringEncoding, structOf } from "@ordkey/ordkey";
 *
 * const Score = structOf({ game: new StringEncoding(), points: descending(new IntEncoding()) });
 * const key = Score.encode({ game: "go", points: 10 }); // a Uint8Array
 * assert.deepEqual(Score.decode(key), { game: "go", points: 10 });
 *
 * // A store finds these keys between `range.start` and `range.end`, highest first.
 * const range = Score.range({ game: "go" }, { points: { gt: 9 } });
 * assert.ok(range.contains(key));
 * ```
 *
 * Most programs describe their keys in a spec file instead. `ordkey generate`
 * turns it into faster encodings, and keeps a lock file that guards stored keys.
 *
 * `@ordkey/ordkey/collections` keeps rows with their indexes, on the stores of
 * `@ordkey/ordkey/stores`.
 *
 * @module
 */

export type { BuiltinValue } from "./src/builtins/builtin_value.ts";
export { DefaultEncodingRegistry } from "./src/builtins/default_registry.ts";
export {
  BigIntEncoding,
  BooleanEncoding,
  ByteEncoding,
  BytesEncoding,
  CharEncoding,
  DateEncoding,
  DecimalEncoding,
  DoubleEncoding,
  DurationEncoding,
  FloatEncoding,
  InstantEncoding,
  Int53Encoding,
  IntEncoding,
  IPEncoding,
  JavaUUIDEncoding,
  LongEncoding,
  PlainDateEncoding,
  PlainDateTimeEncoding,
  PlainTimeEncoding,
  ShortEncoding,
  StringEncoding,
  UintEncoding,
  Utf8Encoding,
  UUIDEncoding,
  ZonedDateTimeEncoding,
} from "./src/builtins/types.generated.ts";
export type { Base64Options } from "./src/bytes/base64.ts";
export { ByteData } from "./src/bytes/byte_data.ts";
export { ByteReader } from "./src/bytes/byte_reader.ts";
export { ByteWriter } from "./src/bytes/byte_writer.ts";
export type { CharsetOptions } from "./src/bytes/text.ts";
export type { Bounds } from "./src/encoding/bounds.ts";
export {
  arrayOf,
  converted,
  descending,
  enumOf,
  fixedBytes,
  nullable,
  structOf,
  tupleOf,
  unionOf,
} from "./src/encoding/combinators.ts";
export type { Converter } from "./src/encoding/converter.ts";
export { Encoding, type ValueOf } from "./src/encoding/encoding.ts";
export { EncodingId } from "./src/encoding/encoding_id.ts";
export { DecodeError, EncodeError } from "./src/encoding/errors.ts";
export { KeyRange } from "./src/encoding/key_range.ts";
export {
  type EncodingRegistry,
  SimpleEncodingRegistry,
} from "./src/encoding/registry.ts";
export {
  StructEncoding,
  TupleEncoding,
} from "./src/encoding/sequence_encoding.ts";
export { ParseContext } from "./src/encoding/text/parse_context.ts";
