// Which of today's fields or cases is which of the locked ones.

import type { Member, Type } from "../layout.ts";
import { fold } from "../spec/suggest.ts";

interface Named {
  readonly name: string;
  readonly was?: string;
}

/** An item as it was and as it is, with its two positions. */
export interface Match<T> {
  readonly before: T;
  readonly after: T;
  readonly from: number;
  readonly to: number;
  /** Whether the spec does not say that these two are one. */
  readonly isInferred?: boolean;
}

/** How two lists differ. */
export interface Pairing<T> {
  readonly matches: readonly Match<T>[];
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

/** The name that an item had when it was made. */
export function firstName({ name, was }: Named): string {
  return was ?? name;
}

/** Gives what an old and a new item must share to be one, or nothing. */
type Rule<T> = readonly [
  ofBefore: (item: T, position: number) => string | undefined,
  ofAfter: (item: T, position: number) => string | undefined,
  isInferred?: boolean,
];

const STATED: readonly Rule<Named>[] = [
  [firstName, firstName],
  [({ name }) => name, ({ was }) => was],
  [({ name }) => name, ({ name }) => name],
];

/** Pairs cases. A case's name is its value, so only the spec can say that it was renamed. */
export function pairCases<T extends Named>(
  before: readonly T[],
  after: readonly T[],
): Pairing<T> {
  return pairBy(before, after, STATED);
}

/**
 * Pairs a struct's fields. A rename is inferred from the same words in another
 * spelling, or from a new name in an old one's place, if no other renamed field
 * is of a like type: two such fields could have traded places.
 */
export function pairFields(
  before: readonly Member[],
  after: readonly Member[],
): Pairing<Member> {
  const spelling = ({ name }: Named): string => fold(name);
  const rules: Rule<Member>[] = [...STATED, [spelling, spelling, true]];
  const named = pairBy(before, after, rules);
  if (before.length !== after.length) return named;
  const counts = new Map<string, number>();
  for (const family of named.removed.map(({ type }) => familyOf(type))) {
    counts.set(family, (counts.get(family) ?? 0) + 1);
  }
  const placeIfAlone = ({ type }: Member, position: number) =>
    counts.get(familyOf(type)) === 1 ? `${position}` : undefined;
  const place = (_: Member, position: number): string => `${position}`;
  return pairBy(before, after, [...rules, [placeIfAlone, place, true]]);
}

/** Equal for two types of which one might be taken for the other. */
function familyOf(type: Type): string {
  if (type.kind === "builtin") {
    return type.valueType.replace("bigint", "number");
  }
  if (type.kind !== "entry") {
    return familyOf(type.inner) + (type.kind === "array" ? "[]" : "");
  }
  const { body } = type.entry;
  if (body.kind === "type") return familyOf(body.type);
  return body.kind === "tuple" ? "struct" : body.kind;
}

/** Applies each rule in turn to the items that no earlier one has paired. */
function pairBy<T>(
  before: readonly T[],
  after: readonly T[],
  rules: readonly Rule<T>[],
): Pairing<T> {
  const removed = new Map(before.entries());
  const added = new Map(after.entries());
  const matches: Match<T>[] = [];
  for (const [ofBefore, ofAfter, isInferred] of rules) {
    const positions = new Map<string | undefined, number>();
    for (const [from, item] of removed) {
      const key = ofBefore(item, from);
      // A key that two items share pairs neither.
      if (key !== undefined) positions.set(key, positions.has(key) ? -1 : from);
    }
    for (const [to, item] of added) {
      const from = positions.get(ofAfter(item, to)) ?? -1;
      if (!removed.delete(from)) continue;
      added.delete(to);
      matches.push({ before: before[from], after: item, from, to, isInferred });
    }
  }
  return {
    matches: matches.sort((a, b) => a.to - b.to),
    removed: [...removed.values()],
    added: [...added.values()],
  };
}
