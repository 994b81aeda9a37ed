// Nothing in a key without a prefix tells whose it is. So an entry that appears
// while such an entry vanishes may be meant to read the same stored keys.

import type { Entry } from "../layout.ts";
import { quote } from "../spec/wording.ts";
import type { Break } from "./breaks.ts";
import type { Comparer } from "./compare.ts";
import type { Lock, Locked } from "./lock.ts";

/** Each vanished entry is compared with at most this many that appeared. */
const MAX_CANDIDATES = 16;

/** A vanished entry, and the new one that may have its keys. */
export interface Succession {
  readonly old: Locked;
  readonly entry: Entry;
  /** Empty if `entry` reads those keys as they were meant. */
  readonly breaks: readonly Break[];
}

/** Pairs the entries without a prefix that have left `lock` with those that are new to it. */
export function successions(
  lock: Lock,
  entries: readonly Entry[],
  comparer: Comparer,
): Succession[] {
  const ids = new Set(entries.map(({ id }) => id));
  const appeared = new Map(
    entries.filter(({ id, prefix }) => !lock.has(id) && prefix === undefined)
      .map((entry) => [entry.name, entry]),
  );
  const gone = [...lock.values()].filter(({ id, prefix, entry }) =>
    !ids.has(id) && prefix === undefined && entry
  );
  const found: Succession[] = [];
  const fits = (old: Locked, entry: Entry): boolean =>
    comparer.breaks(old.entry!, entry).length === 0;
  const pair = (old: Locked, entry: Entry | undefined): boolean => {
    if (!entry) return false;
    appeared.delete(entry.name);
    const breaks = comparer.breaks(old.entry!, entry).map((one) => ({
      ...one,
      reason: `it may hold the keys of the removed entry ${
        quote(old.id)
      }, and ${one.reason}`,
    }));
    found.push({ old, entry, breaks });
    return true;
  };
  const candidates = (): Entry[] => {
    const first: Entry[] = [];
    for (const entry of appeared.values()) {
      if (first.push(entry) === MAX_CANDIDATES) break;
    }
    return first;
  };
  // First by name, which also holds for an entry removed earlier; then by layout.
  gone.sort((a, b) => +a.removed - +b.removed)
    .filter((old) => !pair(old, appeared.get(old.name)) && !old.removed)
    .filter((old) => !pair(old, candidates().find((it) => fits(old, it))))
    .forEach((old) => pair(old, candidates()[0]));
  return found;
}
