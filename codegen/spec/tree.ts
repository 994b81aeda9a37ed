// A spec as written, with places. Scalars stay text, so that `no`, `null` and
// `007` mean what was typed; each reader decides what it accepts.

import type { Report, Span } from "./report.ts";
import { didYouMean, nearest } from "./suggest.ts";
import { oneOf, quote } from "./wording.ts";

/** Any part of a spec. */
export type Node = Scalar | List | Mapping;

/** A text, or something else that was typed as one word. */
export interface Scalar extends Span {
  readonly kind: "scalar";
  readonly text: string;
  /** Whether it has no quotes, and so may be a number. */
  readonly bare: boolean;
}

/** A YAML sequence or a JSON array. */
export interface List extends Span {
  readonly kind: "list";
  readonly items: readonly Node[];
}

/** A YAML mapping or a JSON object. Its keys are distinct. */
export interface Mapping extends Span {
  readonly kind: "mapping";
  readonly pairs: readonly Pair[];
}

/** A key and its value. */
export interface Pair {
  readonly key: Scalar;
  readonly value: Node;
}

/** Whether `node` was left out, as after `struct:`. */
export function isBlank(node: Node): boolean {
  return node.kind === "scalar" && node.bare && node.text === "";
}

/** Whether `node` was left out, or is a list or a mapping of nothing. */
export function isEmpty(node: Node): boolean {
  if (node.kind === "scalar") return isBlank(node);
  return (node.kind === "list" ? node.items : node.pairs).length === 0;
}

/** Whether `node` is one of YAML's words for null. */
export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.bare &&
    /^(null|Null|NULL|~)$/.test(node.text);
}

/** Reports that `node` is not what was `wanted`. */
export function unexpected(
  node: Node,
  wanted: string,
  report: Report,
): undefined {
  const found = node.kind !== "scalar"
    ? `a ${node.kind}`
    : isBlank(node)
    ? "nothing"
    : quote(node.text);
  return report.add(node, `expected ${wanted}, got ${found}`);
}

/** `node`, if it is a scalar that was not left out. */
export function asScalar(
  node: Node,
  wanted: string,
  report: Report,
): Scalar | undefined {
  return node.kind === "scalar" && !isBlank(node)
    ? node
    : unexpected(node, wanted, report);
}

/** A mapping's pairs under their keys, and the keys that others seem to mean. */
export type Keyed<Key extends string> = { readonly [K in Key]?: Pair } & {
  /** A misspelt key is one fault, so these are not reported as missing too. */
  readonly meant: ReadonlySet<string>;
};

/** Sorts out a mapping that may hold only `keys`. */
export function byKey<Key extends string>(
  mapping: Mapping,
  keys: readonly Key[],
  report: Report,
): Keyed<Key> {
  const found: { [K in Key]?: Pair } = {};
  const meant = new Set<string>();
  for (const pair of mapping.pairs) {
    const name = pair.key.text as Key;
    if (keys.includes(name)) {
      found[name] = pair;
      continue;
    }
    const suggestions = nearest(name, keys);
    for (const key of suggestions) meant.add(key);
    const advice = didYouMean(suggestions, `; expected ${oneOf(keys)}`);
    report.add(pair.key, `unknown key ${quote(name)}${advice}`);
  }
  return { ...found, meant };
}

/** Reads `true` or `false`. */
export function readBoolean(node: Node, report: Report): boolean | undefined {
  const word = node.kind === "scalar" ? node.text.toLowerCase() : "";
  if (word === "true" || word === "false") return word === "true";
  return unexpected(node, "true or false", report);
}

/** Reads a flag, which is off unless it is given. */
export function readFlag(pair: Pair | undefined, report: Report): boolean {
  return (pair && readBoolean(pair.value, report)) ?? false;
}

/** The text of a `doc`, with `\n` between its lines. */
export function readDoc(
  pair: Pair | undefined,
  report: Report,
): string | undefined {
  if (!pair) return undefined;
  const { value } = pair;
  if (value.kind !== "scalar") {
    return unexpected(value, "a text (put it in quotes)", report);
  }
  return value.text.replace(/\r\n?/g, "\n").trim() || undefined;
}
