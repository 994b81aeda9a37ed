// Edits of a spec's document, harmless and harmful. Each takes one entry and
// the means to choose, and changes the entry in place where it applies.

import { BUILTIN_VALUES } from "../support/arbitraries.ts";

/** A renamed field keeps its old name before this mark, to show what it means. */
export const RENAMED = "~";

const INTEGERS = ["byte", "short", "int", "int53", "long"];
const NAME = /^[^?[ ]+/;

/** Edits the list of an entry's fields, parts or cases, as [name, value] pairs. */
const inList = (kinds, edit) => (entry, dice) => {
  const kind = kinds.find((each) => each in entry);
  if (!kind) return;
  const isArray = Array.isArray(entry[kind]);
  const pairs = Object.entries(entry[kind]);
  edit(pairs, dice.below(pairs.length), dice, { kind, isArray });
  entry[kind] = isArray
    ? pairs.map(([, value]) => value)
    : Object.fromEntries(pairs);
};
const LISTS = ["struct", "tuple", "enum", "union"];

/** Edits one of an entry's type expressions. */
const inType = (edit) => (entry, dice) => {
  if (entry.type) entry.type = edit(entry.type, dice);
  inList(["struct", "tuple", "union"], (pairs, at) => {
    const item = pairs[at][1];
    if (item.type) item.type = edit(item.type, dice);
    else pairs[at][1] = edit(item, dice);
  })(entry, dice);
};

/** Under any name, an item with `was` is that item: the user has said so. */
const isStated = ([, item]) => item.was !== undefined;

function newItem(dice, { kind, isArray }) {
  const name = `new${dice.fresh()}`;
  if (kind !== "enum") return [name, dice.pick(["int", "string?"])];
  return [name, isArray ? name : dice.below(700)];
}

/** The lock must accept these. */
export const HARMLESS = {
  doc: (entry, dice) => entry.doc = `Take ${dice.fresh()}.`,
  renameField: inList(["struct"], (pairs, at, dice) => {
    pairs[at][0] += RENAMED + dice.fresh();
  }),
  renameStated: inList(["struct", "union"], (pairs, at, dice) => {
    const [name, item] = pairs[at];
    pairs[at] = [
      name + RENAMED + dice.fresh(),
      { was: name, ...typeof item === "string" ? { type: item } : item },
    ];
  }),
  appendCase: inList(["enum", "union"], (pairs, _, dice, list) => {
    pairs.push(newItem(dice, list));
  }),
  widen: inType((type) =>
    type.replace(NAME, (name) => {
      const rank = INTEGERS.indexOf(name);
      return rank < 0 ? name : INTEGERS[rank + 1] ?? name;
    })
  ),
  dropBound: (entry, dice) => delete entry[dice.pick(["min", "max"])],
};

/** These may be harmful or not, and the lock has to tell. */
export const RISKY = {
  insert: inList(LISTS, (pairs, at, dice, list) => {
    pairs.splice(at + dice.below(2), 0, newItem(dice, list));
  }),
  remove: inList(LISTS, (pairs, at) => pairs.splice(at, 1)),
  swap: inList(LISTS, (pairs, at) => pairs.unshift(...pairs.splice(at, 1))),
  swapNames: inList(LISTS, (pairs, at) => {
    if (isStated(pairs[0]) || isStated(pairs[at])) return;
    [pairs[0][0], pairs[at][0]] = [pairs[at][0], pairs[0][0]];
  }),
  tradePlaces: inList(["struct"], (pairs, at, dice) => {
    if (at === 0 || isStated(pairs[0]) || isStated(pairs[at])) return;
    [pairs[0], pairs[at]] = [pairs[at], pairs[0]]
      .map(([name, type]) => [name + RENAMED + dice.fresh(), type]);
  }),
  renameCase: inList(["enum", "union"], (pairs, at, dice, { isArray }) => {
    if (!isStated(pairs[at])) pairs[at][+isArray] = `other${dice.fresh()}`;
  }),
  renumber: inList(["enum"], (pairs, at, dice, { isArray }) => {
    if (!isArray) pairs[at][1] = dice.below(700);
  }),
  direction: inType((type) =>
    type.endsWith(" desc") ? type.slice(0, -5) : `${type} desc`
  ),
  nullability: inType((type) =>
    type.includes("?") ? type.replace("?", "") : type.replace(NAME, "$&?")
  ),
  array: inType((type) => type.replace(/( desc)?$/, "[]$1")),
  otherType: inType((type, dice) =>
    type.replace(NAME, dice.pick([...BUILTIN_VALUES.keys()]))
  ),
  otherNumber: inType((type, dice) =>
    type.replace(
      /^(byte|short|u?int|int53|long|date|float|double)\b/,
      dice.pick([...INTEGERS, "uint", "date", "bigint", "double"]),
    )
  ),
  otherEntry: inType((type, dice) => type.replace(NAME, dice.entryName())),
  extractAlias: inType((type, dice) => {
    const length = dice.pick([NAME.exec(type)[0].length, type.length]);
    const extra = dice.pick([{}, {}, { min: 1 }, {
      prefix: `q${dice.fresh()}`,
    }]);
    return dice.addEntry({ type: type.slice(0, length), ...extra }) +
      type.slice(length);
  }),
  inlineAlias: inType((type, dice) =>
    type.replace(NAME, (name) => dice.entry(name)?.type ?? name)
  ),
  bound(entry, dice) {
    entry[dice.pick(["min", "max"])] = dice.pick([-5, 0, 1, 2, 99, 100, 120]);
  },
  prefix: (entry, dice) => entry.prefix = dice.pick([undefined, 0, 1, "z"]),
  newId: (entry, dice) => entry.id = `urn:example:id${dice.fresh()}`,
};
