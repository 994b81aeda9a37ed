import assert from "node:assert/strict";
import { test } from "node:test";
import { sourceOf, withFiles } from "../support/generated.ts";
import { specOf } from "../support/random_spec.ts";

const SPEC = specOf({
  namespace: "urn:example:shop",
  encodings: {
    Status: { enum: ["open", "paid"] },
    OrderKey: {
      struct: {
        tenant: "string",
        placed: "date desc",
        status: "Status",
        note: "string?",
      },
    },
    Point: { tuple: ["string", "long", "bytes?"] },
    Race: { struct: { season: "int", constructor: "string", valueOf: "int" } },
    Wide: {
      struct: Object.fromEntries(
        Array.from({ length: 100 }, (_, index) => [`f${index}`, "int"]),
      ),
    },
  },
});

const PRELUDE = `
import * as o from "@ordkey/ordkey";
import { OrderKey, Point, Race, Status, Wide } from "./keys.ts";
type Same<A, B> = [A, B] extends [B, A] ? true : false;
const tenant = "acme", placed = new Date(), int = new o.IntEncoding(), text = new o.StringEncoding();
declare const order: OrderKey, maybe: string | undefined;
const same = <A, B>(..._: Same<A, B> extends true ? [] : [never]) => {};
const pair = o.tupleOf(text, o.descending(o.nullable(int)));
const shape = o.structOf({ tags: o.arrayOf(o.enumOf(["a", "b"])), of: o.unionOf({ n: int, s: text }) });
const url = o.converted(o.nullable(text), { toStored: (u: URL) => u.href, fromStored: (s) => new URL(s) });
`;

const ACCEPTED = [
  "OrderKey.range()",
  "OrderKey.range({})",
  "OrderKey.range({}, { tenant: { startsWith: 'a' } })",
  "OrderKey.range(undefined, { tenant: { gte: maybe } })",
  "OrderKey.range({ tenant }, { placed: { gte: placed, lt: undefined } })",
  "OrderKey.range({ tenant, placed, status: 'paid' }, { note: { lt: null, startsWith: '' } })",
  "OrderKey.range(order)",
  "Wide.range({ f0: 1 }, { f1: { gt: 1 } })",
  "Race.range({}, { season: { gt: 1 } })",
  "Race.range({ season: 1 }, {})",
  "Race.range({ season: 1 }, { constructor: { startsWith: 'a' } })",
  "Race.range({ season: 1, constructor: 'a' })",
  "o.structOf({ a: int, constructor: text }).range({}, { a: { gt: 1 } })",
  "(...range: Parameters<typeof OrderKey.range>) => OrderKey.range(...range)",
  "shape.range({}, { tags: { startsWith: ['a'] } })",
  "new Blob([OrderKey.encode(order), OrderKey.range().start])",
  "crypto.subtle.digest('SHA-256', OrderKey.encode(order).subarray(1))",
  "OrderKey.encode(order) satisfies Uint8Array<ArrayBuffer>",
  "OrderKey.decode(new ArrayBuffer(0))",
  "Point.range()",
  "Point.range([], { startsWith: 'a' })",
  "Point.range(['a'], { gt: 1n })",
  "Point.range(['a', 1n], { startsWith: new Uint8Array() })",
  "Point.range(['a', 1n, null])",
  "pair.range(['a'], { lte: null })",
  "shape.range({ tags: ['a'] })",
  "[order].sort(OrderKey.compare)",
  "OrderKey.withEncodingId(null).range({ tenant })",
  "[OrderKey, Point, Status, pair] satisfies o.Encoding<unknown>[]",
  "same<o.ValueOf<typeof pair>, [string, number | null]>()",
  "same<o.ValueOf<typeof shape>, { tags: ('a' | 'b')[]; of: { case: 'n'; value: number } | { case: 's'; value: string } }>()",
  "same<o.ValueOf<typeof url>, URL | null>()",
  "same<o.ValueOf<typeof OrderKey>, OrderKey>()",
];

const REFUSED = [
  "OrderKey.range({ placed })",
  "OrderKey.range({ tenant, status: 'paid' })",
  "{ const gap = { tenant, note: null }; OrderKey.range(gap); }",
  "OrderKey.range({ tenant: maybe })",
  "OrderKey.range({ tenant: undefined })",
  "OrderKey.range({}, { placed: { gte: placed } })",
  "OrderKey.range({ tenant }, { status: { gte: 'paid' } })",
  "OrderKey.range({ tenant }, { tenant: { gte: 'a' } })",
  "OrderKey.range({ tenant }, { placed: { gte: '2026' } })",
  "OrderKey.range({ tenant }, { placed: { startsWith: '2026' } })",
  "OrderKey.range({ tenant }, { placed: { gte: null } })",
  "OrderKey.range(order, { note: {} })",
  "Status.getKeyRange({ startsWith: 'open' })",
  "OrderKey.encode({ tenant, placed, status: 'lost', note: null })",
  "OrderKey.encode({ tenant, placed, status: 'paid' })",
  "Wide.range({ f0: 1, f2: 1 })",
  "Race.range({ season: 1, valueOf: 1 })",
  "Race.range({ constructor: 'a' })",
  "Race.range({}, { constructor: { gt: 'a' } })",
  "Race.range({ season: 1 }, { constructor: { gt: 1 } })",
  "OrderKey.range({ tenant, other: 1 })",
  "o.structOf({ pair }).range({}, { pair: { startsWith: ['a', 1] } })",
  "Point.range([1n])",
  "Point.range([undefined, 1n])",
  "Point.range(['a'], { gt: 1 })",
  "Point.range(['a', 1n, null], {})",
  "pair.encode(['a'])",
  "same<o.ValueOf<typeof pair>, [string, number]>()",
];

test("the compiler blames the field that is wrong", async () => {
  const wrong = [
    "OrderKey.range({ tenant, placed: 'soon' })",
    "OrderKey.range({ tenant, status: 'paid' })",
  ];
  const files = {
    "keys.ts": sourceOf(SPEC),
    "use.ts": PRELUDE + wrong.join(";\n"),
  };
  await withFiles(files, ({ complaints }) => {
    const [, type, gap] = complaints("check").split("[ERROR]");
    assert.match(type, /^: Type 'string' is not assignable to type 'Date'/);
    assert.match(type, /comes from property 'placed'/);
    assert.match(gap, /The field placed was skipped\. Give it too/);
  });
});

test("right uses compile, and each wrong one is a compile error", async () => {
  const lines = [
    ...ACCEPTED,
    ...REFUSED.flatMap((line) => ["// @ts-expect-error", line]),
  ];
  const files = {
    "keys.ts": sourceOf(SPEC),
    "use.ts": PRELUDE + lines.join(";\n"),
  };
  await withFiles(
    files,
    ({ complaints }) => assert.equal(complaints("check"), ""),
  );
});
