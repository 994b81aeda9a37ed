// An enum is its case's number, as a `uint`. A union adds that case's value.

import { expected, type Fault, inField } from "../../wire/fault.ts";
import type { Input } from "../../wire/input.ts";
import { readVaruint, writeVaruint } from "../../wire/varuint.ts";
import { checkObject } from "../checks.ts";
import {
  type Case,
  type Codec,
  type LayoutInfo,
  referenceOf,
} from "../codec.ts";
import { escapeText } from "../text/escape.ts";
import { formatItem, formatList, ListParser } from "../text/list.ts";
import { parseName, unknownName } from "../text/names.ts";
import { fingerprint } from "./fingerprint.ts";

interface Variant {
  case: string;
  value: unknown;
}

/** An enum whose cases have distinct names and numbers. */
export function enumCodec(
  cases: readonly Case[],
  valueType = "string",
): Codec<string> {
  const numbers = new Map(cases.map(({ name, number }) => [name, number]));
  const byNumber = new Map(cases.map(({ name, number }) => [number, name]));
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
    layout: { kind: "enum", cases },
    ...choiceInfo(cases),
    valueType,
    write: (bytes, at, name) => writeVaruint(bytes, at, numberOf(name)),
    read,
    skip: read,
    compare: (a, b) => numberOf(a) - numberOf(b),
    format: escapeText,
    parse: (text) => parseName(text, names),
  };
}

/** A union whose cases have distinct names and numbers, and each a codec. */
export function unionCodec(
  cases: readonly Case[],
  valueType = "object",
): Codec<Variant> {
  const types = new Map(cases.map(({ name, codec }) => [name, codec]));
  const typeOf = (name: string): Codec<unknown> => types.get(name)!;
  const tag = enumCodec(cases);
  const each = (step: "read" | "skip") => (input: Input): Variant => {
    const name = inField("case", () => tag.read(input));
    return {
      case: name,
      value: inField("value", () => typeOf(name)[step](input)),
    };
  };
  const reference = (): Codec<Variant> =>
    unionCodec(cases.map((it) => ({ ...it, codec: referenceOf(it.codec!) })));
  return {
    layout: { kind: "union", cases },
    ...choiceInfo(cases),
    valueType,
    reference: cases.find(({ codec }) => codec!.reference) && reference,
    write(bytes, at, variant) {
      checkObject(variant);
      // Read once: were a getter to change its answer, the key would be corrupt.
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

/** The fault for a stored `number`, read from `start` on, that no case has. */
export function unknownNumber(number: number, start: number): Fault {
  return expected("the number of a known case", number, start);
}

function choiceInfo(cases: readonly Case[]): LayoutInfo {
  const nowhere = new Uint8Array();
  const widths = new Set(cases.map(({ number, codec }) => {
    const tag = writeVaruint(nowhere, 0, number);
    return codec ? codec.fixedWidth && tag + codec.fixedWidth : tag;
  }));
  return {
    fingerprint: fingerprint(
      "choice",
      cases.toSorted((a, b) => a.number - b.number)
        .map(({ name, number, codec }) => [name, number, codec?.fingerprint]),
    ),
    hasPrefix0x00: true,
    fixedWidth: widths.size === 1 ? [...widths][0] : undefined,
  };
}
