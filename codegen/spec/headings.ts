// The first pass over the entries: all that needs no other entry's type.

import {
  defaultId,
  nameFault,
  prefixClashes,
  prefixText,
  readPrefix,
  readUrn,
} from "./identity.ts";
import type { Report } from "./report.ts";
import {
  byKey,
  type Keyed,
  type Mapping,
  type Pair,
  readDoc,
  type Scalar,
  unexpected,
} from "./tree.ts";
import { oneOf, quote } from "./wording.ts";

/** The keys of which an entry has exactly one. */
export const KINDS = ["struct", "tuple", "enum", "union", "type"] as const;
const ALIAS_KEYS = ["min", "max", "convert"] as const;
/** The keys that an entry may have. */
export const ENTRY_KEYS = [...KINDS, "doc", "id", "prefix", ...ALIAS_KEYS];

/** An entry whose body is yet to be read. */
export interface Heading {
  readonly key: Scalar;
  readonly keys: Keyed<typeof ENTRY_KEYS[number]>;
  /** The pair that holds the body, if there is one. */
  readonly kind?: Pair;
  readonly id?: string;
  readonly doc?: string;
  readonly prefix?: number | string;
}

function readKind(
  name: Scalar,
  keys: Heading["keys"],
  report: Report,
): Pair | undefined {
  const [kind, ...surplus] = KINDS.flatMap((key) => keys[key] ?? [])
    .sort((a, b) => a.key.start - b.key.start);
  if (!kind) {
    if (KINDS.some((key) => keys.meant.has(key))) return undefined;
    return report.add(name, `${quote(name.text)} needs one of ${oneOf(KINDS)}`);
  }
  const has = `${quote(name.text)} has "${kind.key.text}"`;
  for (const { key } of surplus) {
    report.add(key, `${has} already, and an entry has exactly one kind`);
  }
  for (const { key } of ALIAS_KEYS.flatMap((key) => keys[key] ?? [])) {
    if (keys.type) break;
    report.add(key, `"${key.text}" goes only with "type", and ${has}`);
  }
  return kind;
}

function reportClashes(headings: readonly Heading[], report: Report): void {
  const owners = new Map<string | undefined, string>();
  for (const { id, key, keys } of headings) {
    if (id && owners.has(id)) {
      report.add(
        keys.id?.value ?? key,
        `duplicate id ${quote(id)}; the entry ${quote(owners.get(id)!)} has it`,
      );
    }
    owners.set(id, key.text);
  }
  for (const [earlier, later] of prefixClashes(headings)) {
    const [first, second] = [earlier, later].map(({ prefix, key }) =>
      `prefix ${prefixText(prefix!)} of ${quote(key.text)}`
    );
    report.add(
      later.keys.prefix!.value,
      `the ${second} clashes with the ${first}: a scan of one would find keys of the other`,
    );
  }
}

/** Reads the headings of the entries that are mappings. */
export function readHeadings(
  { pairs }: Mapping,
  namespace: string | undefined,
  report: Report,
): Heading[] {
  const names = new Set(pairs.map(({ key }) => key.text));
  const headings = pairs.flatMap(({ key, value }): Heading | [] => {
    const name = key.text;
    const fault = nameFault(name, names);
    if (fault) report.add(key, `cannot name an entry ${quote(name)}: ${fault}`);
    if (value.kind !== "mapping") {
      unexpected(value, `a mapping with one of ${oneOf(KINDS)}`, report);
      return [];
    }
    const keys = byKey(value, ENTRY_KEYS, report);
    const implied = namespace && !fault
      ? defaultId(namespace, name)
      : undefined;
    return {
      key,
      keys,
      kind: readKind(key, keys, report),
      id: keys.id ? readUrn(keys.id.value, "id", report) : implied,
      doc: readDoc(keys.doc, report),
      prefix: keys.prefix && readPrefix(keys.prefix.value, report),
    };
  });
  reportClashes(headings, report);
  return headings;
}
