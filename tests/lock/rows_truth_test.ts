// Ties the lock to the truth for collections: after any run of accepted edits,
// stored rows read with the same values, and every built index is right.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { lmdbStore } from "@ordkey/ordkey/stores";
import { assertSound } from "../collections/suite/support.ts";
import { collectionOf } from "../collections/support.ts";
import { check, specErrorOf } from "../spec/support.ts";
import { seeded } from "../stores/suite/support.ts";
import { withLmdb } from "../stores/support.ts";
import { typeValues } from "../support/arbitraries.ts";
import { relock } from "./support.ts";

const TYPES = [
  "byte",
  "int",
  "long",
  "uint",
  "double",
  "string",
  "utf8",
  "E",
  "short[]",
  "string[]",
];
const WIDER = { byte: "short", short: "int", int: "long" };

/** Each edits the fields, as [name, field] pairs, or the indexes, or the enum. */
const EDITS = {
  add: ({ fields, pick, fresh }) =>
    fields.push([
      fresh(),
      pick([{ type: `${pick(TYPES)}?` }, { type: "int", default: 3 }, {
        type: "string",
      }]),
    ]),
  insert: ({ fields, at, fresh }) =>
    fields.splice(at, 0, [fresh(), { type: "int?" }]),
  remove: ({ fields, at }) => fields.splice(at, 1),
  swap: ({ fields, at }) => fields.push(...fields.splice(at, 1)),
  rename({ fields, at, fresh, pick }) {
    const [name, field] = fields[at];
    fields[at] = [fresh(), {
      ...field,
      was: pick([field.was ?? name, undefined]),
    }];
  },
  widen: ({ field }) =>
    field.type = field.type.replace(/^\w+/, (it) => WIDER[it] ?? it),
  nullability: ({ field }) =>
    field.type = field.type.endsWith("?")
      ? field.type.slice(0, -1)
      : `${field.type}?`,
  retype: ({ field, pick }) => field.type = pick(TYPES),
  default: ({ field, pick }) => field.default = pick([undefined, 1, 3]),
  retire: ({ field }) => field.retired = !field.retired,
  index({ indexes, fields, pick, fresh }) {
    const form = pick(["$&", "$& desc", "each($&)", "lower($&)"]);
    indexes[fresh()] = {
      key: [pick(fields)[0].replace(/.+/, form)],
      sparse: pick([true, false]),
    };
  },
  dropIndex: ({ indexes, pick }) => delete indexes[pick(Object.keys(indexes))],
  addCase: ({ cases, fresh, pick }) =>
    cases.splice(pick([0, cases.length]), 0, fresh()),
  removeCase: ({ cases }) => cases.pop(),
};

function textOf({ fields, indexes, cases }) {
  const all = { id: "int", ...Object.fromEntries(fields) };
  return JSON.stringify({
    namespace: "urn:example:random",
    encodings: { E: { enum: cases } },
    collections: { T: { prefix: 1, key: ["id"], fields: all, indexes } },
  });
}

const meaning = (value) =>
  Array.isArray(value)
    ? value.map(meaning)
    : typeof value === "bigint"
    ? Number(value)
    : value;

async function live(store, seed, tally) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  let names = 0;
  const fresh = () => `f${names++}`;
  let state = {
    fields: [1, 2, 3].map(() => [fresh(), { type: pick(TYPES) }]),
    indexes: {},
    cases: ["a", "b"],
  };
  let lock = relock("", textOf(state));
  /** By id, each row's values by first name, as they were first read. */
  const known = new Map();

  async function readAndWrite(step) {
    const text = textOf(state);
    const rows = collectionOf(store, text);
    const fields = check(text).collections[0].fields.filter((it) =>
      !it.retired
    );
    // Not every version is deployed, and not every one that is, writes.
    if (random(2)) {
      const values = fields.map((
        { name, type },
        at,
      ) => [
        name,
        fc.sample(typeValues(type), { seed: seed + step + at, numRuns: 1 })[0],
      ]);
      const row = { ...Object.fromEntries(values), id: step };
      await rows.insert(row);
      known.set(
        step,
        new Map(fields.map((it) => [it.was ?? it.name, meaning(row[it.name])])),
      );
    }
    if (random(3) === 0) {
      const { unused } = await rows.sync();
      await rows.sync({ drop: unused.slice(1) });
    }
    for await (const row of rows.where().scan()) {
      const values = known.get(row.id);
      for (const { name, was = name } of fields) {
        if (!values.has(was)) values.set(was, meaning(row[name]));
        assert.deepEqual(meaning(row[name]), values.get(was));
      }
    }
    await assertSound(rows, known.size);
  }

  for (let step = 0; step < 80; step++) {
    const edited = structuredClone(state);
    const [kind, at] = [pick(Object.keys(EDITS)), random(edited.fields.length)];
    EDITS[kind]({ ...edited, at, field: edited.fields[at][1], pick, fresh });
    const text = textOf(edited);
    if (text === textOf(state) || specErrorOf(() => check(text))) continue;
    if (specErrorOf(() => lock = relock(lock, text))) {
      tally.refused.add(kind);
      continue;
    }
    tally.accepted.add(kind);
    const story = `Accepted a harmful ${kind}:\n${textOf(state)}\n${text}`;
    state = edited;
    await readAndWrite(step).catch((cause) =>
      Promise.reject(new Error(story, { cause }))
    );
  }
}

test("rows and indexes outlive every edit that the lock accepts", async () => {
  const tally = { accepted: new Set(), refused: new Set() };
  for (let seed = 1; seed <= 20; seed++) {
    await withLmdb((db) => live(lmdbStore(db), seed, tally));
  }
  const never = (seen) => Object.keys(EDITS).filter((kind) => !seen.has(kind));
  assert.deepEqual(never(tally.accepted), [
    "insert",
    "remove",
    "swap",
    "removeCase",
  ]);
  assert.deepEqual(never(tally.refused), [
    "widen",
    "retire",
    "index",
    "dropIndex",
  ]);
});
