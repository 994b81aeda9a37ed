// What every store promises beyond its rows: conditional writes, the order of
// writes, fresh reads and bounded pages. `open()` gives a second adapter.

import { IntEncoding, KeyRange } from "@ordkey/ordkey";
import { bytesCodec, Table } from "@ordkey/ordkey/stores";
import { Neighbour } from "./keys.ts";
import {
  bytes,
  collect,
  failure,
  filled,
  put,
  puts,
  same,
  writeAll,
} from "./support.ts";

const count = (length) => Array.from({ length }, (_, index) => index);
const [A, B, C] = ["01", "02", "03"].map(bytes);
const int = new IntEncoding();

export const guaranteeCases = {
  async "writeIf applies all or nothing, by its checks"({ store }) {
    await store.write([put(A, bytes("aa")), put(B, bytes(""))]);
    const holding = [put(A, bytes("aa")), put(B, bytes("")), put(C, null)];
    const failing = [
      ...["ab", "aa00", ""].map((hex) => put(A, bytes(hex))),
      ...[put(A, null), put(B, null), put(B, bytes("00")), put(C, bytes(""))],
    ];
    for (const check of failing) {
      same(await store.writeIf([...holding, check], [put(C), put(A)]), false);
      same(await store.writeIf([check], []), false);
    }
    same(await store.read(new KeyRange()), holding.slice(0, 2));
    same(await store.writeIf([...holding, ...holding], []), true);
    same(await store.writeIf([], []), true);
    const changes = [put(A), put(C), put(A, null), put(C, bytes("cc"))];
    same(await store.writeIf([...holding, ...holding], changes), true);
    same(await store.read(new KeyRange()), [holding[1], put(C, bytes("cc"))]);
  },

  async "the most checks are taken, and no more"({ store }) {
    const limit = store.limits.batchChecks;
    const checks = (length) =>
      count(length).map((it) => put(int.encode(it), null));
    same(await store.writeIf(checks(Math.min(limit, 500)), [put(A)]), true);
    if (limit === Infinity) return;
    const error = await failure(store.writeIf(checks(limit + 1), []), /checks/);
    same([error.name, error.exceeded], ["StoreLimitError", "batchChecks"]);
  },

  async "of rivals for an absent key, one wins"({ store, open }) {
    const stores = [store, open(), open()];
    for (const round of count(10)) {
      const key = int.encode(round);
      const wins = await Promise.all(
        count(9).map((rival) =>
          stores[rival % 3].writeIf([put(key, null)], [
            put(key, int.encode(rival)),
          ])
        ),
      );
      same(wins.filter(Boolean).length, 1);
      same(int.decode(await store.get(key)), wins.indexOf(true));
    }
  },

  async "two writes that each check the other's key do not both apply"(
    { store, open },
  ) {
    const other = open();
    for (const round of count(20)) {
      const [x, y] = [0, 1].map((side) => Uint8Array.of(round, side));
      const wins = await Promise.all([
        store.writeIf([put(y, null)], [put(x)]),
        other.writeIf([put(x, null)], [put(y)]),
      ]);
      same(wins.filter(Boolean).length, 1);
    }
  },

  async "writeIf is atomic against write"({ store, open }) {
    const other = open();
    for (const _ of count(20)) {
      await store.write([put(A, bytes("00"))]);
      await Promise.all([
        store.writeIf([put(A, bytes("00"))], [put(A, bytes("01"))]),
        other.write([put(A, bytes("02"))]),
      ]);
      same(await store.get(A), bytes("02"));
    }
  },

  async "checks of one key do not conflict"({ store, open }) {
    await store.write([put(A)]);
    const stores = [store, open(), open()];
    const outcomes = await Promise.all(
      count(30).map((at) =>
        stores[at % 3].writeIf([put(A), put(B, null)], [put(int.encode(at))])
      ),
    );
    same(outcomes, count(30).map(() => true));
  },

  async "writes apply in the order of their calls"({ store }) {
    const calls = count(100).flatMap((at) => {
      const key = int.encode(at);
      return [
        store.write([put(key, bytes("01"))]),
        store.writeIf([put(key, bytes("01"))], [put(key, bytes("02"))]),
        store.write([put(key, at % 2 ? null : bytes("03"))]),
      ];
    });
    same((await Promise.all(calls)).filter((it) => it === true).length, 100);
    same(
      await store.read(new KeyRange()),
      count(50).map((half) => put(int.encode(2 * half), bytes("03"))),
    );
  },

  async "a read sees what another adapter has written"({ store, open }) {
    const [mine, theirs] = [store, open()]
      .map((each) => new Table(each, Neighbour, int));
    for (const value of count(30)) {
      await theirs.put(1, value);
      same(await mine.get(1), value);
      same(await mine.scan().toArray(), [{ key: 1, value }]);
    }
  },

  async "getMany and count agree with get and read"({ store }) {
    await writeAll(
      store,
      count(150).map((at) => put(int.encode(2 * at), filled(at))),
    );
    const keys = [...count(300), 4, 4].map(int.encode);
    same(
      await store.getMany(keys),
      await Promise.all(keys.map((key) => store.get(key))),
    );
    same(await store.getMany([]), []);
    for (const bounds of [{}, { gt: 2, lte: 10 }, { gt: 7, lt: 3 }]) {
      const range = int.getKeyRange(bounds);
      const { length } = await store.read(range);
      if (store.count) same(await store.count(range), length);
    }
  },

  async "a page is bounded in bytes, whatever came before it"({ store }) {
    const pages = [];
    const read = async (range, options) => {
      const entries = await store.read(range, options);
      pages.push(entries.reduce((sum, { value }) => sum + value.length, 0));
      return entries;
    };
    const table = new Table({ ...store, read }, Neighbour, bytesCodec());
    const small = count(672).map((key) => ({ type: "put", key, value: A }));
    await writeAll(store, table.changes(small));
    for (const key of count(50)) await table.put(672 + key, filled(60_000));
    same((await collect(table.scan())).length, 722);
    same(pages.filter((size) => size > 2 ** 20 + 60_000), []);
    const direct = new Table(store, Neighbour, bytesCodec());
    same(
      (await direct.scan(undefined, { reverse: true }).toArray()).length,
      722,
    );
  },

  async "a row that does not decode can be stepped over"({ store }) {
    const table = new Table(store, Neighbour, int);
    await table.batch(puts([0, 1, 2, 3]));
    await store.write([
      put(Uint8Array.of(...Neighbour.encode(0), 9)),
      put(Neighbour.encode(2), bytes("")),
    ]);
    for (const reverse of [false, true]) {
      const seen = [];
      for (let after, isDone; !isDone;) {
        try {
          for await (
            const { key } of table.scan(undefined, { after, reverse })
          ) {
            seen.push(key);
          }
          isDone = true;
        } catch (error) {
          seen.push([error.name, error.offset]);
          if (seen.length > 9) throw error;
          after = error.cursor;
        }
      }
      same(
        reverse ? seen.reverse() : seen,
        [0, ["DecodeError", 4], 1, ["DecodeError", 0], 3],
      );
    }
  },
};
