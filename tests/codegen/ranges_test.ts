// `range.contains(encode(v))` against a plain predicate on `v`, for generated
// code and for the combinators.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { entryEncoding, typeCodec } from "../../codegen/codecs.ts";
import { loadGenerated } from "../support/generated.ts";
import { SEED } from "../support/laws.ts";
import { entryValues, randomSpec, specOf } from "../support/random_spec.ts";

/** The type inside `?`, `desc` and `type` entries. */
function unwrapped(type) {
  if (type.kind === "nullable" || type.kind === "descending") {
    return unwrapped(type.inner);
  }
  return type.entry?.body.kind === "type"
    ? unwrapped(type.entry.body.type)
    : type;
}

function compareValues(type, a, b) {
  if (a === null || b === null) return (a === null) - (b === null);
  return typeCodec(unwrapped(type)).compare(a, b);
}

function satisfies(type, value, { gt, gte, lt, lte, startsWith }) {
  const holds = (bound, wanted) =>
    bound === undefined || wanted(compareValues(type, value, bound));
  const begins = () =>
    value !== null &&
    Array.from({ length: startsWith.length }).every((_, at) =>
      value[at] === startsWith[at]
    );
  return holds(gt, (order) => order > 0) && holds(gte, (order) => order >= 0) &&
    holds(lt, (order) => order < 0) && holds(lte, (order) => order <= 0) &&
    (startsWith === undefined || begins());
}

/** Bounds taken from `values`, so that they often fall on one. */
function boundsFrom(type, values) {
  const sometimes = (arbitrary) =>
    fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);
  const bound = sometimes(fc.constantFrom(...values));
  const starts = /^(string|utf8|bytes.*)$/.test(unwrapped(type).name)
    ? values.flatMap((value) =>
      value === null ? [] : [0, 1, 2].map((length) => value.slice(0, length))
    )
    : [];
  const wellFormed = starts.filter((start) => start.isWellFormed?.() ?? true);
  return fc.record({
    gt: bound,
    gte: bound,
    lt: bound,
    lte: bound,
    startsWith: sometimes(fc.constantFrom(undefined, ...wellFormed)),
  });
}

const tally = { inside: 0, outside: 0, refused: 0 };

function assertRange(encoding, rows, makeRange, bounds, predicate) {
  let range;
  try {
    range = makeRange(bounds);
  } catch (error) {
    assert.match(error.message, /add `lt: null`/);
    tally.refused++;
    return assertRange(
      encoding,
      rows,
      makeRange,
      { ...bounds, lt: null },
      predicate,
    );
  }
  for (const row of rows) {
    const expected = predicate(row, bounds);
    assert.equal(range.contains(encoding.encode(row)), expected);
    tally[expected ? "inside" : "outside"]++;
  }
}

function checkRanges(entry, encoding) {
  const sample = (arbitrary, numRuns) =>
    fc.sample(arbitrary, { seed: SEED, numRuns });
  const rows = sample(entryValues(entry), 24);
  const whole = { kind: "entry", entry };
  for (const bounds of sample(boundsFrom(whole, rows), 30)) {
    assertRange(
      encoding,
      rows,
      (each) => encoding.getKeyRange(each),
      bounds,
      (row, each) => satisfies(whole, row, each),
    );
  }
  const isTuple = entry.body.kind === "tuple";
  const fields = entry.body.fields ??
    entry.body.parts?.map(({ type }, name) => ({ name, type })) ?? [];
  const shaped = (pairs) =>
    isTuple ? pairs.map(([, value]) => value) : Object.fromEntries(pairs);
  fields.forEach(({ name, type }, count) => {
    const leading = fields.slice(0, count).map((
      field,
    ) => [field.name, rows[0][field.name]]);
    const related = [
      ...rows,
      ...rows.map((row) =>
        Object.assign(isTuple ? [] : {}, row, Object.fromEntries(leading))
      ),
    ];
    const leads = (row) =>
      fields.slice(0, count).every((field) =>
        compareValues(field.type, row[field.name], rows[0][field.name]) === 0
      );
    const makeRange = (each) =>
      encoding.range(shaped(leading), isTuple ? each : { [name]: each });
    assertRange(
      encoding,
      related,
      () => encoding.range(shaped(leading)),
      {},
      leads,
    );
    for (
      const bounds of sample(boundsFrom(type, rows.map((row) => row[name])), 20)
    ) {
      assertRange(
        encoding,
        related,
        makeRange,
        bounds,
        (row, each) => leads(row) && satisfies(type, row[name], each),
      );
    }
  });
}

const AWKWARD = specOf({
  namespace: "urn:example:ranges",
  encodings: {
    Down: { type: "string desc" },
    Tagged: { prefix: 1, type: "bytes(3)? desc" },
    Row: {
      prefix: "r",
      struct: {
        a: "Down?",
        b: "Down? desc",
        c: "Down desc",
        d: "Tagged desc",
        e: "utf8? desc",
        f: "bytes?",
      },
    },
    Opens: { tuple: ["Tagged desc", "boolean? desc"] },
  },
});

test("a range holds exactly the values that the plain predicate does", async () => {
  for (
    const spec of [
      AWKWARD,
      ...[31, 32, 33, 34, 35, 36].map((seed) => randomSpec(seed).spec),
    ]
  ) {
    const module = await loadGenerated(spec);
    for (const entry of spec.entries) {
      checkRanges(entry, module[entry.name]);
      checkRanges(entry, entryEncoding(entry));
    }
  }
  assert.ok(
    tally.inside > 10_000 && tally.outside > 10_000 && tally.refused > 0,
    JSON.stringify(tally),
  );
});

test("no range of a prefixed encoding reaches beyond its prefix", async () => {
  const { Row, Opens } = await loadGenerated(AWKWARD);
  for (
    const range of [Row.range(), Row.getKeyRange(), Row.range({}, { a: {} })]
  ) {
    assert.deepEqual([[...range.start], [...range.end]], [[0x72, 0], [
      0x72,
      1,
    ]]);
  }
  assert.deepEqual([[...Opens.range().start], [...Opens.range().end]], [
    [0xfe],
    [0xff],
  ]);
});
