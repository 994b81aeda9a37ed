// Random operations and selections on a collection, against plain arrays.

import { anyOf, Collection, transaction } from "@ordkey/ordkey/collections";
import { collect, same, seeded } from "../../stores/suite/support.ts";
import { Item } from "./keys.ts";
import {
  assertSound,
  assertStored,
  count,
  entriesIn,
  item,
} from "./support.ts";

const STATUSES = ["open", "blocked", "closed"];
const VALUES = {
  group: ["a", "A", "ab", "b"],
  number: [-1, 0, 1, 300],
  status: STATUSES,
  rank: [null, 0, 1, 200],
  code: [null, null, "x", "X", "y"],
  tags: ["p", "P", "pq", "r"],
};
/** Each path's fields. "-" is descending, and "~" is `lower`. */
const PATHS = {
  "": ["group", "-number"],
  byStatus: ["status", "-rank"],
  byNumber: ["number", "-status"],
  byGroup: ["~group", "status"],
  byRank: ["rank"],
  byCode: ["status", "~code"],
  byTag: ["-~tags", "rank"],
  byStatusTag: ["status", "tags"],
};

const nameOf = (part) => part.replace(/^[-~]+/, "");
const idOf = ({ group, number }) => `${group} ${number}`;

/** Orders two values of a field, whichever way its keys run. Null is the greatest. */
function compareValues(part, a, b) {
  if (a === null || b === null) return (a === null) - (b === null);
  if (nameOf(part) === "status") {
    [a, b] = [a, b].map((it) => STATUSES.indexOf(it));
  }
  if (part.includes("~")) [a, b] = [a, b].map((it) => it.toLowerCase());
  return a < b ? -1 : +(a > b);
}

function compareBy(parts, a, b) {
  for (const part of parts) {
    const order = compareValues(part, a[nameOf(part)], b[nameOf(part)]);
    if (order !== 0) return part.startsWith("-") ? -order : order;
  }
  return 0;
}

const BOUNDS = {
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
};

function expectedRows(rows, { path, leading, bounds }) {
  const parts = PATHS[path];
  const next = parts[leading.length];
  const matches = (entry) =>
    leading.every((choices, at) =>
      choices.some((it) =>
        compareValues(parts[at], entry[nameOf(parts[at])], it) === 0
      )
    ) &&
    Object.entries(bounds).every(([name, bound]) =>
      BOUNDS[name](compareValues(next, entry[nameOf(next)], bound))
    );
  const order = [...parts.slice(leading.length), ...PATHS[""]];
  return [...rows.values()]
    .flatMap((row) =>
      entriesIn(path, row).filter(matches).map((entry) => ({ row, entry }))
    )
    .sort((a, b) => compareBy(order, a.entry, b.entry))
    .filter(({ entry }, at, all) =>
      at === 0 || compareBy(order, entry, all[at - 1].entry)
    )
    .map(({ row }) => row);
}

function hasClash(rows) {
  const codes = [...rows.values()].filter(({ code }) => code !== null)
    .map(({ status, code }) => `${status} ${code.toLowerCase()}`);
  return new Set(codes).size < codes.length;
}

class Run {
  rows = new Map();
  tally = { clashes: 0, merges: 0, found: 0 };

  constructor(store, seed) {
    this.store = store;
    this.items = new Collection(store, Item);
    this.random = seeded(seed);
  }

  pick(values) {
    return values[this.random(values.length)];
  }

  someRow() {
    const [group, number, status, rank, code] = [
      "group",
      "number",
      "status",
      "rank",
      "code",
    ]
      .map((name) => this.pick(VALUES[name]));
    const tags = count(this.random(4)).map(() => this.pick(VALUES.tags));
    return item(group, number, { status, rank, code, tags, extra: { rank } });
  }

  /** A write, as what it does to the model and what it asks of the collection. */
  someWrite() {
    const row = this.someRow();
    const id = idOf(row);
    const field = this.pick(["status", "rank", "code", "tags"]);
    const put = [(rows) => void rows.set(id, row), (items) => items.put(row)];
    return this.pick([put, put, put, [
      (rows) => rows.has(id) ? "taken" : void rows.set(id, row),
      (items) =>
        items.insert(row).catch((error) =>
          error.index === null ? "taken" : Promise.reject(error)
        ),
    ], [
      (rows) =>
        rows.has(id)
          ? rows.set(id, { ...rows.get(id), [field]: row[field] }).get(id)
          : undefined,
      (items) => items.update(row, { [field]: row[field], note: undefined }),
    ], [(rows) => rows.delete(id), (items) => items.delete(row)]]);
  }

  async write() {
    const writes = count(this.pick([1, 1, 3])).map(() => this.someWrite());
    const next = new Map(this.rows);
    const expected = writes.map(([apply]) => apply(next));
    const performAll = async (items) => {
      const results = [];
      for (const [, perform] of writes) results.push(await perform(items));
      return results;
    };
    const results =
      await (writes.length === 1
        ? performAll(this.items)
        : transaction(this.store, (tx) => performAll(this.items.in(tx))))
        .catch((error) => `${error.name} ${error.index ?? error.message}`);
    same(results, hasClash(next) ? "DuplicateKeyError byCode" : expected);
    if (hasClash(next)) this.tally.clashes++;
    else this.rows = next;
  }

  someQuery() {
    const path = this.pick(Object.keys(PATHS));
    const valuesOf = (part) => VALUES[nameOf(part)];
    const parts = PATHS[path];
    const leading = parts.slice(0, this.random(parts.length + 1)).map((part) =>
      count(this.pick([1, 2, 3, 4])).map(() => this.pick(valuesOf(part)))
    );
    const next = parts[leading.length];
    const names = next
      ? Object.keys(BOUNDS).filter(() => this.random(6) === 0)
      : [];
    const bounds = Object.fromEntries(
      names.map((it) => [it, this.pick(valuesOf(next))]),
    );
    const selection = (path ? this.items.indexes[path] : this.items).where(
      Object.fromEntries(leading.map((choices, at) => [
        nameOf(parts[at]),
        choices.length === 1 ? choices[0] : anyOf(...choices),
      ])),
      names.length > 0 ? { [nameOf(next)]: bounds } : undefined,
    );
    return { path, leading, bounds, selection };
  }

  async query() {
    const { selection, ...query } = this.someQuery();
    const reverse = this.random(2) === 1;
    const rows = expectedRows(this.rows, query);
    if (reverse) rows.reverse();
    const check = (actual, expected) =>
      same(actual, expected, JSON.stringify({ ...query, reverse }));
    this.tally.found += rows.length;
    if (query.leading.some((it) => it.length > 1) && rows.length > 2) {
      this.tally.merges++;
    }

    check(await collect(selection.scan({ reverse })), rows);
    check(
      (await selection.keys({ reverse }).toArray()).map(idOf),
      rows.map(idOf),
    );
    check(await selection.count(), rows.length);
    check(await selection.first({ reverse }), rows[0]);
    const limit = 1 + this.random(3);
    for (let at = 0, after = null; after !== undefined; at += limit) {
      const page = await selection.page({ reverse, limit, after });
      check(page.rows, rows.slice(at, at + limit));
      check(page.next === undefined, at + limit >= rows.length);
      after = page.next;
    }
    if (rows.length > 3 || this.random(8) > 0) return;
    check(await selection.delete(), new Set(rows).size);
    for (const row of rows) this.rows.delete(idOf(row));
  }
}

/** Runs `steps` random steps, and checks that they met all that matters. */
export async function agreesWithArrays(store, seed, steps) {
  const run = new Run(store, seed);
  for (let step = 0; step < steps; step++) {
    await run.write();
    if (step > 10) await run.query();
  }
  await assertStored(store, [...run.rows.values()]);
  await assertSound(run.items, run.rows.size);
  same(
    Object.values(run.tally).every((total) => total > 0),
    true,
    JSON.stringify(run.tally),
  );
}

export const modelCases = {
  "a collection's operations and selections agree with arrays": ({ store }) =>
    agreesWithArrays(store, 2026, 60),
};
