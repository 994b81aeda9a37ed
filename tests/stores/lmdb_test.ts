import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import { setImmediate } from "node:timers";
import {
  converted,
  IntEncoding,
  StringEncoding,
  structOf,
} from "@ordkey/ordkey";
import { lmdbRange, lmdbStore, Table } from "@ordkey/ordkey/stores";
import { open } from "lmdb";
import { commandFor } from "../support/children.ts";
import { bytes, put, same } from "./suite/support.ts";
import { BINARY, conform, inTemporaryFolder, withLmdb } from "./support.ts";

const subjectOf = (db) => ({
  store: lmdbStore(db),
  open: () => lmdbStore(db),
  readKeysNatively: (
    range,
    options,
  ) => [...db.getKeys(lmdbRange(range, options))],
});

for (
  const [name, options, keyBytes] of [
    ["LMDB", {}, 1978],
    ["LMDB with larger pages", { pageSize: 8192 }, 4026],
    ["LMDB with compression", { compression: true, useVersions: true }, 1978],
    ["LMDB with a cache", { cache: true }, 1978],
  ]
) {
  test(name, (context) =>
    withLmdb(async (db) => {
      assert.equal(lmdbStore(db).limits.keyBytes, keyBytes);
      await conform(context, subjectOf(db));
    }, options));
}

test("a named database of LMDB", (context) =>
  withLmdb((db) => conform(context, subjectOf(db.openDB("named", BINARY))), {
    keyEncoding: "ordered-binary",
  }));

test("LMDB is refused with options that change its rows or their order", async () => {
  for (
    const [options, message] of [
      [{ keyEncoding: "uint32" }, /without keyEncoding: "binary"/],
      [{ encoding: "json" }, /without encoding: "binary"/],
      [{ dupSort: true }, /with dupSort/],
      [{ keyIsUint32: true }, /with keyIsUint32/],
      [{ reverseKey: true }, /with reverseKey/],
    ]
  ) {
    await withLmdb(
      (db) => assert.throws(() => lmdbStore(db), message),
      options,
    );
  }
});

const CHILD = new URL("./fixtures/lmdb_child.ts", import.meta.url);

test("a read sees another process's write, with no turn of the timers between", () =>
  inTemporaryFolder(async (path) => {
    const db = open({ path, ...BINARY });
    const store = lmdbStore(db);
    const int = new IntEncoding();
    const table = new Table(store, int, int);
    const reads = [
      () => table.get(1),
      async () => int.decode(await store.get(int.encode(1))),
      async () => (await table.scan().toArray())[0].value,
      async () => int.decode((await store.read(int.getKeyRange()))[0].value),
    ];
    for (const [value, read] of reads.entries()) {
      db.getBinary(bytes("00"));
      spawnSync(process.execPath, [
        ...commandFor(CHILD),
        path,
        "put",
        `${value}`,
      ]);
      assert.equal(await read(), value);
    }
    await db.close();
  }));

test("a full disk rejects the write, and the process lives", {
  skip: process.platform === "win32",
}, () =>
  inTemporaryFolder((path) => {
    const { status, stdout, stderr } = spawnSync("sh", [
      "-c",
      'trap "" XFSZ; ulimit -f 4096; exec "$@"',
      "sh",
      process.execPath,
      ...[...commandFor(CHILD), path, "fill"],
    ], { encoding: "utf8" });
    assert.deepEqual(
      [status, stdout],
      [0, "refused twice, and alive\n"],
      stderr,
    );
  }));

test("rows outlive their client, and a read-only one cannot change them", () =>
  inTemporaryFolder(async (path) => {
    const row = put(bytes("01"));
    const writer = open({ path, ...BINARY });
    await lmdbStore(writer).write([row]);
    await writer.close();
    await assert.rejects(lmdbStore(writer).write([row]), /closed/);

    const reader = open({ path, ...BINARY, readOnly: true });
    const store = lmdbStore(reader);
    await assert.rejects(store.write([put(row.key, null)]), /is read-only/);
    same(await store.get(row.key), row.value);
    await reader.close();
  }));

test("a loop that awaits only reads lets the client's timers fire", () =>
  withLmdb(async (db) => {
    const store = lmdbStore(db);
    const int = new IntEncoding();
    const table = new Table(store, int, int);
    await table.put(1, 7);
    const key = int.encode(1);
    for (
      const read of [
        () => table.get(1),
        async () => (await table.scan().toArray())[0].value,
        async () => int.decode(await store.get(key)),
        async () => int.decode((await store.getMany([key]))[0]),
        async () => 7 * await store.count(table.range),
      ]
    ) {
      let hasTurned = false;
      setImmediate(() => hasTurned = true);
      for (let count = 0; count < 3000; count++) assert.equal(await read(), 7);
      assert.ok(hasTurned, `${read}`);
    }
  }));

test("many reads within the client's transaction let no other write join it", () =>
  withLmdb(async (db) => {
    const int = new IntEncoding();
    const table = new Table(lmdbStore(db), int, int);
    const other = new Promise((resolve) =>
      setImmediate(() => resolve(table.put(2, 2)))
    );
    const aborted = db.transactionSync(async () => {
      for (let count = 0; count < 3000; count++) await table.get(1);
      throw new Error("abort");
    });
    await assert.rejects(aborted, /abort/);
    await other;
    assert.equal(await table.get(2), 2);
  }));

test("reads settle in the order of their calls", () =>
  withLmdb(async (db) => {
    const store = lmdbStore(db);
    const calls = [...Array(3000).keys()];
    const settled = [];
    await Promise.all(
      calls.map((at) => store.get(bytes("01")).then(() => settled.push(at))),
    );
    assert.deepEqual(settled, calls);
  }));

test("a user's codec is given the client's Buffer", () =>
  withLmdb(async (db) => {
    const text = { encode: Buffer.from, decode: (it) => it.toString() };
    const table = new Table(lmdbStore(db), new IntEncoding(), text);
    await table.put(1, "one");
    assert.equal(await table.get(1), "one");
    assert.deepEqual(await table.scan().toArray(), [{ key: 1, value: "one" }]);
  }));

test("a converter may read the database", () =>
  withLmdb(async (db) => {
    const store = lmdbStore(db);
    const [int, string] = [new IntEncoding(), new StringEncoding()];
    const other = new Table(store, int, string);
    const code = converted(int, {
      toStored: (it) => it,
      fromStored: (it) => (other.get(2), db.getBinary(int.encode(2)), it),
    });
    const table = new Table(store, int, structOf({ code, note: string }));
    await other.put(2, "-wrong");
    for (const note of ["right", "long".repeat(2000)]) {
      await table.put(1, { code: 1, note });
      assert.deepEqual(await table.get(1), { code: 1, note });
    }
  }));
