import assert from "node:assert/strict";
import { KeyRange, SimpleEncodingRegistry } from "@ordkey/ordkey";
import { anyOf, Collection } from "@ordkey/ordkey/collections";
import { checkLaws } from "../support/laws.ts";
import { bytes, collect, hex, put } from "../stores/suite/support.ts";
import { Item, register, User } from "./suite/keys.ts";
import { agreesWithArrays } from "./suite/model.ts";
import { count, item } from "./suite/support.ts";
import { spied, testOnStore, version } from "./support.ts";

for (const seed of [1, 2, 3, 4, 5, 6]) {
  testOnStore(
    `operations and selections agree with arrays: seed ${seed}`,
    (store) =>
      agreesWithArrays(
        seed % 2 ? store : { ...spied(store).store, count: undefined },
        seed,
        400,
      ),
  );
}

testOnStore("a row has the bytes that the format gives", async (store) => {
  await new Collection(store, User).insert({
    id: 1,
    email: "A",
    aliases: ["b"],
  });
  const [record, ...entries] = await store.read(new KeyRange());
  assert.equal(hex(record.key), "0b00");
  assert.equal(
    JSON.parse(new TextDecoder().decode(record.value)).id,
    `${User.id}`,
  );
  const [email, alias] = [User.indexes.byEmail, User.indexes.byAlias]
    .map(({ id }) => `${id}`.split(":").pop());
  assert.deepEqual(
    entries.map(({ key, value }) => `${hex(key)} ${hex(value)}`),
    ["0b0180 410001620000", `0b${email}6100 80`, `0b${alias}6200 80`].sort(),
  );
});

testOnStore("the key and the indexes are encodings under their ids", () => {
  const registry = new SimpleEncodingRegistry();
  register(registry);
  assert.equal(
    registry.getEncoding("urn:ordkey:test:collections:Item:key"),
    Item.key,
  );
  assert.equal(
    registry.getEncoding(Item.indexes.byCode.id),
    Item.indexes.byCode,
  );
  checkLaws(Item.key, { keys: [[{ group: "a", number: 1 }, "0a01 6100 7f"]] });
  checkLaws(Item.indexes.byCode, {
    values: [
      { status: "open", code: "x" },
      { status: "open", code: null, group: "a", number: 1 },
      { status: "open", code: null, group: "a", number: 2 },
    ],
    // A key in capitals decodes, and stands for no value.
    invalid: [{ status: "open", code: null }],
  });
});

testOnStore("fields may be left out, and null clears", async (store) => {
  const items = new Collection(store, Item);
  const key = { group: "a", number: 1 };
  await items.insert({
    ...key,
    tags: [],
    rank: 1,
    extra: { a: [null, undefined].slice(0, 1) },
  });
  assert.deepEqual(
    Object.keys(await items.get(key)),
    Object.keys(item("a", 1)),
  );
  assert.deepEqual(
    await items.update(key, { rank: undefined, extra: null, ...key }),
    item("a", 1, { rank: 1 }),
  );
  await items.put({ ...key, tags: [] });
  assert.deepEqual(await items.getMany([{ ...key, number: 2 }, key]), [
    undefined,
    item("a", 1),
  ]);
  assert.equal(
    await items.update({ ...key, number: 2 }, () => assert.fail()),
    undefined,
  );
  assert.deepEqual([await items.delete(key), await items.delete(key)], [
    true,
    false,
  ]);
});

testOnStore("a field may have any name", async (store) => {
  const rows = version(
    store,
    'constructor: string?, "0": int?, a b: int',
    "toString: [constructor]",
  );
  await rows.insert({ id: 1, "a b": 2 });
  assert.deepEqual(
    await rows.indexes.toString.where({ constructor: null }).first(),
    {
      id: 1,
      constructor: null,
      0: null,
      "a b": 2,
    },
  );
});

testOnStore("bad input names its place, and writes nothing", async (store) => {
  const items = new Collection(store, Item);
  const row = item("a", 1);
  const cyclic = {};
  cyclic.self = cyclic;
  for (
    const [call, message] of [
      [
        () => items.put({ ...row, rank: "1" }),
        'Item.rank: expected an integer from -2147483648 to 2147483647, got the string "1"',
      ],
      [
        () => items.put({ ...row, tags: ["a", 5] }),
        "Item.tags[1]: expected a string, got the number 5",
      ],
      [
        () => items.put({ ...row, tags: undefined }),
        "Item.tags: the field is missing",
      ],
      [
        () => items.put({ ...row, rnak: 1 }),
        "Item.rnak: there is no such field for the number 1",
      ],
      [
        () => items.put({ ...row, extra: { at: new Date() } }),
        "Item.extra.at: expected a JSON value, got a Date",
      ],
      [
        () => items.put({ ...row, extra: cyclic }),
        "Item.extra: the value contains itself, or has more than 500 levels",
      ],
      [
        () => items.insert([]),
        "Item: expected an object, got an array of length 0",
      ],
      [
        () => items.update(row, { rnak: 1 }),
        "Item.rnak: there is no such field for the number 1",
      ],
      [() => items.get({ group: "a" }), "Item.number: the field is missing"],
      [() => items.delete(1), "Item: expected an object, got the number 1"],
      [
        () => items.indexes.byCode.get({ status: "open", code: 1 }),
        "Item.byCode.code: expected a string, got the number 1",
      ],
    ]
  ) {
    await assert.rejects(call, {
      name: "EncodeError",
      message: `Cannot encode ${message}`,
    });
  }
  assert.deepEqual(await store.read(new KeyRange()), []);

  await items.insert(row);
  await assert.rejects(
    items.update(row, { number: 2 }),
    /Item.number: the key cannot change/,
  );
  await assert.rejects(
    items.update(row, () => {}),
    /expected an object, got undefined/,
  );
  await assert.rejects(items.insert(row), {
    name: "DuplicateKeyError",
    message:
      'Cannot insert into Item: it has a row { group: "a", number: 1 } already',
    index: null,
  });
  await assert.rejects(items.putMany(row), /expected an iterable/);
  await assert.rejects(
    items.putMany([item("b", 1), {}, item("c", 1)]),
    /Item.group/,
  );
  assert.equal(await items.where().count(), 2);
  await assert.rejects(
    items.indexes.byRank.get({ rank: 1 }),
    /it is not unique/,
  );
  await assert.rejects(items.verify({ fix: true }), /only the options repair/);
  assert.throws(() => items.where({ number: 1 }), /with no gap/);
  assert.throws(() => items.where().scan({ cursor: "" }), /only the options/);
  assert.throws(
    () => items.indexes.byRank.where().scan({ after: "CgE" }),
    /no cursor of Item.byRank/,
  );
  const many = anyOf(...count(101));
  assert.throws(
    () => items.indexes.byNumber.where({ number: many, status: many }),
    /more than 10000 ranges/,
  );
  assert.throws(
    () => new Collection({ ...store, writeIf: undefined }, Item),
    /has no writeIf/,
  );
  assert.throws(
    () => new Collection(store, Item.key),
    /a generated file exports/,
  );
});

testOnStore(
  "a damaged row is named, can be stepped over, and can be replaced",
  async (store) => {
    const items = new Collection(store, Item);
    await items.putMany(count(3).map((at) => item("a", at)));
    await store.write([put(Item.key.encode(item("a", 1)), bytes("ff"))]);
    const message =
      /^Cannot decode Item.status at byte 1: .* key 0a0161007f\)$/;
    await assert.rejects(items.get(item("a", 1)), {
      name: "DecodeError",
      message,
    });
    for (const selection of [items.where(), items.indexes.byStatus.where()]) {
      const first = await selection.page({ limit: 1 });
      const error = await selection.page({ after: first.next }).catch((it) =>
        it
      );
      assert.match(error.message, message);
      assert.deepEqual(await selection.page({ after: error.cursor }), {
        rows: [item("a", 0)],
        next: undefined,
      });
    }
    await items.put(item("a", 1));
    assert.equal((await collect(items.where().scan())).length, 3);
  },
);

testOnStore("each call takes a fixed number of round trips", async (real) => {
  const { store, calls } = spied(real);
  const items = new Collection(store, Item);
  await items.putMany(count(3000).map((at) => item("a", at, { rank: at })));
  const { byRank, byStatus } = items.indexes;
  const tripsOf = async (
    call,
  ) => (calls.length = 0, await call(), calls.join(" "));
  assert.equal(await tripsOf(() => items.get(item("a", 1))), "get");
  assert.equal(
    await tripsOf(() => items.update(item("a", 1), { rank: 9 })),
    "get writeIf",
  );
  assert.equal(
    await tripsOf(() => byRank.where().page({ limit: 500 })),
    "read getMany",
  );
  assert.equal(await tripsOf(() => byRank.where().count()), "count get");
  const merged = byStatus.where({ status: anyOf("open", "closed") });
  const { next } = await merged.page({ limit: 2500 });
  assert.equal(
    await tripsOf(() => merged.page({ limit: 20, after: next })),
    "read read getMany",
  );
  const loop = async () => {
    for await (const _ of byRank.where().scan()) break;
  };
  assert.equal(await tripsOf(loop), "read getMany");
});

testOnStore(
  "a scan delivers only rows that match when they are read",
  async (real) => {
    const writer = new Collection(real, Item);
    await writer.putMany(count(3).map((at) => item("a", at)));
    const read = async (...args) => {
      const entries = await real.read(...args);
      await writer.update(item("a", 2), { status: "closed" });
      await writer.delete(item("a", 1));
      return entries;
    };
    const { byStatus } = new Collection({ ...real, read }, Item).indexes;
    assert.deepEqual(
      await byStatus.where({ status: "open" }).first(),
      item("a", 0),
    );
  },
);

testOnStore(
  "a merge of thousands of ranges resumes from one cursor",
  async (store) => {
    const items = new Collection(store, Item);
    await items.putMany(
      count(4000).map((at) => item("a", at, { rank: at % 2000 })),
    );
    const selection = items.indexes.byRank.where({
      rank: anyOf(...count(3000)),
    });
    const scan = selection.keys({ limit: 1500 });
    const keys = [
      ...await scan.toArray(),
      ...await selection.keys({ after: scan.cursor }).toArray(),
    ];
    assert.deepEqual(keys.map(({ number }) => number), count(4000).reverse());
    assert.equal(
      await items.indexes.byRank.where({ rank: anyOf() }).first(),
      undefined,
    );
  },
);
