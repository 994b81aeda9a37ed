// A store on one table of SQLite, by any client that runs statements at once.

import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { DEFAULT_TABLE, type Driver } from "./adapter.ts";
import { holds } from "./commits.ts";
import { takeBytes } from "./page.ts";
import { spanOf } from "./span.ts";
import type { Entry, ReadOptions } from "./store.ts";

/** The end of a `SELECT`, and the values of its placeholders. */
export interface SqliteRange {
  /** The clauses `WHERE` and `ORDER BY`, and `LIMIT` if there is one. */
  sql: string;
  /** One value for each `?`. */
  parameters: (Uint8Array | number)[];
}

type Row = Record<string, unknown>;

/** What the driver needs of a client. */
export interface Connection {
  /** The rows of a query, which may be read only as far as they are wanted. */
  query(
    sql: string,
    parameters: readonly unknown[],
    isLazy?: true,
  ): Iterable<Row>;
  run(sql: string, parameters: readonly unknown[]): void;
  /** Runs `body` in a transaction, which a throw undoes. */
  atomically<T>(body: () => T, isWrite: boolean): T;
  /** The bytes of a BLOB as the client returns it. */
  bytesOf(blob: unknown): Uint8Array;
}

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
    "maxBytes",
  ]);
  const column = quote(options.column ?? "key");
  return {
    sql: `WHERE ${column} >= ?${end ? ` AND ${column} < ?` : ""}` +
      ` ORDER BY ${column}${reverse ? " DESC" : ""}${limit ? " LIMIT ?" : ""}`,
    parameters: [start, end, limit].filter((value) => value !== undefined),
  };
}

/** Creates the table `name` if need be, and drives it. */
export function sqliteDriver(
  db: Connection,
  name: string = DEFAULT_TABLE,
): Driver {
  const table = quote(name);
  const { bytesOf } = db;
  db.run(
    `CREATE TABLE IF NOT EXISTS ${table} (key BLOB PRIMARY KEY, value BLOB NOT NULL) WITHOUT ROWID`,
    [],
  );
  const select = `SELECT value FROM ${table} WHERE key = ?`;
  const remove = `DELETE FROM ${table} WHERE key = ?`;
  // A client may bind empty bytes as NULL.
  const put = `INSERT INTO ${table} (key, value) VALUES (?, coalesce(?, x''))` +
    " ON CONFLICT (key) DO UPDATE SET value = excluded.value";

  function get(key: Uint8Array): Uint8Array | undefined {
    const [row] = [...db.query(select, [key])];
    return row && bytesOf(row.value);
  }

  function* entriesOf(rows: Iterable<Row>): Iterable<Entry> {
    for (const { key, value } of rows) {
      yield { key: bytesOf(key), value: bytesOf(value) };
    }
  }

  return {
    get,
    getMany: (keys) => db.atomically(() => keys.map(get), false),
    read({ range, options, maxBytes }) {
      const { sql, parameters } = sqliteRange(range, options);
      const query = `SELECT key, value FROM ${table} ${sql}`;
      return takeBytes(entriesOf(db.query(query, parameters, true)), maxBytes);
    },
    count(range) {
      const { sql, parameters } = sqliteRange(range);
      const query = `SELECT count(*) AS n FROM ${table} ${sql}`;
      return Number([...db.query(query, parameters)][0].n);
    },
    commit: (checks, changes) =>
      db.atomically(() => {
        if (!checks.every((it) => holds(it, get(it.key)))) return false;
        for (const { key, value } of changes) {
          if (value === null) db.run(remove, [key]);
          else db.run(put, [key, value]);
        }
        return true;
      }, changes.length > 0),
    keepsOrder: true,
  };
}
