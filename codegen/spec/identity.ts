// What tells entries apart: their names, ids and prefixes.

import { toHex } from "../../src/bytes/hex.ts";
import { EncodingId } from "../../src/encoding/encoding_id.ts";
import { prefixBytes } from "../../src/encoding/layouts/mod.ts";
import {
  MAX_NAME_LENGTH,
  MAX_PREFIX_LENGTH,
  MAX_URN_LENGTH,
} from "./limits.ts";
import { readUint } from "./numbers.ts";
import type { Report } from "./report.ts";
import { type Node, unexpected } from "./tree.ts";
import { quote } from "./wording.ts";

const NAME = /^(?=\p{IDS}\p{IDC}*$)\p{L}[\p{L}\p{M}\p{Nd}_]*$/u;
/** Without quotes, other YAML tools would not read these as texts. */
const NOT_TEXT =
  /^([-+]?(\.?\d[\d_.]*(e[-+]?\d+)?|0[xob][\da-f_]+|\.inf|\.nan)|true|false|null|~|)$/i;

/** Why `name` cannot be an entry's, among `names`. */
export function nameFault(
  name: string,
  names: ReadonlySet<string>,
): string | undefined {
  if (name.length > MAX_NAME_LENGTH) {
    return `it is longer than the limit of ${MAX_NAME_LENGTH} characters`;
  }
  if (!NAME.test(name)) {
    return 'a name starts with a capital letter, and goes on with letters, digits and "_"';
  }
  if (/^\p{Ll}/u.test(name)) {
    const capital = name.replace(/^./u, (letter) => letter.toUpperCase());
    return `lower-case names are kept for built-in types; try ${
      quote(capital)
    }`;
  }
  if (name === "NaN" || name === "Infinity") {
    return "it is a number in JavaScript";
  }
  const stem = name.replace(/Encoding$/, "");
  if (stem !== name && names.has(stem)) {
    return `the class of the entry ${quote(stem)} has that name`;
  }
}

/** The id of an entry that gives none. A URN holds only ASCII. */
export function defaultId(namespace: string, name: string): string {
  return `${namespace}:${encodeURIComponent(name)}`;
}

/** Whether `text` can be an encoding's id. */
export function isUrn(text: string): boolean {
  try {
    new EncodingId(text);
    return true;
  } catch {
    return false;
  }
}

/** Reads a `namespace` or an `id`. Only the second may end in `[]`. */
export function readUrn(
  node: Node,
  key: "namespace" | "id",
  report: Report,
): string | undefined {
  const text = node.kind === "scalar" ? node.text : "";
  if (text.length > MAX_URN_LENGTH) {
    return report.add(
      node,
      `the ${key} is longer than the limit of ${MAX_URN_LENGTH} characters`,
    );
  }
  if (isUrn(text) && (key === "id" || !text.endsWith("[]"))) return text;
  const example = `urn:example:shop${key === "id" ? ":OrderKey" : ""}`;
  const wanted = `a URN such as "${example}" as the ${key}${urnRule(text)}`;
  return unexpected(node, wanted, report);
}

/** The rule of RFC 8141 that a text which opens like a URN breaks. */
function urnRule(text: string): string {
  const [, scheme, authority, rest] = /^(urn):([^:]*):?(.*)$/is.exec(text) ??
    [];
  if (!scheme) return "";
  if (scheme !== "urn" || !/^[a-z\d][a-z\d-]{0,30}[a-z\d]$/.test(authority)) {
    return ' (after "urn:" come 2 to 32 lower-case letters, digits or inner hyphens)';
  }
  if (rest === "") return ' (it needs another ":" and a name)';
  const stray = /[^\w.~!$&'()*+,;=:@/%-]|^\/|%(?![\da-f]{2})/iu.exec(rest)?.[0];
  return stray ? ` (${quote(stray)} cannot stand there)` : "";
}

/** Reads a `prefix`. */
export function readPrefix(
  node: Node,
  report: Report,
): number | string | undefined {
  if (node.kind !== "scalar" || (node.bare && NOT_TEXT.test(node.text))) {
    return readUint(node, report, ", or a text in quotes");
  }
  if (node.text.length <= MAX_PREFIX_LENGTH) return node.text;
  return report.add(
    node,
    `the prefix is longer than the limit of ${MAX_PREFIX_LENGTH} characters`,
  );
}

/** A prefix as messages give it: `7 (bytes 07)`. */
export function prefixText(prefix: number | string): string {
  const shown = typeof prefix === "number" ? prefix : quote(prefix);
  return `${shown} (bytes ${prefixHex(prefix)})`;
}

function prefixHex(prefix: number | string): string {
  return toHex(Uint8Array.from(prefixBytes(prefix)));
}

/** The pairs of owners, each in the order given, where one prefix begins the other. */
export function prefixClashes<T extends { readonly prefix?: number | string }>(
  owners: readonly T[],
): [earlier: T, later: T][] {
  const sorted = owners.flatMap(({ prefix }, index) =>
    prefix === undefined ? [] : [{ index, hex: prefixHex(prefix) }]
  ).sort((a, b) => a.hex < b.hex ? -1 : +(a.hex > b.hex));
  const clashes: [T, T][] = [];
  // In sorted order, all that begin with a prefix follow it directly.
  let shortest = sorted[0];
  for (const next of sorted.slice(1)) {
    if (next.hex.startsWith(shortest.hex)) {
      const [first, second] = [shortest.index, next.index].sort((a, b) =>
        a - b
      );
      clashes.push([owners[first], owners[second]]);
    } else {
      shortest = next;
    }
  }
  return clashes;
}
