import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { batchesOf, type Contender, mix, TOP } from "./contender.ts";
import type { City } from "./keys.ts";

/** What better-sqlite3 and node:sqlite have in common. */
interface Database {
  exec(sql: string): void;
  prepare(sql: string): {
    run(...values: unknown[]): unknown;
    get(...values: unknown[]): City;
    all(...values: unknown[]): City[];
    iterate(): Iterable<City>;
  };
  close(): void;
}

/** Deno cannot load better-sqlite3, and Node 20 has no node:sqlite. */
export const SQLITE: string = process.versions.deno
  ? "node:sqlite"
  : "better-sqlite3";

function openDatabase(path: string): Database {
  const client = createRequire(resolve("tests/stores/node/index.js"))(SQLITE);
  return new (client.DatabaseSync ?? client)(path);
}

/** A table of SQL with three indexes, which does not wait for the disk. */
export function sqlite(path: string): Contender {
  const db = openDatabase(path);
  db.exec(`
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = OFF;
    PRAGMA cache_size = -65536;
    CREATE TABLE city (
      id INTEGER PRIMARY KEY, name TEXT, country TEXT,
      population INTEGER, latitude REAL, longitude REAL
    );
    CREATE INDEX by_size ON city (country, population DESC);
    CREATE INDEX by_name ON city (name);
    CREATE INDEX by_latitude ON city (latitude);
  `);
  const [put, get, scan, top, update] = [
    "INSERT OR REPLACE INTO city VALUES (?, ?, ?, ?, ?, ?)",
    "SELECT * FROM city WHERE id = ?",
    "SELECT * FROM city ORDER BY id",
    `SELECT * FROM city WHERE country = ? ORDER BY population DESC, id LIMIT ${TOP}`,
    "UPDATE city SET population = population + 1 WHERE id = ? RETURNING *",
  ].map((sql) => db.prepare(sql));
  const add = (sum: number, row: City): number => mix(sum, row.id, row);
  return {
    load(cities) {
      for (const batch of batchesOf(cities)) {
        db.exec("BEGIN");
        for (const city of batch) {
          const { id, name, country, population, latitude, longitude } = city;
          put.run(id, name, country, population, latitude, longitude);
        }
        db.exec("COMMIT");
      }
    },
    get: (ids) => ids.reduce((sum, id) => add(sum, get.get(id)), 0),
    scan() {
      let sum = 0;
      for (const row of scan.iterate()) sum = add(sum, row);
      return sum;
    },
    top: (countries) =>
      countries.reduce((sum, country) => top.all(country).reduce(add, sum), 0),
    update: (ids) => ids.reduce((sum, id) => add(sum, update.all(id)[0]), 0),
    close: () => db.close(),
  };
}
