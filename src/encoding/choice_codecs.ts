import { inField } from "../wire/fault.ts";
import type { Input } from "../wire/input.ts";
import { readVaruint, writeVaruint } from "../wire/varuint.ts";
import { checkObject, unknownNumber } from "./checks.ts";
import type { Codec } from "./codec.ts";
import { choiceFacts } from "./facts.ts";
import { escapeText } from "./text/escape.ts";
import { formatItem, formatList, ListParser } from "./text/list.ts";
import { parseName, unknownName } from "./text/names.ts";

/** An enum whose cases have distinct names and numbers. */
export function enumCodec(
  cases: readonly (readonly [string, number])[],
): Codec<string> {
  const numbers = new Map(cases);
  const byNumber = new Map(cases.map(([name, number]) => [number, name]));
  const names = [...numbers.keys()];
  const numberOf = (name: string): number => {
    const number = numbers.get(name);
    if (number === undefined) throw unknownName(name, names);
    return number;
  };
  const read = (input: Input): string => {
    const start = input.at;
    const number = readVaruint(input);
    const name = byNumber.get(number);
    if (name === undefined) throw unknownNumber(number, start);
    return name;
  };
  return {
    ...choiceFacts(cases),
    valueType: "string",
    write: (bytes, at, name) => writeVaruint(bytes, at, numberOf(name)),
    read,
    skip: read,
    compare: (a, b) => numberOf(a) - numberOf(b),
    format: escapeText,
    parse: (text) => parseName(text, names),
  };
}

interface Variant {
  case: string;
  value: unknown;
}

/** A union whose cases have distinct names, and are numbered from 0. */
export function unionCodec(
  cases: readonly (readonly [string, Codec<unknown>])[],
): Codec<Variant> {
  const types = new Map(cases);
  const typeOf = (name: string): Codec<unknown> => types.get(name)!;
  const tag = enumCodec(cases.map(([name], number) => [name, number]));
  const each = (step: "read" | "skip") => (input: Input): Variant => {
    const name = inField("case", () => tag.read(input));
    return {
      case: name,
      value: inField("value", () => typeOf(name)[step](input)),
    };
  };
  return {
    ...choiceFacts(cases.map(([name, type], number) => [name, number, type])),
    valueType: "object",
    write(bytes, at, variant) {
      checkObject(variant);
      const name = variant.case;
      at = inField("case", () => tag.write(bytes, at, name));
      return inField(
        "value",
        () => typeOf(name).write(bytes, at, variant.value),
      );
    },
    read: each("read"),
    skip: each("skip"),
    compare: (a, b) =>
      tag.compare(a.case, b.case) || typeOf(a.case).compare(a.value, b.value),
    format: ({ case: name, value }) =>
      formatList([formatItem(tag, name), formatItem(typeOf(name), value)]),
    parse(text) {
      const list = new ListParser(text);
      const name = list.next("case", tag);
      const value = list.next("value", typeOf(name));
      list.end();
      return { case: name, value };
    },
  };
}
