// Opens each store. A client is imported only when it is chosen.

import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { StringEncoding } from "@ordkey/ordkey";
import {
  denoKvStore,
  etcdRange,
  etcdStore,
  levelStore,
  lmdbStore,
  postgresStore,
  type SqliteClient,
  sqliteStore,
  type Store,
} from "@ordkey/ordkey/stores";
import { pathOf } from "../../tests/support/requirements.ts";

/** Where the rows go. */
export interface Place {
  /** An empty folder, for the embedded stores. */
  readonly folder: string;
  /** The members of a cluster, for etcd. */
  readonly hosts: string[];
  /** The address of a database, for PostgreSQL and CockroachDB. */
  readonly url: string | undefined;
}

export interface OpenStore {
  readonly store: Store;
  close(): unknown;
}

export const OPENERS: Record<
  string,
  (place: Place) => OpenStore | Promise<OpenStore>
> = {
  async lmdb({ folder }) {
    const { open } = await import("lmdb");
    const db = open({
      path: join(folder, "cities.mdb"),
      keyEncoding: "binary",
      encoding: "binary",
    });
    return { store: lmdbStore(db), close: () => db.close() };
  },

  async level({ folder }) {
    const { ClassicLevel } = await import("classic-level");
    const db = new ClassicLevel(folder);
    return { store: levelStore(db), close: () => db.close() };
  },

  sqlite({ folder }) {
    const Database = sqliteClass();
    const db = new Database(join(folder, "cities.db"));
    db.exec("PRAGMA journal_mode = WAL");
    return { store: sqliteStore(db), close: () => db.close() };
  },

  async "deno-kv"({ folder }) {
    if (!("Deno" in globalThis)) {
      throw new Error("Cannot open Deno KV: this runtime is not Deno");
    }
    const kv = await Deno.openKv(join(folder, "cities.kv"));
    return { store: denoKvStore(kv, { local: true }), close: () => kv.close() };
  },

  async etcd({ hosts }) {
    const { Etcd3 } = await import("etcd3");
    const client = new Etcd3({ hosts });
    try {
      await client.maintenance.status();
    } catch (cause) {
      client.close();
      throw new Error(`Cannot reach etcd at ${hosts}: ${cause}`, { cause });
    }
    // The cluster outlives the example, so its rows are taken out again.
    const close = async (): Promise<void> => {
      try {
        // A text prefix is stored as a string, and the collection lies under it.
        const all = new StringEncoding().getKeyRange({
          gte: "cities",
          lte: "cities",
        });
        const { key, range_end } = etcdRange(all);
        await client.kv.deleteRange({ key, range_end });
      } finally {
        client.close();
      }
    };
    return { store: etcdStore(client), close };
  },

  async postgres({ url }) {
    const { default: pg } = await import("pg");
    const pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: 10_000,
    });
    try {
      await pool.query("SELECT 1");
    } catch (cause) {
      await pool.end();
      throw new Error(`Cannot reach the database: ${cause}`, { cause });
    }
    const table = `ordkey_cities_${randomBytes(8).toString("hex")}`;
    const close = () =>
      pool.query(`DROP TABLE IF EXISTS ${table}`).finally(() => pool.end());
    return { store: postgresStore(pool, { table }), close };
  },
};

/** `node:sqlite`, or `better-sqlite3` on Node 20, which lacks it. */
function sqliteClass(): new (path: string) => SqliteClient & { close(): void } {
  const require = createRequire(import.meta.url);
  return process.getBuiltinModule?.("node:sqlite")
    ? require("node:sqlite").DatabaseSync
    : require(pathOf("better-sqlite3"));
}
