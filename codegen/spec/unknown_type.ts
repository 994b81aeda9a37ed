// What to say about a type name that nothing defines.

import { MAX_FIXED_BYTES } from "../../src/encoding/binary_codecs.ts";
import type { Scope } from "./scope.ts";
import {
  didYouMean,
  fold,
  MAX_FAULTS_WITH_SEARCH,
  nearest,
} from "./suggest.ts";
import { quote } from "./wording.ts";

/** Our types, for the names that other languages and databases give them. */
const FOREIGN_NAMES: readonly [RegExp, ...string[]][] = [
  [/^(datetime|timestamp(tz)?)$/, "date", "instant"],
  [/^time$/, "plain-time", "instant"],
  [/^(number|numeric)$/, "double", "int53", "decimal"],
  [/^(integer|int32|i32)$/, "int"],
  [/^(int64|i64)$/, "long", "int53"],
  [/^(uint(8|16|32|64)|u(8|16|32|64)|unsigned)$/, "uint", "int53"],
  [/^(int16|i16|smallint)$/, "short"],
  [/^(int8|i8|tinyint)$/, "byte"],
  [/^(float32|f32|real)$/, "float"],
  [/^(float64|f64)$/, "double"],
  [/^bool$/, "boolean"],
  [/^(str|text|varchar)$/, "string", "utf8"],
  [/^(binary|blob|buffer|bytea|uint8array)$/, "bytes"],
  [/^(jsonb|object|any)$/, "json"],
  [/^guid$/, "uuid"],
  [/^(inet|ipv4|ipv6)$/, "ip"],
];

/** The message for the unknown type `name`. */
export function unknownType(name: string, scope: Scope): string {
  const unknown = `unknown type ${quote(name)}`;
  if (name.startsWith("bytes(")) {
    return `${unknown}; the n of bytes(n) is from 1 to ${MAX_FIXED_BYTES}`;
  }
  if (name.startsWith("urn:")) {
    return `${unknown}; a URN must be a built-in's, and an entry is used by its name`;
  }
  if (name === "json") {
    return '"json" and "json?" can only be the whole type of a collection\'s field';
  }
  if (scope.collectionNames.has(name)) {
    return `the collection ${
      quote(name)
    } is not a type; to refer to one of its rows, store that row's key`;
  }
  const folded = fold(name);
  const [, ...ours] = FOREIGN_NAMES.find(([names]) => names.test(folded)) ?? [];
  if (ours.length || scope.report.size >= MAX_FAULTS_WITH_SEARCH) {
    return unknown + didYouMean(ours);
  }
  const known = [...scope.options.vocabulary.names, ...scope.names];
  return unknown + didYouMean(nearest(name, known));
}
