// Opens the store that `--store` names.

import fs from "node:fs";
import process from "node:process";
import * as stores from "../../src/stores/mod.ts";
import { CommandError, UsageError } from "../command.ts";
import type { Address } from "./address.ts";
import { loadClient } from "./clients.ts";

/** A store, and the way to let go of its client. */
export interface OpenStore {
  readonly store: stores.Store;
  close(): unknown;
}

/** How to open a store. */
export interface OpenOptions {
  /** The SQL table, LMDB's named database or Level's sublevel. */
  readonly table?: string;
  /** Whether a file that is missing is made. */
  readonly creates?: boolean;
}

type Opener = (target: string, options: OpenOptions) => Promise<OpenStore>;
type Closable = { close(): unknown };
type Class<T> = new (...args: unknown[]) => T;

const OPENERS: Readonly<Record<Address["kind"], Opener>> = {
  async sqlite(path, { table }) {
    type Database = Class<stores.SqliteClient & Closable>;
    const builtin = process.getBuiltinModule?.("node:sqlite");
    const Database = builtin?.DatabaseSync as Database | undefined ??
      await loadClient<Database>("better-sqlite3", "SQLite");
    const db = new Database(path);
    return {
      store: stores.sqliteStore(db, { table }),
      close: () => db.close(),
    };
  },

  async lmdb(path, { table }) {
    type Database = stores.LmdbClient & Closable & {
      readonly flushed: Promise<unknown>;
      openDB(name: string, options: object): Database;
    };
    const lmdb = await loadClient<{ open(options: object): Database }>(
      "lmdb",
      "LMDB",
    );
    const binary = { keyEncoding: "binary", encoding: "binary" };
    const root: Database = lmdb.open({ path, ...binary });
    const db: Database = table ? root.openDB(table, binary) : root;
    return { store: stores.lmdbStore(db), close: () => root.close() };
  },

  async level(path, { table }) {
    type Database = stores.LevelClient & Closable & {
      open(): Promise<void>;
      sublevel(name: string): Database;
    };
    const { ClassicLevel } = await loadClient<
      { ClassicLevel: Class<Database> }
    >(
      "classic-level",
      "Level",
    );
    const root: Database = new ClassicLevel(path);
    await root.open();
    const db: Database = table ? root.sublevel(table) : root;
    return { store: stores.levelStore(db), close: () => root.close() };
  },

  async "deno-kv"(path) {
    type Host = {
      openKv?(path: string): Promise<stores.DenoKvClient & Closable>;
    };
    const host: Host = (globalThis as { Deno?: Host }).Deno ??
      await loadClient<Host>("@deno/kv", "Deno KV");
    if (!host.openKv) {
      throw new CommandError("Cannot use Deno KV: run Deno with --unstable-kv");
    }
    const kv = await host.openKv(path);
    const store = stores.denoKvStore(kv, { local: !isUrl(path) });
    return { store, close: () => kv.close() };
  },

  async postgres(connectionString, { table }) {
    type Pool = stores.PostgresClient & { end(): Promise<void> };
    const { Pool } = await loadClient<{ Pool: Class<Pool> }>(
      "pg",
      "PostgreSQL",
    );
    const pool: Pool = new Pool({ connectionString });
    const store = stores.postgresStore(pool, { table });
    return { store, close: () => pool.end() };
  },

  async etcd(url) {
    const { Etcd3 } = await loadClient<
      { Etcd3: Class<stores.EtcdClient & Closable> }
    >("etcd3", "etcd");
    const [, username, password, hosts] =
      /^etcd:\/\/(?:([^:@]*):(.*)@)?(.*?)\/?$/s.exec(url)!;
    const client = new Etcd3({
      hosts: hosts.split(",").map((it) => /:\d+$/.test(it) ? it : `${it}:2379`),
      auth: username && {
        username: decodeURIComponent(username),
        password: decodeURIComponent(password),
      },
      grpcOptions: { "grpc.max_receive_message_length": -1 },
    });
    return { store: stores.etcdStore(client), close: () => client.close() };
  },
};

function isUrl(target: string): boolean {
  return /^[a-z]+:\/\//.test(target);
}

/** Opens the store at `address`. */
export async function openStore(
  { kind, target }: Address,
  options: OpenOptions = {},
): Promise<OpenStore> {
  if (options.table !== undefined && (kind === "etcd" || kind === "deno-kv")) {
    throw new UsageError(
      `Cannot use --table with ${kind}, which has no tables`,
    );
  }
  // Most clients would make an empty store of a mistyped path.
  if (!options.creates && !isUrl(target) && !fs.existsSync(target)) {
    throw new CommandError(`Cannot open ${target}: there is no such store`);
  }
  return await OPENERS[kind](target, options);
}
