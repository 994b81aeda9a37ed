import { jsonCodec, lmdbStore, Table } from "@ordkey/ordkey/stores";
import { open } from "lmdb";
import { BySize, type City } from "../../examples/cities/keys.ts";

/** One way to keep cities in LMDB. */
export interface Contender {
  put(city: City): Promise<unknown>;
  batch(cities: City[]): Promise<unknown>;
  /** Decodes each key and value, and passes on the id in the key. */
  scan(visit: (id: number) => void): void | Promise<void>;
  close(): Promise<void>;
}

export function typedTable(path: string): Contender {
  const db = open({
    path,
    noSync: true,
    keyEncoding: "binary",
    encoding: "binary",
  });
  const table = new Table(lmdbStore(db), BySize, jsonCodec<City>());
  const keyOf = ({ country, population, id }: City): BySize => ({
    country,
    population,
    id,
  });
  return {
    put: (city) => table.put(keyOf(city), city),
    batch: (cities) =>
      table.batch(
        cities.map((value) => ({ type: "put", key: keyOf(value), value })),
      ),
    async scan(visit) {
      for await (const { key } of table.scan()) visit(key.id);
    },
    close: () => db.close(),
  };
}

export function plainLmdb(path: string): Contender {
  const db = open<City, [string, string, number, number]>({
    path,
    noSync: true,
    encoding: "json",
  });
  // The same prefix as BySize has. Subtracting, unlike negating, never gives -0.
  const put = (city: City): Promise<boolean> =>
    db.put(["cities/size", city.country, 0 - city.population, city.id], city);
  return {
    put,
    batch: (cities) => db.batch(() => cities.forEach(put)),
    scan(visit) {
      for (const { key } of db.getRange()) visit(key[3]);
    },
    close: () => db.close(),
  };
}
