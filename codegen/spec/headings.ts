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

/** What entries and collections have in common. */
export interface Identity {
  readonly noun: "entry" | "collection";
  readonly key: Scalar;
  readonly keys: Keyed<"doc" | "id" | "prefix">;
  readonly id?: string;
  readonly doc?: string;
  readonly prefix?: number | string;
}

/** An entry whose body is yet to be read. */
export interface Heading extends Identity {
  readonly keys: Keyed<typeof ENTRY_KEYS[number]>;
  /** The pair that holds the body, if there is one. */
  readonly kind?: Pair;
}

/** What the first pass knows of the whole spec. */
export interface Outline {
  readonly namespace: string | undefined;
  readonly entryNames: ReadonlySet<string>;
  readonly report: Report;
}

function readKind(
  name: Scalar,
  keys: Heading["keys"],
  report: Report,
): Pair | undefined {
  const [kind, ...others] = KINDS.flatMap((key) => keys[key] ?? [])
    .sort((a, b) => a.key.start - b.key.start);
  if (!kind) {
    if (KINDS.some((key) => keys.meant.has(key))) return undefined;
    return report.add(name, `${quote(name.text)} needs one of ${oneOf(KINDS)}`);
  }
  const has = `${quote(name.text)} has "${kind.key.text}"`;
  for (const { key } of others) {
    report.add(key, `${has} already, and an entry has exactly one kind`);
  }
  for (const { key } of ALIAS_KEYS.flatMap((key) => keys[key] ?? [])) {
    if (keys.type) break;
    report.add(key, `"${key.text}" goes only with "type", and ${has}`);
  }
  return kind;
}

/** Reports the ids and prefixes that two of `headings` share. */
export function reportClashes(
  headings: readonly Identity[],
  report: Report,
): void {
  const owners = new Map<string | undefined, string>();
  for (const { id, key, keys, noun } of headings) {
    if (id && owners.has(id)) {
      report.add(
        keys.id?.value ?? key,
        `duplicate id ${quote(id)}; ${owners.get(id)} has it`,
      );
    }
    owners.set(id, `the ${noun} ${quote(key.text)}`);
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

/** Checks the name `key`, and reads the id, the doc and the prefix. */
export function readIdentity(
  noun: Identity["noun"],
  key: Scalar,
  keys: Identity["keys"],
  { namespace, entryNames, report }: Outline,
): Identity {
  const name = key.text;
  const fault = noun === "collection" && entryNames.has(name)
    ? "an entry has that name, and the generated code exports both"
    : nameFault(name, entryNames);
  if (fault) {
    const what = noun === "entry" ? "an entry" : "a collection";
    report.add(key, `cannot name ${what} ${quote(name)}: ${fault}`);
  }
  const implied = namespace && !fault ? defaultId(namespace, name) : undefined;
  return {
    noun,
    key,
    keys,
    id: keys.id ? readUrn(keys.id.value, "id", report) : implied,
    doc: readDoc(keys.doc, report),
    prefix: keys.prefix && readPrefix(keys.prefix.value, report),
  };
}

/** Reads the headings of the entries that are mappings. */
export function readHeadings(
  pairs: readonly Pair[],
  outline: Outline,
): Heading[] {
  const { report } = outline;
  return pairs.flatMap(({ key, value }): Heading | [] => {
    if (value.kind !== "mapping") {
      unexpected(value, `a mapping with one of ${oneOf(KINDS)}`, report);
      return [];
    }
    const keys = byKey(value, ENTRY_KEYS, report);
    const identity = readIdentity("entry", key, keys, outline);
    return { ...identity, keys, kind: readKind(key, keys, report) };
  });
}
