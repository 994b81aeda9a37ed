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
