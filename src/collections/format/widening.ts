// When two versions of a spec may share a field: one layout must hold the
// values of both, in the bytes that each of them writes.

import {
  boundsOf,
  type Case,
  codecFor,
  limitOf,
  type Primitive,
  type StoredLayout,
  storedLayoutOf,
} from "./stored_layout.ts";

/** These write a number alike, and each holds all that the ones before it do. */
const VARLONGS = ["byte", "short", "int", "int53", "long"];

/** Whether two layouts are the same. */
export function isSameLayout(a: StoredLayout, b: StoredLayout): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The narrowest layout that reads all that `a` and `b` write, if there is one. */
export function widest(
  a: StoredLayout,
  b: StoredLayout,
): StoredLayout | undefined {
  if (isSameLayout(a, b)) return a;
  const joined = join(a, b);
  // A part that gained null may need a marker around it that neither side wrote.
  return joined && isSameLayout(joined, storedLayoutOf(codecFor(joined)))
    ? joined
    : undefined;
}

function join(a: StoredLayout, b: StoredLayout): StoredLayout | undefined {
  if (a.kind !== b.kind) {
    if (b.kind === "nullable") return join(b, a);
    const inner = a.kind === "nullable" && !a.marked && join(a.inner, b);
    return inner ? { ...a, inner } as StoredLayout : undefined;
  }
  if (a.kind === "primitive") return joinPrimitives(a, b as typeof a);
  if (a.kind === "sequence") {
    const others = (b as typeof a).fields;
    if (others.length !== a.fields.length) return undefined;
    const fields = a.fields.map((field, index) => join(field, others[index]));
    return fields.every(isDefined) ? { ...a, fields } : undefined;
  }
  if ("cases" in a) {
    const cases = joinCases(a.cases, (b as typeof a).cases);
    return cases && { ...a, cases };
  }
  // What a wrapper adds, a marker or a prefix, must be the same.
  if (!isSameLayout(a, { ...b, inner: a.inner } as StoredLayout)) {
    return undefined;
  }
  const inner = join(a.inner, (b as typeof a).inner);
  return inner && { ...a, inner };
}

function joinPrimitives(a: Primitive, b: Primitive): Primitive | undefined {
  const ranks = [a, b].map(({ name }) => VARLONGS.indexOf(name));
  if (a.name !== b.name && ranks.includes(-1)) return undefined;
  const outer = (
    side: "min" | "max",
  ): number | bigint | undefined => {
    const [x, y] = [limitOf(a[side]), limitOf(b[side])];
    if (x === undefined || y === undefined) return undefined;
    return (side === "min" ? y < x : y > x) ? y : x;
  };
  return {
    kind: "primitive",
    name: ranks[1] > ranks[0] ? b.name : a.name,
    ...boundsOf(outer("min"), outer("max")),
  };
}

function joinCases(a: readonly Case[], b: readonly Case[]): Case[] | undefined {
  const cases = new Map(a.map((each) => [each.number, each]));
  const names = new Set(a.map(({ name }) => name));
  for (const other of b) {
    const known = cases.get(other.number);
    if (known ? known.name !== other.name : names.has(other.name)) {
      return undefined;
    }
    const layout = known?.layout && join(known.layout, other.layout!);
    if (known?.layout && !layout) return undefined;
    cases.set(other.number, layout ? { ...other, layout } : other);
  }
  return [...cases.values()].sort((x, y) => x.number - y.number);
}

function isDefined<T>(value: T | undefined): value is T {
  return value !== undefined;
}
