// Whether a type expression still reads all that it wrote, in the same bytes.

import { posix } from "node:path";
import { typeCodec } from "../codecs.ts";
import type { Alias, Builtin, ConverterRef, Entry, Type } from "../layout.ts";
import { isPath } from "../spec/load.ts";
import { covers, rangeOf, rangeText } from "../spec/ranges.ts";
import { quote } from "../spec/wording.ts";
import { typeText } from "../type_text.ts";
import { type Break, changed, type Harm } from "./breaks.ts";
import { converterText, lockedType } from "./format.ts";

/** What comparing two types needs to know of the entries in them. */
export interface Entries {
  /** Whether an entry with another id may stand for a locked one. */
  isRename(before: Entry, after: Entry): boolean;
  breaks(before: Entry, after: Entry): readonly Break[];
}

/** The types whose bytes are a varlong, and so differ only in their ranges. */
const VARLONGS: readonly unknown[] = ["byte", "short", "int", "int53", "long"];

/** The harm of using `after` where `before` was. */
export function compareTypes(
  before: Type,
  after: Type,
  entries: Entries,
): Harm {
  return compareShapes(before, after, entries) || narrowed(before, after);
}

/** The harm of an edit to an entry of the kind `type`, its range aside. */
export function compareAliases(
  before: Alias,
  after: Alias,
  entries: Entries,
): Harm {
  const [old, now, was] = [before.convert, after.convert, after.convertWas]
    .map((converter) => converter && converterIdentity(converter));
  const harm = compareShapes(before.type, after.type, entries);
  if (harm || old === now || (old && old === was)) return harm;
  const [from, to] = [before, after].map(({ convert }) =>
    convert && converterText(convert)
  );
  const advice = from && to
    ? `; if it only moved, write convert: { module: ${quote(to)}, was: ${
      quote(from)
    } }`
    : "";
  return { reason: changed("converter", from, to).reason + advice };
}

/** The harm of a range that holds fewer numbers. */
export function narrowed(before: Type, after: Type): Harm {
  const [old, now] = [before, after].map(rangeOf);
  if (covers(now, old)) return undefined;
  const [was, is] = [old, now].map(rangeText);
  return { reason: `the range narrowed: it held numbers ${was}, now ${is}` };
}

/** Equal for the spellings of one module: `./c.ts`, `./c.js`, `./c`, `./a/../c.ts`. */
function converterIdentity({ module, name }: ConverterRef): string {
  if (!isPath(module)) return `${module}#${name}`;
  return `./${posix.normalize(module).replace(/\.[cm]?[jt]sx?$/, "")}#${name}`;
}

/** Compares all but the ranges of two type expressions. */
function compareShapes(before: Type, after: Type, entries: Entries): Harm {
  let [old, now]: (Type | undefined)[] = [before, after];
  let isMarkerChanged = false;
  const alike = (): Harm =>
    isMarkerChanged &&
    { reason: "a null within it gives it a marker byte that it did not have" };
  while (old && now) {
    if (now.kind === "nullable" && !typeCodec(old).supportsNull) {
      // Null takes a byte that no value starts with, unless there is none.
      if (isMarked(now)) break;
      now = now.inner;
    } else if (old.kind === "entry" && now.kind === "entry") {
      const [from, to]: Entry[] = [old.entry, now.entry];
      if (from.id !== to.id && leadsTo(now, from.id)) now = aliased(to);
      else if (from.id !== to.id && leadsTo(old, to.id)) old = aliased(from);
      else if (from.id !== to.id && !entries.isRename(from, to)) break;
      else return dependsOn(entries.breaks(from, to)) || alike();
    } else if (old.kind === "entry") old = aliased(old.entry);
    else if (now.kind === "entry") now = aliased(now.entry);
    else if (old.kind === "builtin" || now.kind === "builtin") {
      if (old.kind !== "builtin" || now.kind !== "builtin") break;
      if (keepsValues(old, now)) return alike();
      break;
    } else if (old.kind === now.kind) {
      isMarkerChanged ||= isMarked(old) !== isMarked(now);
      [old, now] = [old.inner, now.inner];
    } else break;
  }
  return changedType(before, after);
}

function isMarked(type: Type): boolean {
  const { layout } = typeCodec(type);
  return !!layout && "marked" in layout && layout.marked;
}

function dependsOn([first]: readonly Break[]): Harm {
  const cause = first?.cause ?? first;
  return cause &&
    { reason: `it depends on ${cause.path}, where ${cause.reason}`, cause };
}

function changedType(before: Type, after: Type): Harm {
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
