/**
 * Transactions a second on PostgreSQL: a `Collection` beside plain SQL, on one
 * temporary server with `fsync` off. Each adds 1 to the population of a random
 * city, which moves its entry in one of three indexes.
 *
 * ```sh
 * deno run -A bench/postgres/main.ts [ROUNDS]
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import process from "node:process";
import { Collection } from "@ordkey/ordkey/collections";
import { postgresStore } from "@ordkey/ordkey/stores";
import type { Pool } from "pg";
import { readCities } from "../../examples/cities/geonames.ts";
import { RUNTIME } from "../runtime.ts";
import { quantile } from "../statistics.ts";
import { City } from "../stores/keys.ts";

const ROUNDS = Number(process.argv[2] ?? 5);
const TURN_MS = 700;
const CLIENTS = [1, 16];
const BASELINE = "SQL, read and write";

type Increment = (id: number) => Promise<unknown>;

const cities = readCities().slice(0, 20_000);
const counts = { ordkey: 0, sql: 0 };

async function createTable(pool: Pool): Promise<void> {
  await pool.query(`
    CREATE TABLE city (
      id integer PRIMARY KEY, name text, country text,
      population integer, latitude float8, longitude float8
    );
    CREATE INDEX ON city (country, population DESC);
    CREATE INDEX ON city (name);
    CREATE INDEX ON city (latitude);
  `);
  await pool.query(
    "INSERT INTO city SELECT * FROM json_populate_recordset(NULL::city, $1)",
    [JSON.stringify(cities)],
  );
}

/** The new value comes from the program, as it does in `update`. */
async function readAndWrite(pool: Pool, id: number): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query("BEGIN");
    const { rows: [{ population }] } = await client.query(
      "SELECT * FROM city WHERE id = $1 FOR UPDATE",
      [id],
    );
    await client.query(
      "UPDATE city SET population = $2 WHERE id = $1",
      [id, population + 1],
    );
    await client.query("COMMIT");
  } finally {
    client.release();
  }
}

function updater(pool: Pool): Increment {
  const rows = new Collection(postgresStore(pool), City);
  return (id) =>
    rows.update({ id }, ({ population }) => ({ population: population + 1 }));
}

/** Each contender makes one function for each client. */
function contendersOn(
  pool: Pool,
  clients: number,
): Record<string, Increment[]> {
  const each = (make: () => Increment): Increment[] =>
    Array.from({ length: clients }, make);
  const shared = updater(pool);
  const sql =
    "UPDATE city SET population = population + 1 WHERE id = $1 RETURNING *";
  return {
    [BASELINE]: each(() => (id) => readAndWrite(pool, id)),
    "SQL, one UPDATE": each(() => (id) => pool.query(sql, [id])),
    // Writes through one store share commits; those of many processes cannot.
    "Collection, one store": each(() => shared),
    "Collection, a store each": each(() => updater(pool)),
  };
}

/** Transactions a second. */
async function turn(name: string, clients: Increment[]): Promise<number> {
  const start = performance.now();
  let done = 0;
  await Promise.all(clients.map(async (increment) => {
    while (performance.now() - start < TURN_MS) {
      await increment(cities[Math.floor(Math.random() * cities.length)].id);
      done++;
    }
  }));
  counts[name.startsWith("SQL") ? "sql" : "ordkey"] += done;
  return done * 1000 / (performance.now() - start);
}

async function race(pool: Pool, clients: number): Promise<void> {
  const contenders = Object.entries(contendersOn(pool, clients));
  const rates: Record<string, number[]> = {};
  for (let round = -1; round < ROUNDS; round++) {
    for (const [name, functions] of contenders) {
      const rate = await turn(name, functions);
      if (round >= 0) (rates[name] ??= []).push(rate);
    }
    contenders.reverse();
  }
  console.log(`\n${clients} at once: transactions a second, and their ratio`);
  for (const [name, own] of Object.entries(rates)) {
    const ratio = quantile(own.map((it, at) => it / rates[BASELINE][at]), 0.5);
    const rate = quantile(own, 0.5).toFixed(0).padStart(7);
    console.log(`${name.padEnd(26)}${rate}  ${ratio.toFixed(2)}x`);
  }
}

function totalOf(rows: readonly { population: number }[]): number {
  return rows.reduce((sum, { population }) => sum + population, 0);
}

// The tests have no types, and a static import would have them checked.
const servers = new URL("../../tests/stores/sql_servers.ts", import.meta.url);
const { withPostgres } = await import(servers.href);

await withPostgres(
  async ({ url, connect }: {
    url: string;
    connect(url: string, options: object): Pool;
  }) => {
    const pool = connect(url, { max: Math.max(...CLIENTS) });
    const rows = new Collection(postgresStore(pool), City);
    await createTable(pool);
    await rows.putMany(cities);
    await pool.query("ANALYZE");
    const [{ server_version }] = (await pool.query("SHOW server_version")).rows;
    console.log(`${RUNTIME}, PostgreSQL ${server_version}`);
    for (const clients of CLIENTS) await race(pool, clients);

    const ours = await rows.where().scan().toArray();
    const theirs = (await pool.query("SELECT population FROM city")).rows;
    assert.equal(totalOf(ours), totalOf(cities) + counts.ordkey);
    assert.equal(totalOf(theirs), totalOf(cities) + counts.sql);
  },
);
