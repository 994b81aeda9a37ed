// What fields and cases have in common: a name, a first name and a type.

import type { Member, Part, Type } from "../layout.ts";
import type { Report, Span } from "./report.ts";
import type { Scope } from "./scope.ts";
import {
  asScalar,
  byKey,
  type Keyed,
  type Node,
  type Pair,
  readDoc,
  type Scalar,
  unexpected,
} from "./tree.ts";
import { readType } from "./type_expression.ts";
import { quote } from "./wording.ts";

/** The keys of a tuple's part that is written as a mapping. */
export const PART_KEYS = ["type", "doc"] as const;
/** The keys of a struct's field, or a union's case, that is written as a mapping. */
export const MEMBER_KEYS = [...PART_KEYS, "was"] as const;

/** Notes where `item` is written, and returns it. */
export function placed<T extends object>(
  item: T | undefined,
  span: Span,
  scope: Scope,
): T | undefined {
  if (item) scope.places.set(item, span);
  return item;
}

/** `items`, unless one of them had a fault. */
export function allOf<T>(items: (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : items as T[];
}

/** The keys of a part. A bare type is short for `{ type }`. */
export function partKeys<Key extends string>(
  node: Node,
  allowed: readonly ("type" | Key)[],
  report: Report,
): Keyed<"type" | Key> {
  if (node.kind !== "mapping") {
    const key: Scalar = { ...node, kind: "scalar", text: "type", bare: true };
    const pairs = [{ key, value: node }];
    return byKey({ ...node, kind: "mapping", pairs }, allowed, report);
  }
  const keys = byKey(node, allowed, report);
  if (!keys.type && !keys.meant.has("type")) {
    report.add(
      node,
      'missing key "type"; to nest fields, make an entry of them and use its name',
    );
  }
  return keys;
}

/** Reads a `type` and its `doc`. */
export function readPart(
  keys: Keyed<"type" | "doc">,
  scope: Scope,
  read: (node: Node, scope: Scope) => Type | undefined = readType,
): Part | undefined {
  const doc = readDoc(keys.doc, scope.report);
  const type = keys.type && read(keys.type.value, scope);
  return type && (doc === undefined ? { type } : { type, doc });
}

/** Reports a name that no field, case or index can have. */
export function checkName(
  name: Scalar,
  noun: "field" | "case" | "index",
  report: Report,
): void {
  if (name.text === "") report.add(name, "a name cannot be empty");
  // Only an unusual space gets here, and it looks like indentation.
  if (name.bare && name.text !== name.text.trim()) {
    report.add(
      name,
      `the name ${
        quote(name.text)
      } starts or ends with a space; remove it, or put the name in quotes`,
    );
  }
  if (noun !== "case" && name.text === "__proto__") {
    report.add(
      name,
      `${
        noun === "index" ? "an" : "a"
      } ${noun} cannot be named "__proto__", which JavaScript takes for the prototype`,
    );
  }
}

/** Reads the names of one list's fields or cases. No two share a first name. */
export class Names {
  readonly #noun: "field" | "case";
  readonly #report: Report;
  readonly #byFirstName = new Map<string, string>();

  constructor(noun: "field" | "case", report: Report) {
    this.#noun = noun;
    this.#report = report;
  }

  /** Reads the next name, and its `was` if it has one. */
  read(key: Scalar, was: Pair | undefined): Pick<Member, "name" | "was"> {
    const [name, noun, report] = [key.text, this.#noun, this.#report];
    checkName(key, noun, report);
    const wanted = `the first name that the ${noun} had`;
    const first = was && asScalar(was.value, wanted, report) || key;
    if (first !== key && first.text === "") unexpected(first, wanted, report);
    const owner = this.#byFirstName.get(first.text);
    if (owner !== undefined && owner !== name) {
      const [a, b, shared] = [owner, name, first.text].map(quote);
      report.add(
        first,
        `the ${noun}s ${a} and ${b} both have the first name ${shared}; give the newer one a "was" of its own`,
      );
    }
    this.#byFirstName.set(first.text, name);
    return first.text === name ? { name } : { name, was: first.text };
  }
}

/** Reads a struct's fields or a union's cases. */
export function readMembers(
  node: Node,
  noun: "field" | "case",
  scope: Scope,
): Member[] | undefined {
  const { report } = scope;
  if (node.kind !== "mapping") {
    return unexpected(node, `a mapping from each ${noun} to its type`, report);
  }
  const names = new Names(noun, report);
  return allOf(node.pairs.map(({ key, value }) => {
    const keys = partKeys(value, MEMBER_KEYS, report);
    const name = names.read(key, keys.was);
    const part = readPart(keys, scope);
    return placed(part && { ...name, ...part }, key, scope);
  }));
}
