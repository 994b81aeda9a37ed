import { checked } from "../wire/output.ts";
import { readString, writeString } from "../wire/string.ts";
import { compareUtf8, readUtf8, writeUtf8 } from "../wire/utf8.ts";
import type { Codec, PrefixKey } from "./codec.ts";
import { escapeText, unescapeText } from "./text/escape.ts";
import { compareNaturally } from "./integer_codecs.ts";

/** Without its closing byte, a key opens the keys of all longer values. */
export function withoutTerminator(start: unknown): PrefixKey[] {
  return [[start, 1]];
}

/** The spec type `string`. */
export const string: Codec<string> = {
  fingerprint: "string",
  hasPrefix0x00: true,
  valueType: "string",
  sortsNaturally: true,
  prefixKeys: withoutTerminator,
  write: writeString,
  read: readString,
  skip: readString,
  compare: compareNaturally,
  format: escapeText,
  parse: (text) => unescapeText(text),
};

/** The spec type `utf8`. */
export const utf8: Codec<string> = {
  fingerprint: "utf8",
  hasPrefix0x00: true,
  valueType: "string",
  prefixKeys: withoutTerminator,
  write: writeUtf8,
  read: readUtf8,
  skip: readUtf8,
  compare: compareUtf8,
  format: escapeText,
  parse: (text) => checked(writeUtf8, unescapeText(text)),
};
