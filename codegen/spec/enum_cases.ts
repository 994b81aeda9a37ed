// The cases of an enum, as a list of names or as a mapping to their numbers.

import type { EnumCase } from "../layout.ts";
import { allOf, Names, placed } from "./members.ts";
import { readUint } from "./numbers.ts";
import type { Report } from "./report.ts";
import type { Scope } from "./scope.ts";
import { asScalar, byKey, type Node, type Pair, unexpected } from "./tree.ts";
import { quote } from "./wording.ts";

/** A case as written. In a list, its number is its position. */
interface WrittenCase {
  readonly name?: Node;
  readonly number?: Node | number;
  readonly was?: Pair;
}

/** The name or the number of a case, either alone or as `{ [key], was }`. */
function withWas(
  node: Node,
  key: "name" | "number",
  report: Report,
): WrittenCase {
  if (node.kind !== "mapping") return { [key]: node };
  if (!node.pairs.some((pair) => pair.key.text === key)) {
    const example = key === "name" ? "name: canceled" : "number: 2";
    report.add(
      node,
      `missing key "${key}"; a renamed case is written { ${example}, was: cancelled }`,
    );
    return {};
  }
  const keys = byKey(node, [key, "was"], report);
  return { [key]: keys[key]!.value, was: keys.was };
}

/** Reads what follows `enum`. */
export function readEnumCases(
  node: Node,
  scope: Scope,
): EnumCase[] | undefined {
  const { report } = scope;
  if (node.kind === "scalar") {
    const wanted = "a list of cases, or a mapping from each to its number";
    return unexpected(node, wanted, report);
  }
  const written: WrittenCase[] = node.kind === "list"
    ? node.items.map((item, number) => ({
      number,
      ...withWas(item, "name", report),
    }))
    : node.pairs.map(({ key, value }) => ({
      name: key,
      ...withWas(value, "number", report),
    }));
  const names = new Names("case", report);
  const seen = new Set<string>();
  const owners = new Map<number, string>();
  return allOf(written.map(({ name, number: given, was }) => {
    const key = name && asScalar(name, "the name of a case", report);
    const number = typeof given === "object" ? readUint(given, report) : given;
    if (!key || number === undefined) return undefined;
    if (seen.has(key.text)) {
      report.add(key, `duplicate case ${quote(key.text)}`);
    }
    if (typeof given === "object" && owners.has(number)) {
      const owner = quote(owners.get(number)!);
      report.add(given, `duplicate number ${number}; the case ${owner} has it`);
    }
    seen.add(key.text);
    owners.set(number, key.text);
    return placed({ ...names.read(key, was), number }, key, scope);
  }));
}
