// The statements of the PostgreSQL adapter. Keys and values go in as literals of
// hexadecimal digits, so that several statements can share one round trip.

import { toHex } from "../bytes/hex.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import type { Request } from "./adapter.ts";
import { lastChanges } from "./commits.ts";
import { spanOf } from "./span.ts";
import type { Change, Check, ReadOptions } from "./store.ts";

/** The end of a `SELECT`, and the values of its placeholders. */
export interface PostgresRange {
  /** The clauses `WHERE` and `ORDER BY`, and `LIMIT` if there is one. */
  sql: string;
  /** The values of `$1` and on. */
  parameters: (Uint8Array | number)[];
}

/** PostgreSQL cuts longer names short, so two tables could become one. */
const MAX_NAME_BYTES = 63;
/** The server keeps room for 64 locks a transaction. A larger commit locks the table. */
const MAX_KEY_LOCKS = 48;

/** A name in SQL, whatever its text. */
export function quote(name: string): string {
  const isValid = typeof name === "string" &&
    /^[^\0\p{Surrogate}]+$/u.test(name) &&
    encodeURIComponent(name).replace(/%../g, "%").length <= MAX_NAME_BYTES;
  if (isValid) return `"${name.replaceAll('"', '""')}"`;
  throw new TypeError(
    `Cannot use ${
      describe(name)
    } as a name in SQL: expected 1 to ${MAX_NAME_BYTES} bytes`,
  );
}

/** Clauses that select `range` from the `bytea` `column`, which is `key` by default. */
export function postgresRange(
  range: KeyRange,
  options: ReadOptions & { readonly column?: string } = {},
): PostgresRange {
  const known = ["column", "reverse", "limit", "maxBytes"];
  const { start, end, reverse, limit } = spanOf(range, options, known);
  const column = quote(options.column ?? "key");
  const parameters = [start, end, limit].filter((it) => it !== undefined);
  return {
    sql: `WHERE ${column} >= $1${end ? ` AND ${column} < $2` : ""}` +
      ` ORDER BY ${column}${reverse ? " DESC" : ""}` +
      (limit ? ` LIMIT $${parameters.length}` : ""),
    parameters,
  };
}

/** The `E` makes it mean the same under any `standard_conforming_strings`. */
function literal(bytes: Uint8Array): string {
  return `E'\\\\x${toHex(bytes)}'::bytea`;
}

/** Selects the rows of `keys`. */
export function selectKeys(table: string, keys: readonly Uint8Array[]): string {
  return `SELECT key, value FROM ${table} WHERE key IN (${keys.map(literal)})`;
}

/** Selects the rows of a request. The server cuts the page at `maxBytes`. */
export function selectRange(
  table: string,
  { range, options, maxBytes }: Request,
): PostgresRange {
  const { sql, parameters } = postgresRange(range, options);
  const rows = `SELECT key, value FROM ${table} ${sql}`;
  if (!(maxBytes < Infinity)) return { sql: rows, parameters };
  const order = `ORDER BY key${options.reverse ? " DESC" : ""}`;
  const size = "octet_length(key) + octet_length(value)";
  return {
    sql: `SELECT key, value FROM (SELECT key, value, ${size} AS size, ` +
      `sum(${size}) OVER (${order}) AS total FROM (${rows}) AS page) AS sized ` +
      `WHERE total - size < ${Math.max(1, Math.ceil(maxBytes))} ${order}`,
    parameters,
  };
}

/** Applies `changes`, in at most two statements. */
export function applyChanges(
  table: string,
  changes: readonly Change[],
): string[] {
  const last = lastChanges(changes);
  const deleted = last.filter(({ value }) => value === null)
    .map(({ key }) => literal(key));
  const put = last.filter(({ value }) => value !== null)
    .map(({ key, value }) => `(${literal(key)},${literal(value!)})`);
  return [
    deleted.length > 0 && `DELETE FROM ${table} WHERE key IN (${deleted})`,
    put.length > 0 &&
    `INSERT INTO ${table} (key, value) VALUES ${put} ON CONFLICT (key) DO UPDATE SET value = excluded.value`,
  ].filter((statement) => statement !== false);
}

/** 32-bit FNV-1a. Two keys with one hash only wait for each other. */
function hashOf(units: Iterable<number>): number {
  let hash = 0x811c9dc5;
  for (const unit of units) hash = Math.imul(hash ^ unit, 0x01000193);
  return hash >>> 1;
}

/**
 * Locks the checked keys as shared and the changed ones as exclusive, until the
 * commit. Row locks would miss absent keys, and SERIALIZABLE would let a writer
 * commit after a key that it checked had changed. One order rules out deadlocks.
 */
export function lockKeys(
  table: string,
  checks: readonly Check[],
  changes: readonly Change[],
): string {
  const modes = new Map<number, string>();
  for (const { key } of checks) modes.set(hashOf(key), "_shared");
  for (const { key } of changes) modes.set(hashOf(key), "");
  const space = hashOf(Array.from(table, (it) => it.codePointAt(0)!));
  const lock = (id: number, mode: string): string =>
    `pg_advisory_xact_lock${mode}(${space}, ${id})`;
  // No key's hash is negative, so -1 stands for the whole table.
  if (modes.size > MAX_KEY_LOCKS) return `SELECT ${lock(-1, "")}`;
  const locks = [...modes].sort(([a], [b]) => a - b).map((it) => lock(...it));
  return `SELECT ${[lock(-1, "_shared"), ...locks]}`;
}
