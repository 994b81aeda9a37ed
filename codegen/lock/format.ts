// Lock → text: sorted by id, with a line for each field, so that a diff shows
// the edit and two branches that add entries merge.

import { keyText } from "../../src/collections/index_definition.ts";
import type { Body, ConverterRef, Member, Part, Type } from "../layout.ts";
import { typeTextWith } from "../type_text.ts";
import type { Lock, Locked, LockedRows } from "./lock.ts";

const LINE_WIDTH = 80;
/** One field or case, as `JSON.stringify` spreads it over lines. */
const LIST_ITEM = /^ {8}\{\n(?: {10}.*\n)+ {8}\},?$/gm;

/** A type expression that names an entry by its id, which outlives its name. */
export function lockedType(type: Type): string {
  return typeTextWith(type, (entry) => `<${entry.id}>`);
}

/** A converter, in one spelling. */
export function converterText({ module, name }: ConverterRef): string {
  return name === "default" ? module : `${module}#${name}`;
}

function member({ name, was, type }: Part & Partial<Member>): object {
  return { name, was, type: lockedType(type) };
}

function rowsJson({ fields, key, indexes }: LockedRows): object {
  return {
    fields: fields.map((field) => ({
      ...member(field),
      default: field.default,
      added: field.added || undefined,
    })),
    key: keyText(key),
    indexes: indexes.length > 0 ? indexes : undefined,
  };
}

function bodyJson(body: Body): object {
  switch (body.kind) {
    case "struct":
      return { struct: body.fields.map(member) };
    case "tuple":
      return { tuple: body.parts.map(member) };
    case "union":
      return { union: body.cases.map(member) };
    case "enum":
      return {
        enum: body.cases.toSorted((a, b) => a.number - b.number)
          .map(({ name, was, number }) => ({ name, was, number })),
      };
    case "type":
      return {
        type: lockedType(body.type),
        // As texts, because JSON tools round large numbers.
        min: body.min?.toString(),
        max: body.max?.toString(),
        convert: body.convert && converterText(body.convert),
      };
  }
}

function lockedJson({ name, removed, prefix, entry, rows }: Locked): object {
  const body = rows ? rowsJson(rows) : entry && bodyJson(entry.body);
  return { name, removed: removed || undefined, prefix, ...body };
}

/** Joins an item's lines only where a formatter would leave them joined. */
function onOneLine(item: string): string {
  const line = item.replace(/\n +/g, " ");
  return line.length <= LINE_WIDTH && /^[ -~]*$/.test(line) ? line : item;
}

/** A lock keeps version 1, which every release reads, until it needs more. */
function needsVersion2({ entry, rows }: Locked): boolean {
  const body: object = entry?.body ?? {};
  const { fields, cases = fields } = body as Record<string, Partial<Member>[]>;
  return !!rows || !!cases?.some(({ was }) => was !== undefined);
}

/** The text of a lock file. Equal locks have equal texts. */
export function formatLock(lock: Lock): string {
  const all = [...lock.keys()].sort().map((id) => lock.get(id)!);
  const section = (items: readonly Locked[]): object =>
    Object.fromEntries(items.map((locked) => [locked.id, lockedJson(locked)]));
  const collections = all.filter(({ rows }) => rows);
  const json = {
    version: all.some(needsVersion2) ? 2 : 1,
    encodings: section(all.filter(({ rows }) => !rows)),
    collections: collections.length > 0 ? section(collections) : undefined,
  };
  const text = JSON.stringify(json, null, 2);
  return `${text.replace(LIST_ITEM, onOneLine)}\n`;
}
