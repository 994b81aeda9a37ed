// The entries that list things: structs, tuples, enums and unions.

import type { Body, Part } from "../layout.ts";
import { readEnumCases } from "./enum_cases.ts";
import {
  allOf,
  PART_KEYS,
  partKeys,
  placed,
  readMembers,
  readPart,
} from "./members.ts";
import type { Scope } from "./scope.ts";
import { isEmpty, type Node, type Pair, unexpected } from "./tree.ts";

function readParts(node: Node, scope: Scope): Part[] | undefined {
  const { report } = scope;
  if (node.kind !== "list") return unexpected(node, "a list of types", report);
  return allOf(node.items.map((item) => {
    const part = readPart(partKeys(item, PART_KEYS, report), scope);
    return placed(part, item, scope);
  }));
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
