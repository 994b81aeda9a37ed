import assert from "node:assert/strict";
import { test } from "node:test";
import { KeyRange } from "@ordkey/ordkey";
import { denoKvRange, denoKvStore } from "@ordkey/ordkey/stores";
import { refuses } from "./suite/limits.ts";
import { bytes, collect, filled, put, same } from "./suite/support.ts";
import { conform } from "./support.ts";

/** Checks that the adapter and Deno KV itself draw a limit in the same place. */
async function drawsLimit({ kv, store }, batchOf, exceeded, limit) {
  await refuses(store, batchOf(1), exceeded, limit + 1, limit);
  const transaction = kv.atomic();
  for (const { key, value } of batchOf(1)) {
    if (value === null) transaction.delete([key]);
    else transaction.set([key], value);
  }
  await assert.rejects(transaction.commit(), /too large/i);
  await store.write(batchOf(0));
}

/** As the remote client after a lost reply: it commits, and after `meanwhile` commits again. */
function resending(kv, meanwhile) {
  return {
    getMany: (keys) => kv.getMany(keys),
    atomic() {
      const copies = [kv.atomic(), kv.atomic()];
      const both = (name) => (...args) =>
        copies.forEach((copy) => copy[name](...args));
      return {
        check: both("check"),
        set: both("set"),
        delete: both("delete"),
        commit: () =>
          copies[0].commit().then(meanwhile).then(() => copies[1].commit()),
      };
    },
  };
}

const denoKvCases = {
  "each 00 of a key counts twice": (subject) =>
    drawsLimit(
      subject,
      (extra) => [put(Uint8Array.of(...filled(1023, 0), ...filled(extra)))],
      "keyBytes",
      2046,
    ),

  "a value is limited": (subject) =>
    drawsLimit(
      subject,
      (extra) => [put(bytes("01"), filled(65_536 + extra))],
      "valueBytes",
      65_536,
    ),

  "the keys of a batch are limited, but for those deleted": (subject) =>
    drawsLimit(
      subject,
      (extra) => [
        ...Array.from({ length: 79 }, (_, at) => put(filled(1022, at + 1))),
        put(filled(1022 + extra, 100)),
        { key: filled(2000, 101), value: null },
      ],
      "batchKeyBytes",
      81_920,
    ),

  "a whole batch is limited": (subject) =>
    drawsLimit(
      subject,
      (extra) => [
        ...Array.from({ length: 15 }, (_, at) =>
          put(filled(1, at + 1), filled(51_194))),
        put(bytes("fe"), filled(51_191 + extra)),
        { key: bytes("ff"), value: null },
      ],
      "batchBytes",
      819_200,
    ),

  async "a commit that the client sends twice applies once"({ kv, store }) {
    const key = bytes("01");
    const twice = denoKvStore(
      resending(kv, () => store.write([put(key, bytes("d0"))])),
    );
    await twice.write([put(key, bytes("a0"))]);
    same(await store.get(key), bytes("d0"));
    same(await twice.writeIf([put(key, bytes("d0"))], [put(key)]), true);
    same(await store.read(new KeyRange()), [put(key, bytes("d0"))]);
  },

  async "a server that never answers is given up"({ kv }) {
    const never = () => new Promise(() => {});
    const silent = denoKvStore(
      { ...resending(kv, never), getMany: never },
      { timeout: 20 },
    );
    await assert.rejects(silent.get(bytes("01")), { name: "TimeoutError" });
    await assert.rejects(silent.write([put(bytes("01"))]), {
      name: "UnknownOutcomeError",
    });
  },

  async "keys of other types are not seen"({ kv, store }) {
    for (const part of ["", "text", 1, 1n, true]) await kv.set([part], "other");
    await store.write([put(bytes("ff"))]);
    same(await store.read(new KeyRange(), { reverse: true }), [
      put(bytes("ff")),
    ]);
  },

  async "a value of another type is an error"({ kv, store }) {
    await kv.set([bytes("01")], null);
    await assert.rejects(
      store.get(bytes("01")),
      /expected a Uint8Array, got null/,
    );
    await kv.delete([bytes("01")]);
  },
};

test(
  "Deno KV",
  { skip: !("Deno" in globalThis) && "only Deno has it" },
  async (context) => {
    const kv = await Deno.openKv(":memory:");
    const readKeysNatively = async (range, options) =>
      (await collect(kv.list(...denoKvRange(range, options)))).map(({ key }) =>
        key[0]
      );
    try {
      await conform(
        context,
        {
          kv,
          store: denoKvStore(kv),
          open: () => denoKvStore(kv, { local: true }),
          readKeysNatively,
        },
        denoKvCases,
      );
    } finally {
      kv.close();
    }
  },
);
