export { ByteData } from "./src/bytes/byte_data.ts";
export { ByteReader } from "./src/bytes/byte_reader.ts";
export { ByteWriter } from "./src/bytes/byte_writer.ts";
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
