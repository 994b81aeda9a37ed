// Lock + edited spec → the next lock, or a refusal.

import type { Entry } from "../layout.ts";
import type { CheckedSource } from "../spec/check.ts";
import { prefixClashes, prefixText } from "../spec/identity.ts";
import { quote } from "../spec/wording.ts";
import { usesAny } from "../uses.ts";
import { type Break, Comparer } from "./compare.ts";
import type { Lock, Locked } from "./lock.ts";

/** The outcome of an edit that may go ahead. */
export interface Update {
  readonly lock: Lock;
  /** Those of the accepted names that excused a break. */
  readonly broken: readonly string[];
}

/** How many flags the advice spells out. */
const MAX_FLAGS = 8;

function advice(names: readonly string[]): string {
  const flags = names.slice(0, MAX_FLAGS)
    .map((name) => `--accept-break ${name}`)
    .concat(names.length > MAX_FLAGS ? ["..."] : []);
  return [
    "Nothing was written. To go on, either",
    "  - keep the old entry, add the new layout as an entry with a new id and",
    "    prefix, and migrate the stored keys to it; or",
    `  - if no keys are stored yet, run again with ${flags.join(" ")}`,
  ].join("\n");
}

function breaksOf(entry: Entry, old: Locked, comparer: Comparer): Break[] {
  const reserved = `its id is reserved for the removed entry ${old.name}`;
  if (!old.entry) return [{ at: entry, path: entry.name, reason: reserved }];
  return comparer.breaks(old.entry, entry).map((one) =>
    old.removed ? { ...one, reason: `${reserved}, and ${one.reason}` } : one
  );
}

function reservedPrefix(entry: Locked, old: Locked): string {
  return `the prefix ${prefixText(entry.prefix!)} of ${entry.name} is ` +
    `reserved for the removed entry ${old.name}, whose keys may still be ` +
    `stored; choose another, or if this is the same entry, give it the id ` +
    quote(old.id);
}

/**
 * Locks a spec's layouts. It throws a `SpecError` for edits that would harm
 * stored keys, except in the entries that `accepted` lists by name or id.
 */
export function updateLock(
  lock: Lock,
  { spec, report, places }: CheckedSource,
  accepted: readonly string[] = [],
): Update {
  const next = new Map<string, Locked>(spec.entries.map((entry) => {
    const { id, name, prefix } = entry;
    return [id, { id, name, prefix, removed: false, entry }];
  }));
  const gone = [...lock.values()].filter(({ id }) => !next.has(id))
    .map((old) => ({ ...old, removed: true }));

  const refused = new Set<string>();
  const broken = new Set<string>();
  /** The ids whose locked layout no longer holds. */
  const forgotten = new Set<string>();
  const excuse = ({ id, name }: Entry | Locked): boolean => {
    const word = accepted.find((each) => each === name || each === id);
    if (word === undefined) {
      refused.add(name);
      return false;
    }
    broken.add(word);
    forgotten.add(id);
    return true;
  };

  const comparer = new Comparer((before, after) =>
    !next.has(before.id) && (lock.get(after.id)?.removed ?? true)
  );
  for (const entry of spec.entries) {
    const old = lock.get(entry.id);
    const breaks = old ? breaksOf(entry, old, comparer) : [];
    if (breaks.length === 0 || excuse(entry)) continue;
    for (const { at, path, reason } of breaks) {
      report.add(places.get(at)!, `${path} would break stored keys: ${reason}`);
    }
  }
  for (const [old, now] of prefixClashes([...gone, ...next.values()])) {
    // Two removed entries can clash after a merge, and no edit would mend that.
    if (now.removed || excuse(old)) continue;
    report.add(places.get(now.entry!)!, reservedPrefix(now, old));
  }
  if (report.size > 0) throw report.toError(advice([...refused]));

  const isOutdated = usesAny((type) =>
    type.kind === "entry" && forgotten.has(type.entry.id)
  );
  for (const old of gone.filter(({ id }) => !forgotten.has(id))) {
    const outdated = old.entry && isOutdated(old.entry);
    next.set(old.id, outdated ? { ...old, entry: undefined } : old);
  }
  return { lock: next, broken: [...broken] };
}
