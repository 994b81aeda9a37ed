// Lock + edited spec → the next lock, or a refusal.

import type { CollectionEntry, Entry, Spec, Type } from "../layout.ts";
import type { CheckedSource } from "../spec/check.ts";
import { prefixClashes, prefixText } from "../spec/identity.ts";
import { quote } from "../spec/wording.ts";
import { usesAny } from "../uses.ts";
import { type Break, changed, ofOwner } from "./breaks.ts";
import { Comparer } from "./compare.ts";
import { compareRows, lockRows } from "./compare_rows.ts";
import type { Lock, Locked } from "./lock.ts";
import { successions } from "./successors.ts";

/** The outcome of an edit that may go ahead. */
export interface Update {
  readonly lock: Lock;
  /** Those of the accepted words that excused a break. */
  readonly broken: readonly string[];
  /** A sentence for each rename that was inferred. */
  readonly inferred: readonly string[];
}

type Owner = Entry | CollectionEntry;

/** How many flags the advice spells out. */
const MAX_FLAGS = 8;

const MIGRATE_KEYS: readonly string[] = [
  "  - keep the old entry, add the new layout as an entry with a new id and",
  "    prefix, and migrate the stored keys to it (from an entry with no prefix,",
  "    only into another store, as their ranges overlap); or",
];

const COPY_ROWS: readonly string[] = [
  "  - keep the old collection, add the new layout as a collection with a new",
  "    prefix, and copy the rows to it, as with ordkey dump and load; or",
];

function advice(names: readonly string[], spec: Spec): string {
  const collections = new Set(spec.collections.map(({ name }) => name));
  const isOfRows = names.every((name) => collections.has(name.split(".")[0]));
  const flags = names.slice(0, MAX_FLAGS)
    .map((name) => `--accept-break ${name}`)
    .concat(names.length > MAX_FLAGS ? ["..."] : []);
  return [
    "Nothing was written. To go on, either",
    ...isOfRows ? COPY_ROWS : MIGRATE_KEYS,
    `  - if no keys are stored yet, run again with ${flags.join(" ")}`,
  ].join("\n");
}

function breaksOf(owner: Owner, old: Locked, comparer: Comparer): Break[] {
  const reserved = `its id is reserved for the removed entry ${old.name}`;
  if (!old.entry && !old.rows) return ofOwner(owner, { reason: reserved });
  const moved = old.prefix !== owner.prefix &&
    changed("prefix", old.prefix, owner.prefix);
  const breaks = "body" in owner
    ? old.entry && comparer.breaks(old.entry, owner)
    : old.rows &&
      ofOwner(owner, moved).concat(compareRows(old.rows, owner, comparer));
  const kind = "a collection and an entry cannot take each other's id";
  return (breaks ?? ofOwner(owner, { reason: kind })).map((one) =>
    old.removed ? { ...one, reason: `${reserved}, and ${one.reason}` } : one
  );
}

function reservedPrefix(entry: Locked, old: Locked): string {
  return `the prefix ${prefixText(entry.prefix!)} of ${entry.name} is ` +
    `reserved for the removed entry ${old.name}, whose keys may still be ` +
    `stored; choose another, or if this is the same entry, give it the id ` +
    quote(old.id);
}

/** The breaks that the user has accepted, and what came of them. */
class Excuses {
  /** The names of the entries whose breaks were not excused. */
  readonly refused = new Set<string>();
  /** The accepted words that were needed. */
  readonly used = new Set<string>();
  /** The ids whose locked layout no longer holds. */
  readonly forgotten = new Set<string>();
  readonly #accepted: ReadonlySet<string>;

  constructor(accepted: readonly string[]) {
    this.#accepted = new Set(accepted);
  }

  /** Whether a whole entry may break. */
  coversAll({ id, name }: Owner | Locked): boolean {
    if (!this.#use(name, id)) return false;
    this.forgotten.add(id);
    return true;
  }

  /** Those of the `breaks` in `owner` that are not excused. */
  remaining(owner: Owner | Locked, breaks: readonly Break[]): Break[] {
    if (breaks.length === 0 || this.coversAll(owner)) return [];
    const left = breaks.filter(({ path }) =>
      !/[.[]/.test(path) || !this.#use(path)
    );
    if (left.length > 0) this.refused.add(owner.name);
    return left;
  }

  #use(...words: string[]): boolean {
    const word = words.find((each) => this.#accepted.has(each));
    if (word !== undefined) this.used.add(word);
    return word !== undefined;
  }
}

/**
 * Locks a spec's layouts. It throws a `SpecError` for edits that would harm
 * stored keys, except in the entries and fields that `accepted` names.
 */
export function updateLock(
  lock: Lock,
  { spec, report, places }: CheckedSource,
  accepted: readonly string[] = [],
): Update {
  const owners = new Map<string, Owner>(
    [...spec.entries, ...spec.collections].map((owner) => [owner.id, owner]),
  );
  const excuses = new Excuses(accepted);
  const comparer = new Comparer((before, after) =>
    !owners.has(before.id) && (lock.get(after.id)?.removed ?? true)
  );
  const hold = (owner: Owner | Locked, breaks: readonly Break[]): void => {
    for (const { at, path, reason } of excuses.remaining(owner, breaks)) {
      report.add(places.get(at)!, `${path} would break stored keys: ${reason}`);
    }
  };

  const next = new Map<string, Locked>();
  const inferred: string[][] = [];
  for (const owner of owners.values()) {
    const { id, name, prefix } = owner;
    const old = lock.get(id);
    if (old) hold(owner, breaksOf(owner, old, comparer));
    const kept = excuses.forgotten.has(id) ? undefined : old;
    const layout = "body" in owner
      ? { entry: owner }
      : { rows: lockRows(owner, kept?.rows) };
    next.set(id, { id, name, prefix, removed: false, ...layout });
    if (kept?.entry && layout.entry) {
      inferred.push(comparer.compare(kept.entry, layout.entry).inferred);
    }
  }
  for (
    const { old, entry, breaks } of successions(lock, spec.entries, comparer)
  ) {
    if (breaks.length === 0) {
      inferred.push(
        [`${entry.name} is taken for the entry ${quote(old.id)}`],
        comparer.compare(old.entry!, entry).inferred,
      );
    } else if (!excuses.coversAll(old)) hold(entry, breaks);
  }

  const gone = [...lock.values()].filter(({ id }) => !owners.has(id))
    .map((old) => ({ ...old, removed: true }));
  for (const [old, now] of prefixClashes([...gone, ...next.values()])) {
    // Two removed entries can clash after a merge, and no edit would mend that.
    if (now.removed || excuses.coversAll(old)) continue;
    excuses.refused.add(old.name);
    report.add(places.get(owners.get(now.id)!)!, reservedPrefix(now, old));
  }
  if (report.size > 0) throw report.toError(advice([...excuses.refused], spec));

  const isOutdated = usesAny((type) =>
    type.kind === "entry" && excuses.forgotten.has(type.entry.id)
  );
  for (const old of gone.filter(({ id }) => !excuses.forgotten.has(id))) {
    const bare = { ...old, entry: undefined, rows: undefined };
    next.set(old.id, typesOf(old).some(isOutdated) ? bare : old);
  }
  return { lock: next, broken: [...excuses.used], inferred: inferred.flat() };
}

function typesOf({ entry, rows }: Locked): Type[] {
  if (entry) return [{ kind: "entry", entry }];
  return rows?.fields.map(({ type }) => type) ?? [];
}
