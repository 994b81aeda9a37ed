/**
 * The helpers that generated files import. They keep working for every file
 * that any release generated, and are not meant for code written by hand.
 *
 * @module
 */

export { bytes, fixedBytes, uuid } from "./binary_codecs.ts";
export {
  checkArray,
  checkObject,
  checkRange,
  compareNullable,
  unknownNumber,
} from "./checks.ts";
export type { Codec, SequenceCodec } from "./codec.ts";
export {
  type ConvertedValue,
  converterTraits,
  formatConverted,
  parseConverted,
  readConverted,
  toStored,
} from "./converter.ts";
export { codecOf, Encoding } from "./encoding.ts";
export { byte, int, int53, long, short, uint } from "./integer_codecs.ts";
export { boolean, char, date, double, float } from "./scalar_codecs.ts";
export { StructEncoding, TupleEncoding } from "./sequence_encoding.ts";
export { string, utf8 } from "./string_codecs.ts";
export { formatItem, formatList, ListParser } from "./text/list.ts";
export { parseName, unknownName } from "./text/names.ts";
export { within } from "../wire/fault.ts";
export { holdInt53, writeHeldInt53 } from "../wire/int.ts";
export {
  invert,
  readArrayEnd,
  readNull,
  readPrefix,
  writePrefix,
} from "../wire/markers.ts";
