// The comment that tells an entry's bytes.

import { toHex } from "../../src/bytes/hex.ts";
import { prefixBytes } from "../../src/encoding/layouts/mod.ts";
import type { Body, Entry, Type } from "../layout.ts";
import { typeCodec } from "../codecs.ts";
import { typeText } from "../type_text.ts";
import { literal } from "./literals.ts";

const BYTES_OF: ReadonlyMap<string, string> = new Map([
  ...["byte", "short", "int", "int53", "long"].map((name) =>
    [name, "varlong"] as const
  ),
  ["uint", "varuint"],
  ["date", "varlong of milliseconds"],
  ["string", "UTF-16 units as varuints, then 00"],
  ["utf8", "escaped UTF-8, then 00"],
  ["bytes", "escaped bytes, then 00"],
]);

function bytesOf(type: Type): string {
  const { fixedWidth, layout } = typeCodec(type);
  const isMarked = layout && "marked" in layout && layout.marked;
  switch (type.kind) {
    case "builtin":
      return BYTES_OF.get(type.name) ??
        (fixedWidth
          ? `${fixedWidth} byte${fixedWidth > 1 ? "s" : ""}`
          : "its key");
    case "entry":
      return "its key";
    case "nullable":
      return `ff, or ${isMarked ? "01 and " : ""}${bytesOf(type.inner)}`;
    case "array":
      return `each element${isMarked ? " after 01" : ""}, then 00`;
    case "descending":
      return `${bytesOf(type.inner)}, complemented`;
  }
}

function describeType(type: Type): string {
  return `\`${typeText(type)}\`: ${bytesOf(type)}`;
}

function bodyLines(body: Body): string[] {
  switch (body.kind) {
    case "struct":
      return body.fields.map(({ name, type }) =>
        `- ${literal(name)}, ${describeType(type)}`
      );
    case "tuple":
      return body.parts.map(({ type }) => `- ${describeType(type)}`);
    case "enum":
      return [
        "- a varuint:",
        ...body.cases.map(({ name, number }) =>
          `  - ${number} for ${literal(name)}`
        ),
      ];
    case "union":
      return [
        "- a varuint, and the value:",
        ...body.cases.map(({ name, type }, number) =>
          `  - ${number} for ${literal(name)}, ${describeType(type)}`
        ),
      ];
    case "type":
      return [`- ${describeType(body.type)}`];
  }
}

/** The text of the doc comment on an entry's class. */
export function layoutDoc({ name, prefix, body }: Entry): string {
  const opening = prefix === undefined
    ? []
    : [`- the prefix ${toHex(Uint8Array.from(prefixBytes(prefix)))}`];
  return [
    `The encoding of \`${name}\`. A key is:`,
    "",
    ...opening,
    ...bodyLines(body),
  ].join("\n");
}
