// Lock → text: sorted by id, with a line for each field, so that a diff shows
// the edit and two branches that add entries merge.

import type { Body, ConverterRef, Type } from "../layout.ts";
import { typeTextWith } from "../type_text.ts";
import { type Lock, LOCK_VERSION, type Locked } from "./lock.ts";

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

function bodyJson(body: Body): object {
  const member = ({ name, type }: { name?: string; type: Type }): object => ({
    name,
    type: lockedType(type),
  });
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
          .map(({ name, number }) => ({ name, number })),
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

function lockedJson({ name, removed, prefix, entry }: Locked): object {
  const body = entry && bodyJson(entry.body);
  return { name, removed: removed || undefined, prefix, ...body };
}

/** Joins an item's lines only where a formatter would leave them joined. */
function onOneLine(item: string): string {
  const line = item.replace(/\n +/g, " ");
  return line.length <= LINE_WIDTH && /^[ -~]*$/.test(line) ? line : item;
}

/** The text of a lock file. Equal locks have equal texts. */
export function formatLock(lock: Lock): string {
  const encodings = Object.fromEntries(
    [...lock.keys()].sort().map((id) => [id, lockedJson(lock.get(id)!)]),
  );
  const text = JSON.stringify({ version: LOCK_VERSION, encodings }, null, 2);
  return `${text.replace(LIST_ITEM, onOneLine)}\n`;
}
