import { readFileSync } from "node:fs";
import { DefaultEncodingRegistry } from "@ordkey/ordkey";

if (!globalThis.Temporal) await import("temporal-polyfill/global");

export const registry = new DefaultEncodingRegistry();

/** The rows of a file in the folder `data`. */
export function rowsOf(name) {
  return readFileSync(new URL(`./data/${name}.jsonl`, import.meta.url), "utf8")
    .trimEnd().split("\n").map((line) => JSON.parse(line));
}

/** The rows of a file of values, by alias. */
export function rowsByAlias(name) {
  const groups = new Map();
  for (const row of rowsOf(name)) {
    groups.set(row.encoding, [...groups.get(row.encoding) ?? [], row]);
  }
  return groups;
}

/** The value that a row's text stands for. */
export function valueOf(encoding, text) {
  return text === null ? null : encoding.fromString(text);
}
