import { adapt, checkClient, storedBytes } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { type Connection, sqliteDriver } from "./sqlite_driver.ts";
import type { Store } from "./store.ts";

/** The part of a prepared statement that the adapter uses. */
export interface SqliteStatement {
  /** Runs a query. */
  all(...parameters: unknown[]): unknown[];
  /** Runs a query row by row, which keeps a page of large values short. */
  iterate?(...parameters: unknown[]): Iterable<unknown>;
  /** Runs a change. */
  run(...parameters: unknown[]): unknown;
}

/** The part of a database of `node:sqlite` or `better-sqlite3` that the adapter uses. */
export interface SqliteClient {
  /** Runs statements without parameters. */
  exec(sql: string): unknown;
  /** Compiles a statement. */
  prepare(sql: string): SqliteStatement;
}

const NAME = "SQLite";
/** The default of SQLITE_MAX_LENGTH. */
const BLOB_BYTES = 1_000_000_000;
/** As better-sqlite3 has it. `node:sqlite` would fail at once beside another writer. */
const BUSY_TIMEOUT_MS = 5000;

/**
 * A store on one SQL table, `ordkey` by default, with the columns `key` and
 * `value`. It is created if need be. A write joins a transaction that is open.
 */
export function sqliteStore(
  db: SqliteClient,
  options: { readonly table?: string } = {},
): Store {
  checkClient(NAME, db, "prepare");
  const [busy] = db.prepare("PRAGMA busy_timeout").all();
  if (Number(Object.values(busy ?? {})[0]) === 0) {
    db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
  return adapt(
    rulesOf(NAME, { keyBytes: BLOB_BYTES, valueBytes: BLOB_BYTES }),
    sqliteDriver(connectionOf(db), options.table ?? undefined),
  );
}

function connectionOf(db: SqliteClient): Connection {
  const statements = new Map<string, SqliteStatement>();
  const prepared = (sql: string): SqliteStatement => {
    if (!statements.has(sql)) statements.set(sql, db.prepare(sql));
    return statements.get(sql)!;
  };
  return {
    query(sql, parameters, isLazy) {
      const statement = prepared(sql);
      const rows = isLazy && statement.iterate
        ? statement.iterate(...parameters)
        : statement.all(...parameters);
      return rows as Iterable<Record<string, unknown>>;
    },
    run: (sql, parameters) => void prepared(sql).run(...parameters),
    atomically: (body, isWrite) => atomically(db, body, isWrite),
    bytesOf: (blob) => storedBytes(NAME, blob),
  };
}

function atomically<T>(db: SqliteClient, body: () => T, isWrite: boolean): T {
  const [commit, undo] = begin(db, isWrite);
  try {
    const result = body();
    db.exec(commit);
    return result;
  } catch (error) {
    try {
      db.exec(undo);
    } catch {
      // After some errors, such as a full disk, SQLite has rolled back already.
    }
    throw error;
  }
}

/** Starts a transaction, and returns the statements that commit and undo it. */
function begin(db: SqliteClient, isWrite: boolean): [string, string] {
  try {
    // A reader that turns writer is refused at once if another writer came between.
    db.exec(isWrite ? "BEGIN IMMEDIATE" : "BEGIN");
    return ["COMMIT", "ROLLBACK"];
  } catch (error) {
    // Not every client has a way to ask whether the user has one open.
    if (!/within a transaction/.test(`${error}`)) throw error;
    db.exec("SAVEPOINT ordkey");
    return ["RELEASE ordkey", "ROLLBACK TO ordkey; RELEASE ordkey"];
  }
}
