import { toHex } from "../bytes/hex.ts";
import {
  adapt,
  checkClient,
  chunksOf,
  DEFAULT_TABLE,
  storedBytes,
} from "./adapter.ts";
import { holds } from "./commits.ts";
import { unknownOutcome, UnknownOutcomeError } from "./errors.ts";
import { type Rules, rulesOf } from "./limits.ts";
import {
  isLost,
  NAME,
  type PostgresClient,
  type Query,
  type Row,
  sqlState,
  withConnection,
} from "./postgres_session.ts";
import {
  applyChanges,
  lockKeys,
  postgresRange,
  quote,
  selectKeys,
  selectRange,
} from "./postgres_sql.ts";
import type { Change, Check, Entry, Store } from "./store.ts";
import { checkTimeout } from "./timeout.ts";

/** Where and how a store on PostgreSQL keeps its rows. */
export interface PostgresOptions {
  /** The table, within the connection's `search_path`: `ordkey` by default. */
  readonly table?: string;
  /** The milliseconds after which a statement is given up: 30,000 by default. */
  readonly timeout?: number;
}

/** How long a statement may take, by default. */
export const TIMEOUT_MS = 30_000;
/** What a B-tree with pages of 8 KiB takes of a key that does not compress. */
const KEY_BYTES = 2692;
/** In hexadecimal this stays below CockroachDB's limit of 16 MiB on a message. */
const BATCH_BYTES = 8_000_000;
/** Half of what a literal's quotes and cast take. */
const FRAME_BYTES = 16;
const MAX_KEYS_A_READ = 1024;
const MAX_ATTEMPTS = 100;
/** A pool may hold this many connections to a server that has gone. */
const MAX_RECONNECTS = 12;
const MAX_PAUSE_MS = 100;

/** The code of the error for a table that does not exist. */
export const UNDEFINED_TABLE = "42P01";
const STATEMENT_COMPLETION_UNKNOWN = "40003";
/** A serialization failure or a deadlock: the server has rolled back. */
const RETRYABLE = /^(40001|40P01)$/;
/** What the loser of a race to create a table hears. */
const CREATED_MEANWHILE = /^(23505|42P07|42710)$/;

const heardPools = /* @__PURE__ */ new WeakSet<PostgresClient>();

/**
 * A store on one table of PostgreSQL or CockroachDB, through a `Pool` of `pg`.
 * The table has the columns `key` and `value`, and is created if need be.
 */
export function postgresStore(
  pool: PostgresClient,
  options: PostgresOptions = {},
): Store {
  checkClient(NAME, pool, "connect");
  if (pool.totalCount === undefined) {
    throw new TypeError(`Cannot use ${NAME}: expected a Pool, got one Client`);
  }
  // The pool replaces an idle connection that fails, but the event must be heard.
  if (!heardPools.has(pool)) pool.on?.("error", () => {});
  heardPools.add(pool);
  const driver = new PostgresDriver(pool, options);
  return adapt(postgresRules(), {
    get: async (key) => (await driver.getMany([key]))[0],
    async getMany(keys) {
      const chunks = chunksOf(keys, MAX_KEYS_A_READ);
      return (await Promise.all(chunks.map((it) => driver.getMany(it)))).flat();
    },
    async read(request) {
      const { sql, parameters } = selectRange(driver.table, request);
      return (await driver.run((query) => query(sql, parameters))).map(entryOf);
    },
    async count(range) {
      const { sql, parameters } = postgresRange(range);
      const where = sql.replace(/ ORDER BY.*/, "");
      const text = `SELECT count(*) AS n FROM ${driver.table} ${where}`;
      return Number(
        (await driver.run((query) => query(text, parameters)))[0].n,
      );
    },
    commit: (checks, changes) => driver.commit(checks, changes),
  });
}

function postgresRules(): Rules {
  return {
    ...rulesOf(NAME, { keyBytes: KEY_BYTES, batchBytes: BATCH_BYTES }),
    changeSizes: (keySize, value) => [
      keySize,
      keySize + (value?.length ?? 0) + FRAME_BYTES,
    ],
    checkSize: (keySize) => keySize + FRAME_BYTES,
  };
}

function entryOf({ key, value }: Row): Entry {
  return { key: storedBytes(NAME, key), value: storedBytes(NAME, value) };
}

/** The value of each of `keys` among `rows`. */
function valuesOf(
  keys: readonly Uint8Array[],
  rows: readonly Row[],
): (Uint8Array | undefined)[] {
  const found = new Map(rows.map(entryOf).map((it) => [toHex(it.key), it]));
  return keys.map((key) => found.get(toHex(key))?.value);
}

class PostgresDriver {
  readonly table: string;
  readonly #pool: PostgresClient;
  readonly #timeout: number;
  #isCockroach: boolean | undefined;

  constructor(pool: PostgresClient, options: PostgresOptions) {
    this.table = quote(options.table ?? DEFAULT_TABLE);
    this.#pool = pool;
    this.#timeout = checkTimeout(NAME, options.timeout ?? TIMEOUT_MS);
  }

  async getMany(
    keys: readonly Uint8Array[],
  ): Promise<(Uint8Array | undefined)[]> {
    const text = selectKeys(this.table, keys);
    return valuesOf(keys, await this.run((query) => query(text)));
  }

  /** Two round trips: one to lock and check, and one to change and commit. */
  commit(
    checks: readonly Check[],
    changes: readonly Change[],
  ): Promise<boolean> {
    const keys = checks.map(({ key }) => key);
    const select = keys.length > 0 ? [selectKeys(this.table, keys)] : [];
    const hold = (rows: readonly Row[]): boolean =>
      keys.length === 0 ||
      valuesOf(keys, rows).every((value, at) => holds(checks[at], value));
    return this.run(async (query) => {
      // One statement is one snapshot.
      if (changes.length === 0) return hold(await query(select[0]));
      const opening = await this.#begin(query, checks, changes);
      if (!hold(await query([...opening, ...select].join("; ")))) {
        await query("ROLLBACK");
        return false;
      }
      try {
        await query(
          [...applyChanges(this.table, changes), "COMMIT"].join("; "),
        );
        return true;
      } catch (error) {
        const isUnknown = isLost(error) ||
          sqlState(error) === STATEMENT_COMPLETION_UNKNOWN;
        throw isUnknown ? unknownOutcome(NAME, error) : error;
      }
    });
  }

  async #begin(
    query: Query,
    checks: readonly Check[],
    changes: readonly Change[],
  ): Promise<string[]> {
    this.#isCockroach ??= /CockroachDB/.test(
      `${(await query("SELECT version() AS version"))[0].version}`,
    );
    // CockroachDB has no advisory locks, and checks its reads again at the commit.
    if (this.#isCockroach) return ["BEGIN ISOLATION LEVEL SERIALIZABLE"];
    return [
      // The checks must see what was committed while the locks were awaited.
      "BEGIN ISOLATION LEVEL READ COMMITTED",
      // A client that stalls must not hold its locks for ever.
      `SET LOCAL idle_in_transaction_session_timeout = ${this.#timeout}`,
      lockKeys(this.table, checks, changes),
    ];
  }

  /** Runs `work` on a connection, and again after a failure that surely changed nothing. */
  async run<T>(work: (query: Query) => Promise<T>): Promise<T> {
    for (let attempt = 1, reconnects = 0;; attempt++) {
      try {
        return await withConnection(this.#pool, this.#timeout, work);
      } catch (error) {
        const state = sqlState(error);
        const isFinal = error instanceof UnknownOutcomeError ||
          (error as Error).name === "TimeoutError" || attempt === MAX_ATTEMPTS;
        if (isFinal) throw error;
        if (state === UNDEFINED_TABLE) await this.#createTable();
        else if (RETRYABLE.test(state)) await pause(attempt);
        else if (!isLost(error) || ++reconnects > MAX_RECONNECTS) throw error;
      }
    }
  }

  async #createTable(): Promise<void> {
    const text =
      `CREATE TABLE IF NOT EXISTS ${this.table} (key bytea PRIMARY KEY, value bytea NOT NULL)`;
    try {
      await withConnection(this.#pool, this.#timeout, (query) => query(text));
    } catch (error) {
      const state = sqlState(error);
      if (!CREATED_MEANWHILE.test(state) && !RETRYABLE.test(state)) throw error;
    }
  }
}

function pause(attempt: number): Promise<void> {
  const ms = Math.random() * Math.min(2 ** attempt, MAX_PAUSE_MS);
  return new Promise((resolve) => setTimeout(resolve, ms));
}
