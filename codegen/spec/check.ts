// Spec text → checked layout. It knows no built-in type itself, so that the
// built-ins can be generated with it from nothing.

import type { Spec } from "../layout.ts";
import {
  readCollection,
  readCollectionHeadings,
  reportTakenIds,
} from "./collection.ts";
import { readHeadings, reportClashes } from "./headings.ts";
import { readUrn } from "./identity.ts";
import { MAX_SPEC_SIZE } from "./limits.ts";
import { readTree } from "./read_tree.ts";
import { Report, type Span } from "./report.ts";
import { Resolver } from "./resolver.ts";
import type { CheckOptions } from "./scope.ts";
import {
  byKey,
  isEmpty,
  type Keyed,
  type Mapping,
  type Pair,
  unexpected,
} from "./tree.ts";

/** The keys at the top of a spec. `$schema` is for editors. */
export const SPEC_KEYS = [
  "namespace",
  "encodings",
  "collections",
  "$schema",
] as const;

const START: Span = { start: 0, end: 0 };

/** A valid spec, with what it takes to report on it later. */
export interface CheckedSource {
  readonly spec: Spec;
  /** Still empty. */
  readonly report: Report;
  /** Where an entry, collection, field, part, case or index of `spec` is written. */
  readonly places: ReadonlyMap<object, Span>;
}

const SECTIONS = { encodings: "entry", collections: "collection" } as const;

function pairsOf(section: Pair | undefined, report: Report): readonly Pair[] {
  if (!section || isEmpty(section.value)) return [];
  const { key, value } = section;
  if (value.kind === "mapping") return value.pairs;
  return unexpected(value, `a mapping from names to ${key.text}`, report) ?? [];
}

function namesOf(pairs: readonly Pair[]): Set<string> {
  return new Set(pairs.map(({ key }) => key.text));
}

/** Reads the keys at the top, of which one section must hold something. */
function readRoot(
  root: Mapping,
  report: Report,
): Keyed<typeof SPEC_KEYS[number]> {
  const keys = byKey(root, SPEC_KEYS, report);
  const lacks = (key: string): boolean => !(key in keys || keys.meant.has(key));
  const start = root.pairs[0]?.key ?? root;
  if (lacks("namespace")) report.add(start, 'missing key "namespace"');
  if (lacks("collections") && lacks("encodings")) {
    report.add(start, 'missing key "collections" or "encodings"');
  }
  const sections = [keys.encodings, keys.collections].flatMap((it) => it ?? []);
  if (sections.length > 0 && sections.every(({ value }) => isEmpty(value))) {
    const { key } = sections[0];
    const item = SECTIONS[key.text as keyof typeof SECTIONS];
    report.add(key, `"${key.text}" is empty; it needs at least one ${item}`);
  }
  return keys;
}

/** Checks a spec as {@linkcode checkSpec} does, and keeps its places. */
export function checkSource(
  source: string,
  options: CheckOptions,
): CheckedSource {
  const text = source.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
  const report = new Report(options.fileName, text);
  if (text.length > MAX_SPEC_SIZE) {
    report.add(
      START,
      `the spec is longer than the limit of ${MAX_SPEC_SIZE} characters`,
    );
    throw report.toError();
  }
  const root = readTree(text, report);
  if (root.kind !== "mapping") {
    unexpected(
      root,
      'a mapping with "namespace", and "collections" or "encodings"',
      report,
    );
    throw report.toError();
  }
  const keys = readRoot(root, report);
  const namespace = keys.namespace &&
    readUrn(keys.namespace.value, "namespace", report);
  const entryPairs = pairsOf(keys.encodings, report);
  const collectionPairs = pairsOf(keys.collections, report);

  const outline = { namespace, entryNames: namesOf(entryPairs), report };
  const entryHeadings = readHeadings(entryPairs, outline);
  const collectionHeadings = readCollectionHeadings(collectionPairs, outline);
  const headings = [...entryHeadings, ...collectionHeadings]
    .sort((a, b) => a.key.start - b.key.start);
  reportClashes(headings, report);

  const resolver = new Resolver(
    outline.entryNames,
    namesOf(collectionPairs),
    entryHeadings,
    options,
    report,
  );
  const entries = entryPairs.map(({ key }) => resolver.use(key.text, key)!);
  const collections = collectionHeadings.flatMap((heading) =>
    readCollection(heading, resolver) ?? []
  );
  reportTakenIds(collections, headings, report);
  if (!namespace || report.size > 0) throw report.toError();
  const spec = { namespace, entries, collections };
  return { spec, report, places: resolver.places };
}

/** Checks a YAML or JSON spec. A `SpecError` holds all of its faults. */
export function checkSpec(text: string, options: CheckOptions): Spec {
  return checkSource(text, options).spec;
}
