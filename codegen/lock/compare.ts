// Finds the edits after which a stored key would not decode to its value, or
// would sort elsewhere. What is not known to be harmless is a break.

import type { Body, Entry, EnumCase, Member, Part } from "../layout.ts";
import { memberPath, quote } from "../spec/wording.ts";
import {
  type Break,
  changed,
  type Harm,
  ofMember,
  ofOwner,
  wasAdvice,
} from "./breaks.ts";
import {
  compareAliases,
  compareTypes,
  type Entries,
  narrowed,
} from "./compare_types.ts";
import { lockedType } from "./format.ts";
import { firstName, pairCases, pairFields } from "./pairing.ts";

interface Comparison {
  readonly breaks: Break[];
  /** The renames that the spec does not state. */
  readonly inferred: string[];
}

/** Compares locked entries with today's. */
export class Comparer implements Entries {
  readonly isRename: Entries["isRename"];
  /** An entry may be used many times over, so each pair is compared once. */
  readonly #known = new Map<string, Comparison>();

  constructor(isRename: Entries["isRename"]) {
    this.isRename = isRename;
  }

  /** Every harmful edit that turned `before` into `after`. */
  breaks(before: Entry, after: Entry): readonly Break[] {
    return this.compare(before, after).breaks;
  }

  /** The breaks, and what was taken for granted to find no more. */
  compare(before: Entry, after: Entry): Comparison {
    const pair = `${before.id} ${after.id}`;
    if (this.#known.has(pair)) return this.#known.get(pair)!;
    const inferred: string[] = [];
    const moved = before.prefix !== after.prefix &&
      changed("prefix", before.prefix, after.prefix);
    let breaks = ofOwner(after, moved)
      .concat(this.#body(before, after, inferred));
    if (breaks.length === 0) breaks = firstByteBreaks(before, after);
    this.#known.set(pair, { breaks, inferred });
    return { breaks, inferred };
  }

  #body(before: Entry, after: Entry, inferred: string[]): Break[] {
    const [old, now]: Body[] = [before.body, after.body];
    if (old.kind === "struct" && now.kind === "struct") {
      return this.#struct(old.fields, now.fields, after, inferred);
    }
    const [oldParts, parts] = [old, now].map(partsOf);
    if (oldParts && parts) {
      if (old.kind !== now.kind) {
        inferred.push(
          `${after.name} is taken for the ${old.kind} that it was, part by part`,
        );
      }
      return this.#tuple(oldParts, parts, after);
    }
    if ("cases" in old && "cases" in now && old.kind === now.kind) {
      return this.#cases(old.cases, now.cases, after);
    }
    if (old.kind === "type" && now.kind === "type") {
      const harm = compareAliases(old, now, this) ||
        narrowed({ kind: "entry", entry: before }, {
          kind: "entry",
          entry: after,
        });
      return ofOwner(after, harm);
    }
    return ofOwner(after, changed("kind", old.kind, now.kind));
  }

  #struct(
    before: readonly Member[],
    after: readonly Member[],
    entry: Entry,
    inferred: string[],
  ): Break[] {
    const { matches, removed, added } = pairFields(before, after);
    const onlyReordered = removed.length + added.length === 0;
    const mayBeRenames = removed.length === added.length;
    return [
      ...removed.flatMap((field) =>
        ofMember(entry, field.name, entry, {
          reason: "the field was removed" +
            (mayBeRenames ? `; ${wasAdvice(firstName(field))}` : ""),
        })
      ),
      ...added.flatMap((field) =>
        ofMember(entry, field.name, field, { reason: "the field was added" })
      ),
      ...matches.flatMap(({ before, after, from, to, isInferred }) => {
        if (isInferred) {
          const path = memberPath(entry.name, after.name);
          inferred.push(`${path} is taken for the field ${quote(before.name)}`);
        }
        const harm = onlyReordered && from !== to
          ? moved(from, to, isInferred)
          : compareTypes(before.type, after.type, this);
        return ofMember(entry, after.name, after, harm);
      }),
    ];
  }

  #tuple(
    before: readonly Part[],
    after: readonly Part[],
    entry: Entry,
  ): Break[] {
    if (before.length !== after.length) {
      const harm = changed("number of parts", before.length, after.length);
      return ofOwner(entry, harm);
    }
    // Parts have no names, so only their types can show that they traded places.
    const [old, now] = [before, after].map((parts) =>
      parts.map(({ type }) => lockedType(type))
    );
    const shuffled = `${old.toSorted()}` === `${now.toSorted()}`;
    return after.flatMap((part, index) => {
      const harm = shuffled && old[index] !== now[index]
        ? { reason: "the parts were reordered" }
        : compareTypes(before[index].type, part.type, this);
      return ofMember(entry, (part as Member).name ?? index, part, harm);
    });
  }

  #cases(
    before: readonly (EnumCase | Member)[],
    after: readonly (EnumCase | Member)[],
    entry: Entry,
  ): Break[] {
    const { matches, removed, added } = pairCases(before, after);
    return [
      ...removed.flatMap((gone) =>
        ofMember(entry, gone.name, entry, {
          reason: "the case was removed" +
            (added.length > 0 ? `; ${wasAdvice(firstName(gone))}` : ""),
        })
      ),
      ...matches.flatMap(({ before, after, from, to }) => {
        const old = "number" in before ? before.number : from;
        const now = "number" in after ? after.number : to;
        const harm = old !== now
          ? { reason: `the case was renumbered from ${old} to ${now}` }
          : "type" in before && "type" in after &&
            compareTypes(before.type, after.type, this);
        return ofMember(entry, after.name, after, harm);
      }),
    ];
  }
}

function partsOf(body: Body): readonly Part[] | undefined {
  if (body.kind === "struct") return body.fields;
  return body.kind === "tuple" ? body.parts : undefined;
}

function moved(from: number, to: number, isInferred?: boolean): Harm {
  const advice = isInferred
    ? '; if it did not, state the renames with "was"'
    : "";
  return {
    reason: `the field moved from position ${from + 1} to ${to + 1}${advice}`,
  };
}

/**
 * The bytes that an entry's keys can start with decide the markers of whatever
 * holds it. Combinators and the registry build such types outside any spec.
 */
function firstByteBreaks(before: Entry, after: Entry): Break[] {
  const isSame = (["hasPrefix0x00", "hasPrefix0xff"] as const)
    .every((flag) => !before.codec[flag] === !after.codec[flag]);
  if (isSame) return [];
  const harm = {
    reason:
      `a null can now open the key, which adds a marker byte to ${after.name}? or ${after.name}[], in any spec or program`,
  };
  const first = partsOf(after.body)?.[0];
  return first
    ? ofMember(after, (first as Member).name ?? 0, first, harm)
    : ofOwner(after, harm);
}
