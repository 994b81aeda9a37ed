import { Buffer } from "node:buffer";
import { type Key, open } from "lmdb";
import { batchesOf, type Contender, mix, TOP } from "./contender.ts";
import type { City } from "./keys.ts";

type Value = Omit<City, "id">;

const EMPTY = Buffer.alloc(0);

/** Subtracting, unlike negating, never gives -0. */
const sizeKey = (id: number, { country, population }: Value): Key => [
  country,
  0 - population,
  id,
];

/**
 * lmdb as its own manual would have it: ordered-binary keys, msgpack values with
 * shared structures, and a database for each index. Its reads keep a snapshot
 * until a timer fires; with `isFresh` each sees the latest commit, as ordkey's do.
 */
export function byHand(path: string, isFresh: boolean): Contender {
  const root = open({ path, noSync: true });
  const rows = root.openDB<Value, number>({
    name: "rows",
    sharedStructuresKey: Symbol.for("structures"),
  });
  const [bySize, byName, byLatitude] = ["size", "name", "latitude"]
    .map((name) => root.openDB({ name, encoding: "binary" }));

  const put = ({ id, ...value }: City): void => {
    const old = rows.get(id);
    if (old) {
      bySize.remove(sizeKey(id, old));
      byName.remove([old.name, id]);
      byLatitude.remove([old.latitude, id]);
    }
    rows.put(id, value);
    bySize.put(sizeKey(id, value), EMPTY);
    byName.put([value.name, id], EMPTY);
    byLatitude.put([value.latitude, id], EMPTY);
  };
  const increment = (id: number): Value => {
    const value = rows.get(id)!;
    bySize.remove(sizeKey(id, value));
    value.population++;
    rows.put(id, value);
    bySize.put(sizeKey(id, value), EMPTY);
    return value;
  };
  return {
    async load(cities) {
      for (const batch of batchesOf(cities)) {
        await root.transaction(() => batch.forEach(put));
      }
    },
    get(ids) {
      let sum = 0;
      for (const id of ids) {
        if (isFresh) root.resetReadTxn();
        sum = mix(sum, id, rows.get(id)!);
      }
      return sum;
    },
    scan() {
      let sum = 0;
      if (isFresh) root.resetReadTxn();
      for (const { key, value } of rows.getRange()) sum = mix(sum, key, value);
      return sum;
    },
    top(countries) {
      let sum = 0;
      for (const country of countries) {
        if (isFresh) root.resetReadTxn();
        const range = { start: [country], end: [country, 1], limit: TOP };
        for (const key of bySize.getKeys(range)) {
          const id = (key as number[])[2];
          sum = mix(sum, id, rows.get(id)!);
        }
      }
      return sum;
    },
    async update(ids) {
      let sum = 0;
      for (const id of ids) {
        sum = mix(sum, id, await root.transaction(() => increment(id)));
      }
      return sum;
    },
    close: () => root.close(),
  };
}
