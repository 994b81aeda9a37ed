import { asBytes } from "../bytes/view.ts";
import { adapt, checkClient, detach, storedBytes } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { sqliteDriver } from "./sqlite_driver.ts";
import type { Store } from "./store.ts";

/** The part of a Durable Object's `ctx.storage` that the adapter uses. */
export interface DurableObjectClient {
  /** The object's SQLite database. */
  readonly sql: {
    exec(query: string, ...bindings: unknown[]): Iterable<object>;
  };
  /** Runs `body` in a transaction, which a throw undoes. */
  transactionSync<T>(body: () => T): T;
}

const NAME = "a Durable Object";
/** Of a row's key and value together. */
const ROW_BYTES = 2_000_000;

/**
 * A store on one table of a Durable Object's SQLite storage, `ordkey` by
 * default. It is created if need be.
 */
export function durableObjectStore(
  storage: DurableObjectClient,
  options: { readonly table?: string } = {},
): Store {
  checkClient(NAME, storage, "transactionSync");
  const exec = (sql: string, parameters: readonly unknown[]) =>
    storage.sql.exec(sql, ...parameters.map(bindingOf));
  return adapt(
    {
      ...rulesOf(NAME, { keyBytes: ROW_BYTES, valueBytes: ROW_BYTES }),
      valueSize: (key, value) => key.length + value.length,
    },
    sqliteDriver({
      query: (sql, parameters) =>
        exec(sql, parameters) as Iterable<Record<string, unknown>>,
      run: (sql, parameters) => void exec(sql, parameters),
      // Its SQL refuses BEGIN and SAVEPOINT.
      atomically: (body) => storage.transactionSync(body),
      bytesOf: (blob) => storedBytes(NAME, asBytes(blob) ?? blob),
    }, options.table),
  );
}

/** A BLOB is bound as a whole `ArrayBuffer`. */
function bindingOf(parameter: unknown): unknown {
  const bytes = asBytes(parameter);
  return bytes ? detach(bytes).buffer : parameter;
}
