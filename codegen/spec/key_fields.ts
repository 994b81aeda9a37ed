// The fields of a key or an index: `opened desc`, `each(tags)`, `lower(email)`.

import type { KeyField, RowField } from "../layout.ts";
import { typeText } from "../type_text.ts";
import { elementOf, isJson, isString } from "../rows.ts";
import { allOf, placed } from "./members.ts";
import type { Row } from "./row_fields.ts";
import type { Scope } from "./scope.ts";
import { didYouMean, MAX_FAULTS_WITH_SEARCH, nearest } from "./suggest.ts";
import { asScalar, isEmpty, type Node, unexpected } from "./tree.ts";
import { quote } from "./wording.ts";

type Role = "key" | "index";
type Expression = Omit<KeyField, "place"> & { readonly name: string };

const DIRECTION = /\s(asc|desc)$/;
const CALL = /^(\w+)\s*\((.*)\)$/s;
const FUNCTIONS = ["lower", "each"] as const;

/** A field may have any name, so a text that is one is not taken apart. */
function parse(text: string, { byName }: Row): Expression {
  const found = { descending: false, lower: false, each: false };
  let name = text;
  const direction = !byName.has(name) && DIRECTION.exec(name);
  if (direction) {
    found.descending = direction[1] === "desc";
    name = name.slice(0, direction.index).trim();
  }
  for (const wanted of FUNCTIONS) {
    const call = !byName.has(name) && CALL.exec(name);
    if (!call || call[1] !== wanted) continue;
    found[wanted] = true;
    name = call[2].trim();
  }
  return { name, ...found };
}

function unknownField(name: string, { byName }: Row, scope: Scope): string {
  const [, called] = CALL.exec(name) ?? [];
  if (called) {
    return (FUNCTIONS as readonly string[]).includes(called)
      ? 'the two functions nest only as "lower(each(field))"'
      : `unknown function ${quote(called)}` +
        didYouMean(nearest(called, FUNCTIONS), '; expected "each" or "lower"');
  }
  const last = name.split(/\s/).at(-1)!;
  if (last !== name && byName.has(name.slice(0, -last.length).trim())) {
    return `unexpected ${quote(last)}; only "asc" or "desc" can follow a ` +
      'field, as in "lower(name) desc", and a comma parts two fields';
  }
  const unknown = `unknown field ${quote(name)}`;
  if (scope.report.size >= MAX_FAULTS_WITH_SEARCH) return unknown;
  for (const { field } of byName.values()) {
    if (field?.was === name) return unknown + didYouMean([field.name]);
  }
  return unknown + didYouMean(nearest(name, byName.keys()));
}

/** Why `field` cannot be used as the expression says. */
function misuse(
  { name, each, lower }: Expression,
  { type, retired }: RowField,
  role: Role,
): string | undefined {
  if (retired) return `the retired field ${quote(name)} can be in no ${role}`;
  if (isJson(type)) return `the json field ${quote(name)} can be in no ${role}`;
  if (role === "key" && (each || lower)) {
    return `"${each ? "each" : "lower"}" belongs in an index; ` +
      "a row's key holds its fields as they are";
  }
  const element = elementOf(type);
  const is = `${quote(name)} is ${quote(typeText(type))}`;
  if (each && !element) return `"each" needs an array, and ${is}`;
  if (!lower || isString(each ? element! : type)) return undefined;
  const meant = element && isString(element) ? [`lower(each(${name}))`] : [];
  return `"lower" needs a string, and ${is}${didYouMean(meant)}`;
}

/** Reads the list of a collection's key, or of one of its indexes. */
export function readKey(
  node: Node,
  role: Role,
  row: Row,
  scope: Scope,
): KeyField[] | undefined {
  const { report } = scope;
  if (node.kind !== "list") {
    return unexpected(node, "a list of fields, such as [id]", report);
  }
  if (isEmpty(node)) {
    return report.add(
      node,
      `the ${role} is empty; it needs at least one field`,
    );
  }
  const used = new Set<string>();
  let hasEach = false;
  return allOf(node.items.map((item) => {
    const scalar = asScalar(item, 'a field, such as "opened desc"', report);
    if (!scalar) return undefined;
    const expression = parse(scalar.text, row);
    const { name, descending, each, lower } = expression;
    const { place, field } = row.byName.get(name) ?? {};
    if (place === undefined) {
      return report.add(item, unknownField(name, row, scope));
    }
    if (used.has(name)) {
      return report.add(item, `${quote(name)} is in this ${role} already`);
    }
    used.add(name);
    const fault = field && misuse(expression, field, role);
    if (fault) return report.add(item, fault);
    if (each && hasEach) {
      return report.add(item, 'an index can have only one "each"');
    }
    hasEach ||= each;
    return placed({ place, descending, each, lower }, item, scope);
  }));
}
