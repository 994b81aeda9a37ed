import { checkString, describeValue } from "./checks.ts";
import type { Codec } from "./codec.ts";
import { singleByte, WINDOWS_1252 } from "./single_byte.ts";
import { utf8 } from "./utf8.ts";
import { utf16, utf32 } from "./wide.ts";

/** A charset, under its usual name. */
export interface Charset {
  readonly name: string;
  readonly codec: Codec;
  /**
   * Only where a byte-order mark decides: the alternative to `codec`, which is
   * big-endian.
   */
  readonly littleEndian?: Codec;
}

/**
 * The charsets by their folded names and aliases. It is filled on first use.
 */
let known: Map<string, Charset> | undefined;

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

function listCharsets(): Map<string, Charset> {
  const rows: [Charset, ...aliases: string[]][] = [
    [{ name: "utf-8", codec: utf8() }, "unicode-1-1-utf-8", "cp65001"],
    [{ name: "utf-16", codec: utf16(false), littleEndian: utf16(true) }],
    [{ name: "utf-16be", codec: utf16(false) }, "ucs-2be"],
    [{ name: "utf-16le", codec: utf16(true) }, "ucs-2le", "ucs-2"],
    [
      { name: "utf-32", codec: utf32(false), littleEndian: utf32(true) },
      "ucs-4",
    ],
    [{ name: "utf-32be", codec: utf32(false) }, "ucs-4be"],
    [{ name: "utf-32le", codec: utf32(true) }, "ucs-4le"],
    [
      { name: "ascii", codec: singleByte(128) },
      "us-ascii",
      "ansi_x3.4-1968",
      "iso646-us",
    ],
    [
      { name: "iso-8859-1", codec: singleByte(256) },
      "latin1",
      "l1",
      "iso_8859-1:1987",
      "cp819",
    ],
    [
      { name: "windows-1252", codec: singleByte(256, WINDOWS_1252) },
      "cp1252",
      "x-cp1252",
      "win1252",
    ],
  ];
  const charsets: Map<string, Charset> = new Map();
  for (const [charset, ...aliases] of rows) {
    for (const name of [charset.name, ...aliases]) {
      charsets.set(fold(name), charset);
    }
  }
  return charsets;
}

/**
 * Finds a charset by name or alias, ignoring letter case, dashes, underscores
 * and spaces.
 */
export function charsetNamed(name: string = "utf-8"): Charset {
  checkString("find a charset", name);
  known ??= listCharsets();
  const charset: Charset | undefined = known.get(fold(name));
  if (charset) return charset;
  const names: string = [...new Set(known.values())]
    .map((each: Charset): string => each.name).join(", ");
  throw new RangeError(
    `Cannot find a charset: expected one of ${names}, got ${
      describeValue(name)
    }`,
  );
}
