// What an entry is made of, at any depth.

import type { Body, Entry, Type } from "./layout.ts";

function typesOf(body: Body): Type[] {
  if (body.kind === "enum") return [];
  if (body.kind === "type") return [body.type];
  if (body.kind === "tuple") return body.parts.map(({ type }) => type);
  return (body.kind === "struct" ? body.fields : body.cases)
    .map(({ type }) => type);
}

/** Makes a test of whether a type is or uses one that `isWanted`, at any depth. */
export function usesAny(
  isWanted: (type: Type) => boolean,
): (type: Type) => boolean {
  // An entry may be used many times over, so each is searched once.
  const known = new Map<Entry, boolean>();
  const inType = (type: Type): boolean => {
    if (isWanted(type)) return true;
    if (type.kind === "builtin") return false;
    return type.kind === "entry" ? inEntry(type.entry) : inType(type.inner);
  };
  const inEntry = (entry: Entry): boolean => {
    if (!known.has(entry)) known.set(entry, typesOf(entry.body).some(inType));
    return known.get(entry)!;
  };
  return inType;
}
