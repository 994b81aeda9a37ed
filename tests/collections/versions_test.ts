// Two versions of a program on one store.

import assert from "node:assert/strict";
import { KeyRange } from "@ordkey/ordkey";
import { rows } from "../spec/support.ts";
import { bytes, put } from "../stores/suite/support.ts";
import { assertSound, count } from "./suite/support.ts";
import { collectionOf, testOnStore, version } from "./support.ts";

const all = (store) => store.read(new KeyRange());
const rowsIn = (store) => store.read(KeyRange.forPrefix(bytes("0101")));
const withEnum = (cases, fields = "e: E", indexes = "byE: [e]") =>
  `${rows(fields, indexes)}encodings: { E: { enum: ${cases} } }`;

testOnStore(
  "added fields read as null or their default, and nothing is rewritten",
  async (store) => {
    await version(store, "a: int").insert({ id: 1, a: 1 });
    const before = await rowsIn(store);
    const newer = version(
      store,
      "a: int, b: string?, c: { type: int, default: 5 }",
      "byC: [c]",
    );
    const old = { id: 1, a: 1, b: null, c: 5 };
    assert.deepEqual(await newer.get({ id: 1 }), old);
    await newer.sync();
    assert.deepEqual(await newer.indexes.byC.where({ c: 5 }).scan().toArray(), [
      old,
    ]);
    assert.deepEqual(await rowsIn(store), before);
  },
);

testOnStore(
  "an older program keeps the fields and indexes that it does not know",
  async (store) => {
    const older = version(store, "a: int");
    await older.insert({ id: 0, a: 0 });
    assert.ok(await older.get({ id: 0 }));
    const newer = version(
      store,
      "a: int, b: string?, c: { type: int, default: 5 }",
      "byB: [lower(b), a]",
    );
    await newer.sync();
    await newer.insert({ id: 1, a: 1, b: "B", c: 9 });
    assert.deepEqual(await older.get({ id: 1 }), { id: 1, a: 1 });
    await older.update({ id: 1 }, { a: 2 });
    await older.put({ id: 1, a: 3 });
    await older.insert({ id: 2, a: 4 });
    assert.deepEqual(await newer.indexes.byB.where().scan().toArray(), [
      { id: 1, a: 3, b: "B", c: 9 },
      { id: 0, a: 0, b: null, c: 5 },
      { id: 2, a: 4, b: null, c: 5 },
    ]);
    await assertSound(newer, 3);
  },
);

testOnStore(
  "renames, widenings and moved indexes rebuild nothing",
  async (store) => {
    await version(store, "a: short, b: int", "x: [a], y: [b]").insert({
      id: 1,
      a: 1,
      b: 2,
    });
    const newer = version(
      store,
      "z: { type: long?, was: a }, b: { type: int, default: 0 }",
      "q: [b], p: [z]",
    );
    const before = (await all(store)).slice(1);
    assert.deepEqual(await newer.indexes.p.where({ z: 1n }).first(), {
      id: 1,
      z: 1n,
      b: 2,
    });
    assert.deepEqual(await newer.sync(), {
      built: [],
      dropped: [],
      unused: [],
    });
    assert.deepEqual((await all(store)).slice(1), before);
  },
);

testOnStore(
  "a retired field leaves the row, and keeps its bytes",
  async (store) => {
    const older = version(store, "a: int?, b: int");
    const newer = version(store, "a: { type: int?, retired: true }, b: int");
    await older.insert({ id: 1, a: 7, b: 1 });
    await newer.putMany([{ id: 1, b: 2 }, { id: 2, b: 2 }]);
    assert.deepEqual(await newer.update({ id: 1 }, { b: 3 }), { id: 1, b: 3 });
    await assert.rejects(
      newer.put({ id: 1, a: 1, b: 1 }),
      /T.a: there is no such field/,
    );
    assert.deepEqual(await older.where().scan().toArray(), [{
      id: 1,
      a: 7,
      b: 3,
    }, { id: 2, a: null, b: 2 }]);
  },
);

testOnStore(
  "an older program fails only on a row that it cannot represent",
  async (store) => {
    const older = collectionOf(store, withEnum("[x]"));
    await older.insert({ id: 1, e: "x" });
    const newer = collectionOf(store, withEnum("[{ name: w, was: x }, y]"));
    await newer.insert({ id: 2, e: "y" });
    const behind = {
      name: "SchemaError",
      message: /row { id: 2 } of T: a newer spec wrote a value of "e"/,
    };
    await assert.rejects(older.get({ id: 2 }), behind);
    await assert.rejects(older.where().scan().toArray(), behind);
    await assert.rejects(older.indexes.byE.where().scan().toArray(), behind);
    await assert.rejects(older.update({ id: 2 }, {}), behind);
    assert.deepEqual(await older.get({ id: 1 }), { id: 1, e: "x" });
    await assertSound(older, 2);
    await older.put({ id: 2, e: "x" });
    assert.equal(await newer.indexes.byE.where({ e: "w" }).count(), 2);
    await assertSound(newer, 2);
  },
);

testOnStore("no phone reads as a nickname", async (store) => {
  await version(store, "a: int").insert({ id: 1, a: 1 });
  const nicknames = version(store, "a: int, nickname: string?");
  assert.equal((await nicknames.get({ id: 1 })).nickname, null);
  await version(store, "a: int, phone: string?").update({ id: 1 }, {
    phone: "555",
  });
  const error = {
    name: "SchemaError",
    message: /the field "phone" where the spec has "nickname".*retired/,
  };
  await assert.rejects(nicknames.get({ id: 1 }), error);
  await assert.rejects(nicknames.where().first(), error);
  const mended = version(
    store,
    "a: int, phone: { type: string?, retired: true }, nickname: string?",
  );
  assert.deepEqual(await mended.get({ id: 1 }), {
    id: 1,
    a: 1,
    nickname: null,
  });
});

testOnStore(
  "a program that disagrees reads nothing and writes nothing",
  async (store) => {
    const fields = "a: { type: int, default: 1 }, b: int";
    await version(store, fields).insert({ id: 1, b: 1 });
    const before = await all(store);
    for (
      const [text, message] of [
        [
          rows(fields).replace("T:", "U:"),
          /its prefix holds the collection "urn:example:shop:T"/,
        ],
        [rows(fields).replace("[id]", "[id desc]"), /another key/],
        [
          rows(fields.replace("b: int", "b: uint")),
          /another type for the field "b"/,
        ],
        [rows(fields.replace("1", "2")), /another default for the field "a"/],
        [rows(`${fields}, c: int`), /stored rows lack the field "c"/],
        [rows("a: int"), /the store requires the field "b"/],
      ]
    ) {
      const other = collectionOf(store, text);
      for (
        const call of [
          () => other.get({ id: 9 }),
          () => other.where().count(),
          () => other.where().keys().toArray(),
          () => other.delete({ id: 1 }),
          () => other.sync(),
        ]
      ) await assert.rejects(call, { name: "SchemaError", message });
    }
    assert.deepEqual(await all(store), before);
  },
);

testOnStore(
  "other data under the prefix is never taken for a collection",
  async (store) => {
    for (
      const [key, message] of [["0105", /with no record/], [
        "0100",
        /holds no record/,
      ]]
    ) {
      await store.write([put(bytes(key))]);
      await assert.rejects(version(store, "").insert({ id: 1 }), {
        name: "SchemaError",
        message,
      });
    }
    assert.equal((await all(store)).length, 2);
  },
);

testOnStore(
  "a sync that stops at any write goes on from there",
  async (real) => {
    await version(real, "a: int", "old: [a desc]").putMany(
      count(40).map((id) => ({ id, a: id })),
    );
    let writes = 0;
    const store = {
      ...real,
      limits: { ...real.limits, batchChanges: 8 },
      async writeIf(checks, changes) {
        const isApplied = await real.writeIf(checks, changes);
        if (changes.length === 0) return isApplied;
        writes++;
        throw new Error("killed");
      },
    };
    const start = () =>
      version(store, "a: int", "new: { key: [a], unique: true }");
    while (
      await start().sync({ drop: ["old"] }).catch(() => "killed") ===
        "killed" && writes < 60
    ) {
      const { missing, dangling } = await version(real, "a: int").verify();
      assert.deepEqual([missing, dangling], [0, 0]);
    }
    assert.ok(writes > 12 && writes < 25, `${writes} writes`);
    assert.deepEqual(await version(real, "a: int").sync(), {
      built: [],
      dropped: [],
      unused: ["new"],
    });
    await assertSound(version(real, "a: int"), 40);
  },
);

testOnStore(
  "two syncs, a verify and writers at once do no harm",
  async (store) => {
    const older = version({ ...store }, "a: int");
    await older.putMany(count(3000).map((id) => ({ id, a: id })));
    const start = () =>
      version(
        { ...store },
        "a: int",
        "x: { key: [a], unique: true }, y: [a desc]",
      );
    let isDone = false;
    const writer = (async () => {
      for (let turn = 0; !isDone; turn++) {
        await older.update({ id: turn * 37 % 3000 }, { a: -1 - turn });
      }
    })();
    await Promise.all([start().sync(), start().sync()]);
    await assertSound(start(), 3000);
    isDone = true;
    await writer;
    assert.equal(await start().indexes.x.where().count(), 3000);
    await assertSound(older, 3000);
  },
);

testOnStore(
  "a changed index is built beside the old, which drop then names",
  async (store) => {
    const older = version(store, "a: int", "x: [a]");
    await older.putMany(count(300).map((id) => ({ id, a: id })));
    const newer = version(store, "a: int", "x: [a desc]");
    const controller = new AbortController();
    const { signal } = controller;
    await assert.rejects(
      newer.sync({ signal, onProgress: () => controller.abort() }),
      { name: "AbortError" },
    );
    const progress = [];
    assert.deepEqual(
      await newer.sync({ onProgress: (it) => progress.push(it) }),
      { built: ["x"], dropped: [], unused: ["x"] },
    );
    assert.deepEqual(progress, [{ index: "x", phase: "build", rows: 44 }]);

    const scan = older.indexes.x.where().scan()[Symbol.asyncIterator]();
    await scan.next();
    assert.deepEqual((await newer.sync({ drop: ["x", "gone"] })).dropped, [
      "x",
    ]);
    await assert.rejects(async () => {
      while (!(await scan.next()).done);
    }, /T.x: it is not built/);
    await assert.rejects(newer.sync({ drop: ["x"] }), /the spec has it/);
    assert.equal((await newer.indexes.x.where().first()).id, 299);
  },
);

testOnStore(
  "an index that a row is too long for stays unbuilt",
  async (store) => {
    await version(store, "a: string").insert({ id: 1, a: "x".repeat(3000) });
    const newer = version(store, "a: string", "x: [a]");
    await assert.rejects(newer.sync(), {
      name: "StoreLimitError",
      message: /the index T.x/,
    });
    await newer.update({ id: 1 }, { a: "short" });
    assert.deepEqual((await newer.sync()).built, ["x"]);
  },
);
