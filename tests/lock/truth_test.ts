// Ties the lock to the truth: after any run of accepted edits, every key that
// was written on the way decodes to its value, and sorts as it did.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { arrayOf, descending, nullable } from "@ordkey/ordkey";
import { entryEncoding } from "../../codegen/codecs.ts";
import { specErrorOf } from "../spec/support.ts";
import { BUILTIN_VALUES } from "../support/arbitraries.ts";
import { entryValues, randomSpec, specOf } from "../support/random_spec.ts";
import { HARMLESS, RENAMED, RISKY } from "./random_edits.ts";
import { relock } from "./support.ts";

const SPECS = 50;
const STEPS = 50;
const KEYS = 8;
const EDITS = Object.entries({ ...HARMLESS, ...RISKY });

/** A value without what may differ: renamed fields, and number or bigint. */
function meaning(value) {
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(meaning);
  if (value[Symbol.toStringTag]) return `${value[Symbol.toStringTag]} ${value}`;
  if ("case" in value) value = { ...value, case: value.case.split(RENAMED)[0] };
  return Object.fromEntries(
    Object.entries(value)
      .map(([name, field]) => [name.split(RENAMED)[0], meaning(field)]),
  );
}

/** Seeded choices, and access to the document that is being edited. */
function diceOf(seed) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEPS * 12 });
  let counter = 0;
  const dice = {
    encodings: {},
    below: (limit) => draws.pop() % limit,
    pick: (items) => items[dice.below(items.length)],
    fresh: () => counter++,
    entryName: () => dice.pick(Object.keys(dice.encodings)),
    entry: (name) => dice.encodings[name],
    addEntry(entry) {
      const name = `Alias${dice.fresh()}`;
      dice.encodings[name] = entry;
      return name;
    },
  };
  return dice;
}

/** The keys of `value` in what a program can build around `encoding`. */
function usesOf(encoding, value) {
  const around = (each) => nullable(arrayOf(each)).encode([value]);
  return [around(encoding), around(descending(encoding))];
}

/** Rows of `{ key, value }`, kept for each id in the order of their keys. */
class Store {
  rows = new Map();

  write(entry, seed) {
    const encoding = entryEncoding(entry);
    const added = fc.sample(entryValues(entry), { seed, numRuns: KEYS })
      .map((value) => encoding.encode(value))
      .map((key) => {
        const value = encoding.decode(key);
        return { key, value: meaning(value), uses: usesOf(encoding, value) };
      });
    const rows = [...this.rows.get(entry.id) ?? [], ...added];
    this.rows.set(entry.id, rows.sort((a, b) => Buffer.compare(a.key, b.key)));
  }

  verify(entry) {
    const encoding = entryEncoding(entry);
    let previous;
    for (const { key, value, uses } of this.rows.get(entry.id) ?? []) {
      const decoded = encoding.decode(key);
      assert.deepEqual(meaning(decoded), value);
      assert.deepEqual(encoding.encode(decoded), key);
      assert.deepEqual(usesOf(encoding, decoded), uses);
      if (previous) {
        const order = Math.sign(encoding.compare(previous.decoded, decoded));
        assert.equal(order || 0, Buffer.compare(previous.key, key));
      }
      previous = { key, decoded };
    }
  }
}

/** `[]` after a URN names another built-in, for which there are no random values. */
function namesOtherBuiltin(text) {
  const urns = text.match(/urn:fdc:[\w.:[\]]+/g) ?? [];
  return urns.some((urn) => !BUILTIN_VALUES.has(urn));
}

function live(seed, tally) {
  let { document, spec, text } = randomSpec(seed, 5);
  let lock = relock("", text);
  const dice = diceOf(seed);
  const store = new Store();
  for (const entry of spec.entries) store.write(entry, seed);

  for (let step = 0; step < STEPS; step++) {
    const edited = JSON.parse(JSON.stringify(document));
    dice.encodings = edited.encodings;
    const [kind, edit] = dice.pick(EDITS);
    const name = dice.entryName();
    edit(edited.encodings[name], dice);
    // Under a new id an entry may be anything, unless others hold it.
    if (kind in RISKY && dice.below(4) === 0) {
      RISKY.newId(edited.encodings[name], dice);
    }
    text = JSON.stringify(edited);
    if (text === JSON.stringify(document) || namesOtherBuiltin(text)) continue;
    if (specErrorOf(() => spec = specOf(edited))) continue;

    const story = `${kind} of ${name}:\n${JSON.stringify(document)}\n${text}`;
    if (specErrorOf(() => lock = relock(lock, text))) {
      assert.ok(!(kind in HARMLESS), `Refused a ${story}`);
      tally.refused.add(kind);
      continue;
    }
    try {
      for (const entry of spec.entries) store.verify(entry);
    } catch (cause) {
      throw new Error(`Accepted a harmful ${story}`, { cause });
    }
    tally.accepted.add(kind);
    document = edited;
    store.write(spec.entries.find((entry) => entry.name === name), seed + step);
  }
}

test("keys outlive every edit that the lock accepts", () => {
  const tally = { accepted: new Set(), refused: new Set() };
  for (let seed = 0; seed < SPECS; seed++) live(seed, tally);
  const unseen = (edits, seen) =>
    Object.keys(edits).filter((kind) => !seen.has(kind));
  assert.deepEqual(unseen(HARMLESS, tally.accepted), []);
  assert.deepEqual(unseen(RISKY, tally.refused), []);
  const mixed = ["bound", "otherNumber", "nullability"];
  for (const kind of [...mixed, "extractAlias", "inlineAlias"]) {
    assert.ok(tally.accepted.has(kind), `No ${kind} was accepted`);
  }
});
