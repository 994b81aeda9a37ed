// The typed table: rows, batches, pages and cursors.

import { IntEncoding, KeyRange } from "@ordkey/ordkey";
import { bytesCodec, jsonCodec, Table } from "@ordkey/ordkey/stores";
import { Event, Neighbour } from "./keys.ts";
import {
  bytes,
  collect,
  failure,
  filled,
  puts,
  same,
  writeAll,
} from "./support.ts";

const count = (length) => Array.from({ length }, (_, index) => index);
const keysOf = async (scan) => (await collect(scan)).map(({ key }) => key);
const EVENT = { tenant: "a", label: null, serial: 1 };

async function numbers(store, length) {
  const table = new Table(store, Neighbour, new IntEncoding());
  await writeAll(store, table.changes(puts(count(length))));
  return table;
}

export const tableCases = {
  async "rows are put, replaced and deleted"({ store }) {
    const table = new Table(store, Event, jsonCodec());
    same(await table.get(EVENT), undefined);
    for (
      const value of [{ a: ["\ud800", "😀"] }, null, 0, "", "é".repeat(9000)]
    ) {
      await table.put(EVENT, value);
      same(await table.get(EVENT), value);
    }
    await table.delete(EVENT);
    await table.delete(EVENT);
    same(await table.get(EVENT), undefined);
  },

  async "a batch applies in order, or not at all"({ store }) {
    const table = await numbers(store, 2);
    await table.batch([
      { type: "delete", key: 0 },
      { type: "put", key: 0, value: 5 },
      { type: "put", key: 1, value: 6 },
      { type: "delete", key: 1 },
    ]);
    await failure(table.batch(puts([7, 1.5])), /Cannot encode/);
    same(await table.scan().toArray(), [{ key: 0, value: 5 }]);
  },

  async "writes made at once all arrive"({ store }) {
    const table = await numbers(store, 0);
    await Promise.all(count(40).map((key) => table.put(key, -key - 1)));
    same(
      await table.scan().toArray(),
      count(40).map((key) => ({ key, value: -key - 1 })),
    );
  },

  async "tables with different prefixes share a store"({ store }) {
    const neighbours = await numbers(store, 3);
    const events = new Table(store, Event, jsonCodec());
    await events.put(EVENT, "event");
    for (const range of [undefined, new KeyRange()]) {
      same(await keysOf(events.scan(range, { reverse: true })), [EVENT]);
      same(await keysOf(neighbours.scan(range)), [0, 1, 2]);
    }
    same(await keysOf(neighbours.scan(Event.range())), []);
  },

  async "bytes survive the reuse of buffers, the caller's and the store's"(
    { store },
  ) {
    const table = new Table(store, Neighbour, bytesCodec());
    const values = ["", "00", "00000007", "ff", "ab".repeat(40_000)].map(bytes);
    const buffer = new Uint8Array(50_000);
    await Promise.all(values.map((value, key) => {
      buffer.set(value, 3);
      return table.put(key, buffer.subarray(3, 3 + value.length));
    }));
    const entries = await store.read(new KeyRange());
    const gotten = [];
    for (const { key } of entries) gotten.push(await store.get(key));
    await store.write(entries.map(({ key }) => ({ key, value: filled(9) })));
    await store.read(new KeyRange(), { reverse: true });
    same(gotten, values);
    same(
      entries,
      values.map((value, key) => ({ key: Neighbour.encode(key), value })),
    );
  },

  async "a scan crosses pages in both directions, and keeps its limit"(
    { store },
  ) {
    const all = count(1800);
    const table = await numbers(store, all.length);
    for (const limit of [0, 1, 31, 32, 33, 160, 161, 1800, 1801, undefined]) {
      same(await keysOf(table.scan(undefined, { limit })), all.slice(0, limit));
      const rows = await table.scan(undefined, { limit, reverse: true })
        .toArray();
      same(rows.map(({ key }) => key), all.toReversed().slice(0, limit));
    }
    same((await store.read(new KeyRange())).length, all.length);
  },

  async "a scan resumes from a cursor, even if that row is gone"({ store }) {
    const table = await numbers(store, 60);
    for (const [reverse, gte] of [[false, 0], [true, 30]]) {
      const range = Neighbour.getKeyRange({ gte, lt: gte + 30 });
      const seen = [];
      let after;
      for (let page = 0; page < 5; page++) {
        const scan = table.scan(range, { reverse, limit: 7, after });
        seen.push(...await keysOf(scan));
        after = scan.cursor;
        await table.delete(seen.at(-1));
      }
      const expected = count(30).map((index) => gte + index);
      same(seen, reverse ? expected.reverse() : expected);
      same(await keysOf(table.scan(range, { reverse, after })), []);
    }
  },

  async "a cursor never widens a range"({ store }) {
    const table = await numbers(store, 10);
    const cursorAt = async (key) => {
      const scan = table.scan(Neighbour.getKeyRange({ gte: key }), {
        limit: 1,
      });
      await scan.toArray();
      return scan.cursor;
    };
    const range = Neighbour.getKeyRange({ gte: 4, lte: 5 });
    const resume = async (key, reverse) =>
      keysOf(table.scan(range, { after: await cursorAt(key), reverse }));
    same(await resume(1, false), [4, 5]);
    same(await resume(1, true), []);
    same(await resume(8, false), []);
    same(await resume(8, true), [5, 4]);
  },

  async "a loop can write, stop early and go on from there"({ store }) {
    const table = await numbers(store, 50);
    const scan = table.scan();
    for await (const { key } of scan) {
      await table.put(key, -1);
      if (key === 35) break;
    }
    same(
      await table.scan(undefined, { after: scan.cursor }).toArray(),
      count(50).slice(36).map((key) => ({ key, value: key })),
    );
    same(await table.get(35), -1);
  },

  async "abandoned scans hold nothing open"({ store }) {
    const table = await numbers(store, 40);
    // More than LMDB's 126 readers, each on a snapshot of its own.
    for (const round of count(130)) {
      await table.put(0, round);
      const { value } = await table.scan()[Symbol.asyncIterator]().next();
      same(value, { key: 0, value: round });
    }
  },
};
