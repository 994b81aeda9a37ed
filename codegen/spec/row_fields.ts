// The fields of a collection's rows.

import type { RowField, Type } from "../layout.ts";
import { typeCodec } from "../codecs.ts";
import { JSON_TYPE } from "../rows.ts";
import { readDefault } from "./default_value.ts";
import {
  allOf,
  MEMBER_KEYS,
  Names,
  partKeys,
  placed,
  readPart,
} from "./members.ts";
import type { Scope } from "./scope.ts";
import { isEmpty, type Node, type Pair, readFlag, unexpected } from "./tree.ts";
import { readType } from "./type_expression.ts";

/** The keys of a row's field that is written as a mapping. */
export const ROW_FIELD_KEYS = [...MEMBER_KEYS, "default", "retired"] as const;

const JSON_FIELD = /^\s*json\s*(\?)?\s*$/;

/** The fields as a key finds them. One with a fault has only its place. */
export interface Row {
  readonly byName: ReadonlyMap<string, { place: number; field?: RowField }>;
  /** Absent if any has a fault. */
  readonly fields?: readonly RowField[];
}

function readFieldType(node: Node, scope: Scope): Type | undefined {
  const json = node.kind === "scalar" && JSON_FIELD.exec(node.text);
  if (json) return json[1] ? { kind: "nullable", inner: JSON_TYPE } : JSON_TYPE;
  const type = readType(node, scope);
  if (type?.kind !== "descending") return type;
  return scope.report.add(
    node,
    'a row\'s field has no direction; write "desc" after its name in "key" or in an index',
  );
}

function readRowField(
  { key, value }: Pair,
  names: Names,
  scope: Scope,
): RowField | undefined {
  const { report } = scope;
  const keys = partKeys(value, ROW_FIELD_KEYS, report);
  const name = names.read(key, keys.was);
  const retired = readFlag(keys.retired, report);
  const part = readPart(keys, scope, readFieldType);
  if (!part) return undefined;
  if (retired && !keys.default && !typeCodec(part.type).supportsNull) {
    report.add(
      keys.retired!.key,
      'new rows need a value for a retired field; give it a "default"',
    );
  }
  const given = keys.default &&
    readDefault(keys.default.value, part.type, scope);
  const field = { ...name, ...part, ...given && { default: given }, retired };
  return placed(field, key, scope);
}

/** Reads what follows `fields`. */
export function readRowFields(
  { key, value }: Pair,
  scope: Scope,
): Row | undefined {
  const { report } = scope;
  if (isEmpty(value)) {
    return report.add(key, '"fields" is empty; it needs at least one field');
  }
  if (value.kind !== "mapping") {
    return unexpected(value, "a mapping from each field to its type", report);
  }
  const names = new Names("field", report);
  const fields = value.pairs.map((pair) => readRowField(pair, names, scope));
  const byName = new Map(value.pairs.map(({ key }, place) => [
    key.text,
    { place, field: fields[place] },
  ]));
  return { byName, fields: allOf(fields) };
}
