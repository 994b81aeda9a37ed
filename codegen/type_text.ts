// How a spec writes a type, and which numbers it holds.

import type { Alias, Entry, NumericName, Type } from "./layout.ts";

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
