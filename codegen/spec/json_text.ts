// A part of a spec → the JSON text that a `json` field stores for it.

import { allOf } from "./members.ts";
import { parseReal } from "./numbers.ts";
import type { Report } from "./report.ts";
import { isBlank, isNull, type Node, unexpected } from "./tree.ts";

/** With no type to go by, a word without quotes means what it does in YAML. */
function jsonValue(node: Node, report: Report): unknown {
  if (node.kind === "list") {
    return allOf(node.items.map((item) => jsonValue(item, report)));
  }
  if (node.kind === "mapping") {
    const values = node.pairs.map(({ value }) => jsonValue(value, report));
    return allOf(values) && Object.fromEntries(
      node.pairs.map(({ key }, index) => [key.text, values[index]]),
    );
  }
  const { text, bare } = node;
  if (!bare) return text;
  if (isBlank(node)) return unexpected(node, "a JSON value", report);
  if (isNull(node)) return null;
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  const number = parseReal(text);
  if (Number.isNaN(number)) return text;
  const isRounded = /^[-+]?\d+$/.test(text) && !Number.isSafeInteger(number);
  return Number.isFinite(number) && !isRounded
    ? number
    : unexpected(node, "a number that JavaScript can hold", report);
}

/** The text that `JSON.stringify` gives for the value at `node`. */
export function jsonText(node: Node, report: Report): string | undefined {
  return JSON.stringify(jsonValue(node, report));
}
