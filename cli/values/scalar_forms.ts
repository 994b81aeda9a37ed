import type { Codec } from "../../src/encoding/codec.ts";
import { expected } from "../../src/wire/fault.ts";
import type { Form } from "./form.ts";
import { jsonString, Mark, type Scanner } from "./scanner.ts";

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "t", "1", "yes", "y"].map((it) => [it, true] as const),
  ...["false", "f", "0", "no", "n"].map((it) => [it, false] as const),
]);
/** How databases and programs mark hex: `\x00ff`, `0x00ff`, `X'00ff'`. */
const HEX_MARK = /^(?:\\\\?x|0x)(.*)$|^x'(.*)'$/is;

/** A bare number is the text of its digits, as the film `1776` is in some files. */
function readText(json: Scanner, wanted: string): string {
  return json.peek() === Mark.quote
    ? json.string(wanted)
    : json.tryNumber() ?? json.string(wanted);
}

/** Text, which is kept as it is. */
export const stringForm: Form<string> = {
  read: (json: Scanner): string => readText(json, "a string"),
  parse: String,
  format: jsonString,
  hasEmpty: true,
};

/** A string of which no blank is part: an enum's case, a UUID, an address. */
export const wordForm: Form<string> = {
  read: stringForm.read,
  parse: (text: string): string => text.trim(),
  format: jsonString,
};

function parseBoolean(text: string): boolean {
  const value: boolean | undefined = BOOLEANS.get(text.trim().toLowerCase());
  if (value === undefined) throw expected("true or false", text);
  return value;
}

/** Booleans, as JSON, databases and spreadsheets write them. */
export const booleanForm: Form<boolean> = {
  read(json: Scanner): boolean {
    if (json.tryLiteral("true")) return true;
    if (json.tryLiteral("false")) return false;
    return parseBoolean(readText(json, "true or false"));
  },
  parse: parseBoolean,
  format: String,
};

/** `inner`, or null. An empty string is null too, unless it is a value of `inner`. */
export function nullableForm(inner: Form): Form {
  return {
    ...inner,
    read: (json: Scanner): unknown =>
      json.tryLiteral("null") ||
        (!inner.hasEmpty && !inner.takesEmptyString && json.tryLiteral('""'))
        ? null
        : inner.read(json),
    format: (value: unknown): string =>
      value === null ? "null" : inner.format(value),
    isNullable: true,
  };
}

/** A string that `codec` parses, once `respell` has put it in the codec's terms. */
export function textForm(
  codec: Codec<unknown>,
  textOf: (value: object) => string,
  respell: (text: string) => string = (text) => text.trim(),
): Form<object> {
  const parse = (text: string): object => codec.parse(respell(text)) as object;
  return {
    read: (json: Scanner): object => parse(json.string("a string")),
    parse,
    format: (value: object): string => jsonString(textOf(value)),
  };
}

/** Bytes, in hex. */
export function bytesForm(codec: Codec<unknown>): Form<object> {
  const unmarked = (text: string): string =>
    text.trim().replace(HEX_MARK, "$1$2");
  return { ...textForm(codec, codec.format, unmarked), hasEmpty: true };
}
