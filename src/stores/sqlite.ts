import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { adapt, checkClient, storedBytes } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";

/** The end of a `SELECT`, and the values of its placeholders. */
export interface SqliteRange {
  /** The clauses `WHERE` and `ORDER BY`, and `LIMIT` if there is one. */
  sql: string;
  /** One value for each `?`. */
  parameters: (Uint8Array | number)[];
}

/** The part of a prepared statement that the adapter uses. */
export interface SqliteStatement {
  /** Runs a query. */
  all(...parameters: unknown[]): unknown[];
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

/** In backticks, as SQLite takes an unknown name in double quotes for a string. */
function quote(name: string): string {
  if (typeof name !== "string" || !/^[^\0\p{Surrogate}]+$/u.test(name)) {
    throw new TypeError(`Cannot use ${describe(name)} as a name in SQL`);
  }
  return "`" + name.replaceAll("`", "``") + "`";
}

/** Clauses that select `range` from the BLOB `column`, which is `key` by default. */
export function sqliteRange(
  range: KeyRange,
  options: ReadOptions & { readonly column?: string } = {},
): SqliteRange {
  const { start, end, reverse, limit } = spanOf(range, options, [
    "column",
    "reverse",
    "limit",
  ]);
  const column = quote(options.column ?? "key");
  return {
    sql: `WHERE ${column} >= ?${end ? ` AND ${column} < ?` : ""}` +
      ` ORDER BY ${column}${reverse ? " DESC" : ""}${limit ? " LIMIT ?" : ""}`,
    parameters: [start, end, limit].filter((value) => value !== undefined),
  };
}

/**
 * A store on one SQL table, `ordkey` by default, with the columns `key` and
 * `value`. It is created if need be. A write joins a transaction that is open.
 */
export function sqliteStore(
  db: SqliteClient,
  options: { readonly table?: string } = {},
): Store {
  checkClient(NAME, db, "prepare");
  const table = quote(options.table ?? "ordkey");
  db.exec(
    `CREATE TABLE IF NOT EXISTS ${table} (key BLOB PRIMARY KEY, value BLOB NOT NULL) WITHOUT ROWID`,
  );
  const select = db.prepare(`SELECT value FROM ${table} WHERE key = ?`);
  const remove = db.prepare(`DELETE FROM ${table} WHERE key = ?`);
  // A client may bind empty bytes as NULL.
  const put = db.prepare(
    `INSERT INTO ${table} (key, value) VALUES (?, coalesce(?, x''))` +
      " ON CONFLICT (key) DO UPDATE SET value = excluded.value",
  );
  const queries: Record<string, SqliteStatement> = {};
  const limits = { keyBytes: BLOB_BYTES, valueBytes: BLOB_BYTES };
  return adapt(rulesOf(NAME, limits), {
    get(key) {
      const [row] = select.all(key) as Entry[];
      return row && storedBytes(NAME, row.value);
    },
    write: (changes) =>
      atomically(db, () => {
        for (const { key, value } of changes) {
          if (value === null) remove.run(key);
          else put.run(key, value);
        }
      }),
    read(range, options) {
      const { sql, parameters } = sqliteRange(range, options);
      queries[sql] ??= db.prepare(`SELECT key, value FROM ${table} ${sql}`);
      return (queries[sql].all(...parameters) as Entry[])
        .map(({ key, value }) => ({ key, value: storedBytes(NAME, value) }));
    },
  });
}

function atomically(db: SqliteClient, body: () => void): void {
  const [commit, undo] = begin(db);
  try {
    body();
    db.exec(commit);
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
function begin(db: SqliteClient): [string, string] {
  try {
    db.exec("BEGIN");
    return ["COMMIT", "ROLLBACK"];
  } catch {
    // The user has one open. Not every client has a way to ask.
    db.exec("SAVEPOINT ordkey");
    return ["RELEASE ordkey", "ROLLBACK TO ordkey; RELEASE ordkey"];
  }
}
