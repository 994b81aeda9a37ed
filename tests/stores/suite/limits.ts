// Each limit that a store declares: the greatest size is taken by the real
// store, and one more is refused with both sizes and nothing written.

import { KeyRange } from "@ordkey/ordkey";
import { StoreLimitError } from "@ordkey/ordkey/stores";
import { bytes, failure, filled, put, same } from "./support.ts";

/** Checks that `changes` are refused, and leave the store as it was. */
export async function refuses(store, changes, exceeded, size, limit) {
  const before = await store.read(new KeyRange());
  const error = await failure(
    store.write(changes),
    RegExp(`${size} .* ${limit}`),
  );
  same(
    [error instanceof StoreLimitError, error.exceeded, error.size, error.limit],
    [true, exceeded, size, limit],
  );
  same(await store.read(new KeyRange()), before);
}

/** Stands in for a limit that is absent, or too large to try. */
const LONG_KEY = 20_000;

export const limitCases = {
  async "the longest key is taken, and no longer one"({ store }) {
    const limit = store.limits.keyBytes;
    const key = filled(Math.min(limit, LONG_KEY));
    await store.write([put(key)]);
    same(await store.get(key), filled(1));
    if (limit > LONG_KEY) return;
    const batch = [put(bytes("01")), put(filled(limit + 1)), put(bytes("02"))];
    await refuses(store, batch, "keyBytes", limit + 1, limit);
    await failure(store.get(filled(limit + 1)), /the key takes/);
  },

  async "bounds may be longer than any key"({ store }) {
    const size = Math.min(store.limits.keyBytes, LONG_KEY);
    const keys = [filled(size, 7), filled(size, 8), filled(size, 255)];
    await store.write(keys.map((key) => put(key)));
    const holds = async (start, end, expected) => {
      for (const reverse of [false, true]) {
        const entries = await store.read(new KeyRange(start, end), { reverse });
        const firsts = entries.map(({ key }) => key[0]);
        same(reverse ? firsts.reverse() : firsts, expected);
      }
    };
    await holds(keys[0], keys[2], [7, 8]);
    await holds(Uint8Array.of(...keys[0], 0), undefined, [8, 255]);
    await holds(filled(2 * size, 0), filled(2 * size, 8), [7, 8]);
    await holds(filled(2 * size, 7), filled(2 * size, 255), [8, 255]);
    await holds(filled(2 * size, 255), undefined, []);
  },

  async "an empty key or a wrong type refuses its whole batch"({ store }) {
    const good = put(bytes("01"));
    await failure(
      store.write([good, put(bytes(""))]),
      /key is empty \(change 1/,
    );
    await failure(store.write([good, put("a")]), /as the key, got the string/);
    await failure(
      store.write([good, { key: good.key }]),
      /value, got undefined/,
    );
    await failure(store.get(bytes("")), /key is empty/);
    same(await store.read(new KeyRange()), []);
  },

  async "the longest batch is taken, and no longer one"({ store }) {
    const limit = store.limits.batchChanges;
    const batch = (length) =>
      Array.from({ length }, (_, at) => put(Uint8Array.of(at >> 8, at)));
    if (limit < Infinity) {
      await refuses(store, batch(limit + 1), "batchChanges", limit + 1, limit);
    }
    const length = Math.min(limit, 2000);
    await store.write(batch(length));
    same((await store.read(new KeyRange())).length, length);
  },
};
