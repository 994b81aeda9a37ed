// The entries that list things: structs, tuples, enums and unions.

import type { Body, EnumCase, Member, Part } from "../layout.ts";
import { readUint } from "./numbers.ts";
import type { Report, Span } from "./report.ts";
import type { Scope } from "./scope.ts";
import {
  asScalar,
  byKey,
  isBlank,
  type Node,
  type Pair,
  readDoc,
  type Scalar,
  unexpected,
} from "./tree.ts";
import { readType } from "./type_expression.ts";
import { quote } from "./wording.ts";

/** The keys of a field that is written as a mapping. */
export const PART_KEYS = ["type", "doc"] as const;

function placed<T extends object>(
  item: T | undefined,
  span: Span,
  scope: Scope,
): T | undefined {
  if (item) scope.places.set(item, span);
  return item;
}

function allOf<T>(items: (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : items as T[];
}

function readPart(node: Node, scope: Scope): Part | undefined {
  if (node.kind !== "mapping") {
    const type = readType(node, scope);
    return type && { type };
  }
  const keys = byKey(node, PART_KEYS, scope.report);
  const doc = readDoc(keys.doc, scope.report);
  if (!keys.type && !keys.meant.has("type")) {
    scope.report.add(
      node,
      'missing key "type"; to nest fields, make an entry of them and use its name',
    );
  }
  const type = keys.type && readType(keys.type.value, scope);
  return type && { type, doc };
}

function checkName(name: Scalar, report: Report): void {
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
}

function readMembers(
  node: Node,
  noun: "field" | "case",
  scope: Scope,
): Member[] | undefined {
  const { report } = scope;
  if (node.kind !== "mapping") {
    return unexpected(node, `a mapping from each ${noun} to its type`, report);
  }
  return allOf(node.pairs.map(({ key, value }) => {
    checkName(key, report);
    if (noun === "field" && key.text === "__proto__") {
      report.add(
        key,
        'a field cannot be named "__proto__", which JavaScript takes for the prototype',
      );
    }
    const part = readPart(value, scope);
    return placed(part && { name: key.text, ...part }, key, scope);
  }));
}

function readParts(node: Node, scope: Scope): Part[] | undefined {
  if (node.kind !== "list") {
    return unexpected(node, "a list of types", scope.report);
  }
  return allOf(
    node.items.map((item) => placed(readPart(item, scope), item, scope)),
  );
}

function readEnumCases(node: Node, scope: Scope): EnumCase[] | undefined {
  const { report } = scope;
  if (node.kind === "scalar") {
    const wanted = "a list of cases, or a mapping from each to its number";
    return unexpected(node, wanted, report);
  }
  const names = new Set<string>();
  const owners = new Map<number, string>();
  const readCase = (key: Node, at: Span, number?: number) => {
    const scalar = asScalar(key, "the name of a case", report);
    if (!scalar || number === undefined) return undefined;
    const name = scalar.text;
    checkName(scalar, report);
    if (names.has(name)) report.add(key, `duplicate case ${quote(name)}`);
    if (owners.has(number)) {
      const owner = quote(owners.get(number)!);
      report.add(at, `duplicate number ${number}; the case ${owner} has it`);
    }
    names.add(name);
    owners.set(number, name);
    return placed({ name, number }, key, scope);
  };
  return allOf(
    node.kind === "list"
      ? node.items.map((item, index) => readCase(item, item, index))
      : node.pairs.map(({ key, value }) =>
        readCase(key, value, readUint(value, report))
      ),
  );
}

function isEmpty(node: Node): boolean {
  if (node.kind === "scalar") return isBlank(node);
  return (node.kind === "list" ? node.items : node.pairs).length === 0;
}

const ITEMS = { struct: "field", tuple: "part", enum: "case", union: "case" };

/** Reads what follows `struct`, `tuple`, `enum` or `union`. */
export function readComposite(
  { key, value }: Pair,
  scope: Scope,
): Body | undefined {
  const kind = key.text as keyof typeof ITEMS;
  if (isEmpty(value)) {
    return scope.report.add(
      key,
      `the ${kind} is empty; it needs at least one ${ITEMS[kind]}`,
    );
  }
  switch (kind) {
    case "struct": {
      const fields = readMembers(value, "field", scope);
      return fields && { kind, fields };
    }
    case "tuple": {
      const parts = readParts(value, scope);
      return parts && { kind, parts };
    }
    case "enum": {
      const cases = readEnumCases(value, scope);
      return cases && { kind, cases };
    }
    case "union": {
      const cases = readMembers(value, "case", scope);
      return cases && { kind, cases };
    }
  }
}
