// Opens the store that `--store` names.

import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { quote } from "../../codegen/spec/wording.ts";
import { DEFAULT_TABLE } from "../../src/stores/adapter.ts";
import * as stores from "../../src/stores/mod.ts";
import { TIMEOUT_MS, UNDEFINED_TABLE } from "../../src/stores/postgres.ts";
import { quote as quoteName } from "../../src/stores/postgres_sql.ts";
import { timeoutError, withTimeout } from "../../src/stores/timeout.ts";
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
  /** Whether a file or a table that is missing is made. */
  readonly creates?: boolean;
}

type Opener = (target: string, options: OpenOptions) => Promise<OpenStore>;
type Closable = { close(): unknown };
type Class<T> = new (...args: unknown[]) => T;

function noTable(table: string): CommandError {
  return new CommandError(
    `Cannot open the store: it has no table ${quote(table)}`,
  );
}

const OPENERS: Readonly<Record<Address["kind"], Opener>> = {
  async sqlite(path, { table = DEFAULT_TABLE, creates }) {
    type Database = Class<stores.SqliteClient & Closable>;
    const builtin = process.getBuiltinModule?.("node:sqlite");
    const Database = builtin?.DatabaseSync as Database | undefined ??
      await loadClient<Database>("better-sqlite3", "SQLite");
    const db = new Database(path);
    db.exec(`PRAGMA busy_timeout = ${TIMEOUT_MS}`);
    const columns = "SELECT name FROM pragma_table_info(?)";
    if (!creates && db.prepare(columns).all(table).length === 0) {
      db.close();
      throw noTable(table);
    }
    return {
      store: stores.sqliteStore(db, { table }),
      close: () => db.close(),
    };
  },

  async lmdb(path, { table, creates = false }) {
    type Database = stores.LmdbClient & Closable & {
      readonly flushed: Promise<unknown>;
      openDB(name: string, options: object): Database | undefined;
    };
    const lmdb = await loadClient<{ open(options: object): Database }>(
      "lmdb",
      "LMDB",
    );
    const binary = { keyEncoding: "binary", encoding: "binary" };
    const root: Database = lmdb.open({ path, ...binary });
    const db = table
      ? root.openDB(table, { ...binary, create: creates })
      : root;
    if (!db) {
      await root.close();
      throw noTable(table!);
    }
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

  async postgres(connectionString, { table = DEFAULT_TABLE, creates }) {
    type Pool = stores.PostgresClient & {
      query(sql: string): Promise<unknown>;
      end(): Promise<void>;
    };
    const { Pool } = await loadClient<{ Pool: Class<Pool> }>(
      "pg",
      "PostgreSQL",
    );
    const pool: Pool = new Pool({ connectionString });
    const store = stores.postgresStore(pool, { table });
    try {
      if (!creates) {
        const probe = pool.query(`SELECT 1 FROM ${quoteName(table)} LIMIT 0`);
        await withTimeout(
          probe,
          TIMEOUT_MS,
          () => timeoutError("PostgreSQL", TIMEOUT_MS),
        );
      }
    } catch (error) {
      // It is not awaited, as a server that does not answer would hold it up.
      pool.end();
      const { code } = error as { code?: string };
      throw code === UNDEFINED_TABLE ? noTable(table) : error;
    }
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

/** The file that shows a folder to be a store of that kind. */
const MARKS: Partial<Record<Address["kind"], string>> = {
  lmdb: "data.mdb",
  level: "CURRENT",
};

/** Most clients would make an empty store of a mistyped path. */
function checkPath({ kind, target }: Address, creates: boolean): void {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  const mark: string | undefined = MARKS[kind];
  const isBareFolder: boolean = !!mark && !!stats?.isDirectory() &&
    !fs.existsSync(join(target, mark));
  if (stats && !isBareFolder) return;
  if (!creates) {
    throw new CommandError(`Cannot open ${target}: there is no such store`);
  }
  // LevelDB deletes any file whose name could be one of its own, such as 5.log.
  if (kind === "level" && stats && fs.readdirSync(target).length > 0) {
    throw new CommandError(
      `Cannot make a store in ${target}: the folder has other files, which Level may delete`,
    );
  }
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
  if (!isUrl(target)) checkPath({ kind, target }, !!options.creates);
  return await OPENERS[kind](target, options);
}
