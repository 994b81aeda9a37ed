import { Collection } from "@ordkey/ordkey/collections";
import { lmdbStore, Table } from "@ordkey/ordkey/stores";
import { open, type RootDatabase } from "lmdb";
import { batchesOf, type Contender, mix, TOP } from "./contender.ts";
import { City, CityKey, CityValue } from "./keys.ts";

/** A database for `lmdbStore`, which does not wait for the disk. */
export function openBinary(path: string): RootDatabase {
  return open({
    path,
    noSync: true,
    keyEncoding: "binary",
    encoding: "binary",
  });
}

/** A `Table`, which has no indexes. */
export function table(path: string): Contender {
  const db = openBinary(path);
  const rows = new Table(lmdbStore(db), CityKey, CityValue);
  return {
    async load(cities) {
      for (const batch of batchesOf(cities)) {
        await rows.batch(
          batch.map(({ id, ...value }) => ({
            type: "put",
            key: { id },
            value,
          })),
        );
      }
    },
    async get(ids) {
      let sum = 0;
      for (const id of ids) sum = mix(sum, id, (await rows.get({ id }))!);
      return sum;
    },
    async scan() {
      let sum = 0;
      for await (const { key, value } of rows.scan()) {
        sum = mix(sum, key.id, value);
      }
      return sum;
    },
    close: () => db.close(),
  };
}

/** A `Collection` with three indexes. */
export function collection(path: string): Contender {
  const db = openBinary(path);
  const rows = new Collection(lmdbStore(db), City);
  return {
    load: (cities) => rows.putMany(cities),
    async get(ids) {
      let sum = 0;
      for (const id of ids) sum = mix(sum, id, (await rows.get({ id }))!);
      return sum;
    },
    async scan() {
      let sum = 0;
      for await (const row of rows.where().scan()) sum = mix(sum, row.id, row);
      return sum;
    },
    async top(countries) {
      let sum = 0;
      for (const country of countries) {
        const found = await rows.indexes.bySize.where({ country })
          .scan({ limit: TOP }).toArray();
        for (const row of found) sum = mix(sum, row.id, row);
      }
      return sum;
    },
    async update(ids) {
      let sum = 0;
      for (const id of ids) {
        const row = await rows.update(
          { id },
          ({ population }) => ({ population: population + 1 }),
        );
        sum = mix(sum, id, row!);
      }
      return sum;
    },
    close: () => db.close(),
  };
}
