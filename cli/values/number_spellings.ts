// Numbers as people and spreadsheets write them: `1,234.5`, `1.234,5`, `1 234,5`.

import { quote } from "../../codegen/spec/wording.ts";
import { expected, Fault } from "../../src/wire/fault.ts";
import type { DecimalMark } from "./form.ts";

const JSON_NUMBER = /^-?\d+(?:\.\d+)?$/;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
/** No number that a type can hold is longer, and patterns stay quick. */
const MAX_LENGTH = 200_000;

function spelling(mark: string, thousands: string): RegExp {
  const grouped: string = String
    .raw`[1-9]\d{0,2}([${thousands}\p{Zs}'’])\d{3}(?:\3\d{3}){0,100}`;
  return new RegExp(
    String.raw`^([-+−]?)(?=[${mark}]?\d)(${grouped}|\d*)` +
      String.raw`(?:[${mark}](\d*))?([eE][-+]?\d+)?$`,
    "u",
  );
}

const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": spelling(".", ","),
  ",": spelling(",", "."),
};

/** What `text` means with the decimal mark `mark`, with a point and no groups. */
export function readingOf(text: string, mark: DecimalMark): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const match: RegExpExecArray | null = SPELLINGS[mark].exec(
    text.trim().replace(FULL_WIDTH, (it: string) => it.normalize("NFKC")),
  );
  if (!match) return undefined;
  const [, sign, whole, , fraction, exponent = ""] = match;
  return (sign === "" || sign === "+" ? "" : "-") +
    (whole.replace(/\D/g, "") || "0") + (fraction ? `.${fraction}` : "") +
    exponent;
}

/** The fault for a number such as `1,234`, which either mark could explain. */
export function ambiguousNumber(text: string, because: string = ""): Fault {
  return new Fault(
    `${quote(text)} is ambiguous: it is ${readingOf(text, ".")} with a ` +
      `decimal point, and ${readingOf(text, ",")} with a decimal comma` +
      `${because}; pass --decimal point or --decimal comma`,
  );
}

/**
 * The number in `text`, spelled as in JSON. Without `mark`, a comma is read
 * only where it has one meaning, and the point in `1.234` is a decimal one.
 */
export function numberIn(
  text: string,
  wanted: string,
  mark: DecimalMark | undefined,
): string {
  if (mark !== "," && JSON_NUMBER.test(text)) return text;
  const point: string | undefined = readingOf(text, ".");
  const comma: string | undefined = readingOf(text, ",");
  if (point === undefined && comma === undefined) throw expected(wanted, text);
  if (mark === undefined) {
    if (point && comma && text.includes(",")) throw ambiguousNumber(text);
    return point ?? comma!;
  }
  const reading: string | undefined = mark === "." ? point : comma;
  if (reading !== undefined) return reading;
  const name: string = mark === "." ? "point" : "comma";
  throw expected(`${wanted} with a decimal ${name}`, text);
}
