// Opens each store. A client is imported only when it is chosen.

import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import {
  denoKvStore,
  etcdRange,
  etcdStore,
  levelStore,
  lmdbStore,
  type SqliteClient,
  sqliteStore,
  type Store,
} from "@ordkey/ordkey/stores";
import { pathOf } from "../../tests/support/requirements.ts";
import { ByLatitude, ByName, BySize } from "./keys.ts";

/** Where the rows go. */
export interface Place {
  /** An empty folder, for the embedded stores. */
  readonly folder: string;
  /** The members of a cluster, for etcd. */
  readonly hosts: string[];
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
    return { store: denoKvStore(kv), close: () => kv.close() };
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
        for (const keys of [BySize, ByName, ByLatitude]) {
          const { key, range_end } = etcdRange(keys.range());
          await client.kv.deleteRange({ key, range_end });
        }
      } finally {
        client.close();
      }
    };
    return { store: etcdStore(client), close };
  },
};

/** `node:sqlite`, or `better-sqlite3` on Node 20, which lacks it. */
function sqliteClass(): new (path: string) => SqliteClient & { close(): void } {
  const require = createRequire(import.meta.url);
  return process.getBuiltinModule?.("node:sqlite")
    ? require("node:sqlite").DatabaseSync
    : require(pathOf("better-sqlite3"));
}
