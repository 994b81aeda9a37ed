// Ranges on which stores, or libraries on top of them, lose or add rows.

import { KeyRange, StringEncoding } from "@ordkey/ordkey";
import { jsonCodec, Table } from "@ordkey/ordkey/stores";
import { Blob, Event } from "./keys.ts";
import { bytes, collect, hex, put, puts, same } from "./support.ts";

/** Checks that `range` holds the keys `expected`, read in each way there is. */
async function holdsBytes({ store, readKeysNatively }, range, expected) {
  for (const reverse of [false, true]) {
    const wanted = reverse ? expected.toReversed() : expected;
    const entries = await store.read(range, { reverse });
    same(entries.map(({ key }) => hex(key)), wanted, `reverse: ${reverse}`);
    const native = await readKeysNatively(range, { reverse });
    same(native.map(hex), wanted, `natively, reverse: ${reverse}`);
  }
}

/** Stores `keys`, and gives a function that checks which of them a range holds. */
async function fill(subject, encoding, keys) {
  const table = new Table(subject.store, encoding, jsonCodec());
  await table.batch(puts(keys));
  return async (range, expected) => {
    const scan = async (reverse) =>
      (await collect(table.scan(range, { reverse }))).map(({ key }) => key);
    same(await scan(false), expected);
    same(await scan(true), expected.toReversed());
    const encoded = expected.map((key) => hex(encoding.encode(key)));
    await holdsBytes(subject, range, encoded);
  };
}

const event = (tenant, label, serial = 0) => ({ tenant, label, serial });
const OF_A = [event("a", ""), event("a", "\uffff"), event("a", null)];
const OTHERS = [event("", null), event("a\0", ""), event("ab", "")];

export const rangeCases = {
  async "a prefix holds nulls, and no longer tenant"(subject) {
    const holds = await fill(subject, Event, [...OTHERS, ...OF_A]);
    await holds(Event.range({ tenant: "a" }), OF_A);
  },

  async "a prefix holds fields that start with ff"(subject) {
    const blobs = ["", "00", "00000007", "ff", "ffff"]
      .map((body) => ({ tenant: "a", body: bytes(body) }));
    const other = { tenant: "a\0", body: bytes("") };
    const holds = await fill(subject, Blob, [other, ...blobs]);
    await holds(Blob.range({ tenant: "a" }), blobs);
  },

  async "startsWith covers every continuation"(subject) {
    const strings = new StringEncoding();
    const inside = ["ab", "ab\0", "ab😀", "ab\uffffz"];
    const all = ["", "a", "aa\uffff", ...inside, "ac", "\uffff"];
    const holds = await fill(subject, strings, all);
    await holds(strings.getKeyRange({ startsWith: "ab" }), inside);
    await holds(strings.getKeyRange({ startsWith: "" }), all);
  },

  async "a bound never widens a prefix"(subject) {
    const holds = await fill(subject, Event, [...OTHERS, ...OF_A]);
    const where = (label) => Event.range({ tenant: "a" }, { label });
    await holds(where({ gte: "" }), OF_A);
    await holds(where({ lte: null }), OF_A);
    await holds(where({ lt: null }), OF_A.slice(0, 2));
    await holds(where({ gt: null }), []);
  },

  async "bounds on a descending field speak of values"(subject) {
    const events = [3, 2, 1, 0, -1].map((serial) => event("a", null, serial));
    const holds = await fill(subject, Event, events);
    const leading = { tenant: "a", label: null };
    const range = Event.range(leading, { serial: { gte: 0, lt: 3 } });
    await holds(range, events.slice(1, 4));
  },

  async "crossed bounds and empty ranges read nothing"(subject) {
    const holds = await fill(subject, Event, OF_A);
    await holds(Event.range({}, { tenant: { gte: "b", lte: "a" } }), []);
    const keys = ["00", "0000", "01", "02", "ff"];
    await subject.store.write(keys.map((key) => put(bytes(key))));
    for (const key of ["", ...keys]) {
      await holdsBytes(subject, new KeyRange(bytes(key), bytes(key)), []);
    }
    // To etcd, an end of 00 means no end.
    await holdsBytes(subject, new KeyRange(undefined, bytes("00")), []);
  },

  async "the start is inside and the end outside, in both directions"(subject) {
    const keys = ["01", "02", "0200", "03", "0300"];
    await subject.store.write(keys.map((key) => put(bytes(key))));
    const range = new KeyRange(bytes("02"), bytes("03"));
    await holdsBytes(subject, range, ["02", "0200"]);
  },

  async "a missing bound leaves out no low or high key"(subject) {
    const low = Array.from({ length: 16 }, (_, byte) => hex([byte]));
    const high = ["ff", "ffff", "ff".repeat(100)];
    const keys = [...low, ...high];
    await subject.store.write(keys.map((key) => put(bytes(key))));
    await holdsBytes(subject, new KeyRange(), keys);
    await holdsBytes(subject, new KeyRange(undefined, bytes("10")), low);
    await holdsBytes(subject, KeyRange.forPrefix(bytes("ff")), high);
  },

  async "a limit beyond 32 bits does not wrap"({ store, readKeysNatively }) {
    await store.write([put(bytes("01")), put(bytes("02"))]);
    for (const limit of [2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1]) {
      const entries = await store.read(new KeyRange(), { limit });
      const native = await readKeysNatively(new KeyRange(), { limit });
      same([entries.length, native.length], [2, 2], `limit ${limit}`);
    }
  },
};
