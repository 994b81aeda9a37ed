// The loop of src/wire/text_writer.ts for short, plain strings, written out in
// line, where it takes nothing from V8's budget for inlining.

import { NATIVE_LENGTH } from "../../src/wire/text_writer.ts";
import { block, type Code } from "./code.ts";
import { type Slot, writeByCodec } from "./slot.ts";

/** The locals of the loop, beside those that every scope reserves. */
export const TEXT_LOCALS = ["size", "end", "low", "high"];

/** Statements that write what is inside `?` and `desc`, with a string's loop in line. */
export function writeInLine(slot: Slot, value: string): Code[] {
  const { lastPlain } = slot;
  if (lastPlain === undefined) return writeByCodec(slot, value);
  const copy = (unit: string, index: string): Code[] => [
    `const ${unit} = text.charCodeAt(${index});`,
    `if (${unit} - 2 >>> 0 > ${lastPlain - 2}) break plain;`,
    `bytes[at + ${index}] = ${unit};`,
  ];
  const isShort = `typeof text === "string" && text.length < ${NATIVE_LENGTH}`;
  return [block("written: {", [
    `const text = ${value};`,
    block(`plain: if (${isShort}) {`, [
      "const size = text.length;",
      "const end = at + size;",
      "bytes[end] = 0;",
      "let high = size >> 1;",
      block("for (let low = 0; high < size; low++, high++) {", [
        ...copy("a", "low"),
        ...copy("b", "high"),
      ]),
      "at = end + 1;",
      "break written;",
    ]),
    ...writeByCodec(slot, "text"),
  ])];
}
