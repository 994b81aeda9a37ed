// Finds the edits after which a stored key would not decode to its value, or
// would sort elsewhere. What is not known to be harmless is a break.

import type {
  Alias,
  Body,
  Builtin,
  Entry,
  EnumCase,
  Member,
  Part,
  Type,
} from "../layout.ts";
import { typeCodec } from "../codecs.ts";
import { typeText } from "../type_text.ts";
import { covers, rangeOf, rangeText } from "../spec/ranges.ts";
import { memberPath, quote } from "../spec/wording.ts";
import { converterText, lockedType } from "./format.ts";
import { pairUp } from "./pairing.ts";

/** One harmful edit. */
export interface Break {
  /** The entry, field, part or case of the new spec to point at. */
  readonly at: object;
  /** What was edited, as in `OrderKey.placed`. */
  readonly path: string;
  readonly reason: string;
  /** The edit in another entry that this one suffers from. */
  readonly cause?: Break;
}

type Fault = Pick<Break, "reason" | "cause">;

/** The types whose bytes are a varlong, and so differ only in their ranges. */
const VARLONGS: readonly unknown[] = ["byte", "short", "int", "int53", "long"];

function changed(
  what: string,
  ...values: (string | number | undefined)[]
): Fault {
  const [from, to] = values.map((value) =>
    typeof value === "string" ? quote(value) : value ?? "none"
  );
  return { reason: `the ${what} changed from ${from} to ${to}` };
}

function changedType(before: Type, after: Type): Fault {
  const [old, now] = [before, after].map(typeCodec);
  const what = !old.supportsNull !== !now.supportsNull
    ? "nullability"
    : !old.descending !== !now.descending
    ? "direction"
    : "type";
  // An entry may have kept its name and taken another id.
  const text = typeText(before) === typeText(after) ? lockedType : typeText;
  return changed(what, text(before), text(after));
}

/** A built-in's name without the namespace that its URN may spell out. */
function shortName({ name }: Builtin): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

/** Equal bytes are not enough: Permazen's `String` and `URI` differ in meaning. */
function keepsValues(before: Builtin, after: Builtin): boolean {
  if (VARLONGS.includes(before.numeric) && VARLONGS.includes(after.numeric)) {
    return !before.codec.supportsNull === !after.codec.supportsNull;
  }
  return before.codec.fingerprint === after.codec.fingerprint &&
    shortName(before) === shortName(after);
}

/** The type that an entry merely names, and perhaps gives a range. */
function aliased({ body, prefix }: Entry): Type | undefined {
  return body.kind === "type" && !body.convert && prefix === undefined
    ? body.type
    : undefined;
}

/** Whether `type` comes down to the entry `id`, through modifiers and plain entries. */
function leadsTo(type: Type | undefined, id: string): boolean {
  if (!type || type.kind === "builtin") return false;
  if (type.kind !== "entry") return leadsTo(type.inner, id);
  return type.entry.id === id || leadsTo(aliased(type.entry), id);
}

function narrowed(before: Type, after: Type): Fault | undefined {
  const [old, now] = [before, after].map(rangeOf);
  if (covers(now, old)) return undefined;
  const [was, is] = [old, now].map(rangeText);
  return { reason: `the range narrowed: it held numbers ${was}, now ${is}` };
}

/** Compares locked entries with today's. */
export class Comparer {
  readonly #isRename: (before: Entry, after: Entry) => boolean;
  /** An entry may be used many times over, so each pair is compared once. */
  readonly #known = new Map<string, readonly Break[]>();

  /** `isRename` tells whether an entry with another id may stand for a locked one. */
  constructor(isRename: (before: Entry, after: Entry) => boolean) {
    this.#isRename = isRename;
  }

  /** Every harmful edit that turned `before` into `after`. */
  breaks(before: Entry, after: Entry): readonly Break[] {
    const pair = `${before.id} ${after.id}`;
    let breaks = this.#known.get(pair);
    if (!breaks) {
      const moved = before.prefix !== after.prefix &&
        changed("prefix", before.prefix, after.prefix);
      breaks = [...ofEntry(after, moved), ...this.#body(before, after)];
      this.#known.set(pair, breaks);
    }
    return breaks;
  }

  #body(before: Entry, after: Entry): Break[] {
    const [old, now]: Body[] = [before.body, after.body];
    if (old.kind === "struct" && now.kind === "struct") {
      return this.#struct(old.fields, now.fields, after);
    }
    if (old.kind === "tuple" && now.kind === "tuple") {
      return this.#tuple(old.parts, now.parts, after);
    }
    if (old.kind === "enum" && now.kind === "enum") {
      return this.#cases(old.cases, now.cases, after);
    }
    if (old.kind === "union" && now.kind === "union") {
      return this.#cases(old.cases, now.cases, after);
    }
    if (old.kind === "type" && now.kind === "type") {
      const [from, to] = [before, after].map(asType);
      return ofEntry(after, this.#alias(old, now) ?? narrowed(from, to));
    }
    return ofEntry(after, changed("kind", old.kind, now.kind));
  }

  #struct(
    before: readonly Member[],
    after: readonly Member[],
    entry: Entry,
  ): Break[] {
    const { matches, removed, added } = pairUp(before, after, true);
    const onlyReordered = removed.length + added.length === 0;
    return [
      ...removed.flatMap(({ name }) =>
        ofMember(entry, name, entry, { reason: "the field was removed" })
      ),
      ...added.flatMap((field) =>
        ofMember(entry, field.name, field, { reason: "the field was added" })
      ),
      ...matches.flatMap(({ before, after, from, to }) => {
        const fault = onlyReordered && from !== to
          ? { reason: `the field moved from position ${from + 1} to ${to + 1}` }
          : this.#type(before.type, after.type);
        return ofMember(entry, after.name, after, fault);
      }),
    ];
  }

  #tuple(
    before: readonly Part[],
    after: readonly Part[],
    entry: Entry,
  ): Break[] {
    if (before.length !== after.length) {
      const fault = changed("number of parts", before.length, after.length);
      return ofEntry(entry, fault);
    }
    // Parts have no names, so only their types can show that they traded places.
    const [old, now] = [before, after].map((parts) =>
      parts.map(({ type }) => lockedType(type))
    );
    const shuffled = `${old.toSorted()}` === `${now.toSorted()}`;
    return after.flatMap((part, index) => {
      const fault = shuffled && old[index] !== now[index]
        ? { reason: "the parts were reordered" }
        : this.#type(before[index].type, part.type);
      return ofMember(entry, index, part, fault);
    });
  }

  /** A case's name is its value, so a case under a new name is another case. */
  #cases<Case extends EnumCase | Member>(
    before: readonly Case[],
    after: readonly Case[],
    entry: Entry,
  ): Break[] {
    const { matches, removed } = pairUp<EnumCase | Member>(
      before,
      after,
      false,
    );
    const gone = { reason: "the case was removed or renamed" };
    return [
      ...removed.flatMap(({ name }) => ofMember(entry, name, entry, gone)),
      ...matches.flatMap(({ before, after, from, to }) => {
        const old = "number" in before ? before.number : from;
        const now = "number" in after ? after.number : to;
        const fault = old !== now
          ? { reason: `the case was renumbered from ${old} to ${now}` }
          : "type" in before && "type" in after &&
            this.#type(before.type, after.type);
        return ofMember(entry, after.name, after, fault);
      }),
    ];
  }

  #alias(before: Alias, after: Alias): Fault | undefined {
    const [old, now] = [before, after].map(({ convert }) =>
      convert && converterText(convert)
    );
    return this.#shape(before.type, after.type) ??
      (old === now ? undefined : changed("converter", old, now));
  }

  #type(before: Type, after: Type): Fault | undefined {
    return this.#shape(before, after) ?? narrowed(before, after);
  }

  /** Compares all but the ranges of two type expressions. */
  #shape(before: Type, after: Type): Fault | undefined {
    let [old, now]: (Type | undefined)[] = [before, after];
    while (old && now) {
      if (old.kind === "entry" && now.kind === "entry") {
        const [from, to]: Entry[] = [old.entry, now.entry];
        if (from.id !== to.id) {
          if (leadsTo(now, from.id)) {
            now = aliased(to);
            continue;
          }
          if (leadsTo(old, to.id)) {
            old = aliased(from);
            continue;
          }
          if (!this.#isRename(from, to)) break;
        }
        const [first] = this.breaks(from, to);
        if (!first) return undefined;
        const cause = first.cause ?? first;
        const reason = `it depends on ${cause.path}, where ${cause.reason}`;
        return { reason, cause };
      }
      if (old.kind === "entry") old = aliased(old.entry);
      else if (now.kind === "entry") now = aliased(now.entry);
      else if (old.kind === "builtin" || now.kind === "builtin") {
        if (old.kind !== "builtin" || now.kind !== "builtin") break;
        if (keepsValues(old, now)) return undefined;
        break;
      } else if (old.kind === now.kind) [old, now] = [old.inner, now.inner];
      else break;
    }
    return changedType(before, after);
  }
}

function asType(entry: Entry): Type {
  return { kind: "entry", entry };
}

function ofEntry(entry: Entry, fault: Fault | false | undefined): Break[] {
  return fault ? [{ at: entry, path: entry.name, ...fault }] : [];
}

function ofMember(
  entry: Entry,
  member: string | number,
  at: object,
  fault: Fault | false | undefined,
): Break[] {
  return fault ? [{ at, path: memberPath(entry.name, member), ...fault }] : [];
}
