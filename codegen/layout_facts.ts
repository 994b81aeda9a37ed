// What follows from a layout: its facts, and how a spec would write it.

import type { Facts } from "../src/encoding/codec.ts";
import {
  arrayFacts,
  boundedFacts,
  choiceFacts,
  convertedFacts,
  descendingFacts,
  nullableFacts,
  prefixBytes,
  prefixedFacts,
  sequenceFacts,
} from "../src/encoding/facts.ts";
import type { Alias, Body, Entry, NumericName, Type } from "./layout.ts";

/** The facts of a type expression. */
export function typeFacts(type: Type): Facts {
  switch (type.kind) {
    case "builtin":
      return type.facts;
    case "entry":
      return type.entry.facts;
    case "nullable":
      return nullableFacts(typeFacts(type.inner));
    case "array":
      return arrayFacts(typeFacts(type.inner));
    case "descending":
      return descendingFacts(typeFacts(type.inner));
  }
}

/** The facts of an entry with this body and prefix. */
export function entryFacts(
  body: Body,
  prefix: number | string | undefined,
): Facts {
  const facts = body.kind === "type"
    ? typeFacts(body.type)
    : compositeFacts(body);
  const stored = body.kind === "type" && hasRange(body)
    ? boundedFacts(facts, body.min, body.max)
    : facts;
  const whole = prefix === undefined
    ? stored
    : prefixedFacts(stored, prefixBytes(prefix));
  if (body.kind !== "type" || !body.convert) return whole;
  return convertedFacts(whole, `${body.convert.module}#${body.convert.name}`);
}

function compositeFacts(body: Exclude<Body, Alias>): Facts {
  switch (body.kind) {
    case "struct":
      return sequenceFacts(
        body.fields.map(({ name, type }) => [name, typeFacts(type)]),
      );
    case "tuple":
      return sequenceFacts(
        body.parts.map(({ type }, index) => [index, typeFacts(type)]),
      );
    case "enum":
      return choiceFacts(body.cases.map(({ name, number }) => [name, number]));
    case "union":
      return choiceFacts(
        body.cases.map((
          { name, type },
          number,
        ) => [name, number, typeFacts(type)]),
      );
  }
}

/** Whether an entry has `min` or `max`. */
export function hasRange(alias: Alias): boolean {
  return alias.min !== undefined || alias.max !== undefined;
}

/** The primitive whose numbers `type` holds, seen through `?`, `desc` and plain entries. */
export function numericOf(type: Type): NumericName | undefined {
  if (type.kind === "builtin") return type.numeric;
  if (type.kind !== "entry") {
    return type.kind === "array" ? undefined : numericOf(type.inner);
  }
  const { body } = type.entry;
  return body.kind === "type" && !body.convert
    ? numericOf(body.type)
    : undefined;
}

const SUFFIXES = { nullable: "?", array: "[]", descending: " desc" } as const;

/** A type expression as a spec writes it. */
export function typeText(type: Type): string {
  return typeTextWith(type, (entry) => entry.name);
}

/** A type expression in which `nameOf` gives the word for an entry. */
export function typeTextWith(
  type: Type,
  nameOf: (entry: Entry) => string,
): string {
  if (type.kind === "builtin") return type.name;
  if (type.kind === "entry") return nameOf(type.entry);
  return typeTextWith(type.inner, nameOf) + SUFFIXES[type.kind];
}
