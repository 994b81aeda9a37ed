// Spec text → checked layout. It knows no built-in type itself, so that the
// built-ins can be generated with it from nothing.

import type { Spec } from "../layout.ts";
import { readHeadings } from "./headings.ts";
import { readUrn } from "./identity.ts";
import { MAX_SPEC_SIZE } from "./limits.ts";
import { readTree } from "./read_tree.ts";
import { Report, type Span } from "./report.ts";
import { Resolver } from "./resolver.ts";
import type { CheckOptions } from "./scope.ts";
import { byKey, isBlank, type Mapping, type Pair, unexpected } from "./tree.ts";

/** The keys at the top of a spec. `$schema` is for editors. */
export const SPEC_KEYS = ["namespace", "encodings", "$schema"] as const;

const START: Span = { start: 0, end: 0 };

/** A valid spec, with what it takes to report on it later. */
export interface CheckedSource {
  readonly spec: Spec;
  /** Still empty. */
  readonly report: Report;
  /** Where an entry, field, part or case of `spec` is written. */
  readonly places: ReadonlyMap<object, Span>;
}

function readEncodings(
  pair: Pair | undefined,
  report: Report,
): Mapping | undefined {
  if (!pair) return undefined;
  const { key, value } = pair;
  if (value.kind === "mapping" ? value.pairs.length === 0 : isBlank(value)) {
    return report.add(key, '"encodings" is empty; it needs at least one entry');
  }
  return value.kind === "mapping"
    ? value
    : unexpected(value, "a mapping from names to entries", report);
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
    unexpected(root, 'a mapping with "namespace" and "encodings"', report);
    throw report.toError();
  }
  const keys = byKey(root, SPEC_KEYS, report);
  for (const key of ["namespace", "encodings"] as const) {
    if (keys[key] || keys.meant.has(key)) continue;
    report.add(root.pairs[0]?.key ?? root, `missing key "${key}"`);
  }
  const namespace = keys.namespace &&
    readUrn(keys.namespace.value, "namespace", report);
  const encodings = readEncodings(keys.encodings, report);
  if (!encodings) throw report.toError();

  const resolver = new Resolver(
    encodings.pairs.map(({ key }) => key.text),
    readHeadings(encodings, namespace, report),
    options,
    report,
  );
  const entries = encodings.pairs.map(({ key }) =>
    resolver.use(key.text, key)!
  );
  if (!namespace || report.size > 0) throw report.toError();
  return { spec: { namespace, entries }, report, places: resolver.places };
}

/** Checks a YAML or JSON spec. A `SpecError` holds all of its faults. */
export function checkSpec(text: string, options: CheckOptions): Spec {
  return checkSource(text, options).spec;
}
