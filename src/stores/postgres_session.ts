// Connections of a pool, with deadlines, and what their errors mean.

import { timeoutError, withTimeout } from "./timeout.ts";

/** The part of a connection of `pg` that the adapter uses. */
export interface PostgresConnection {
  /** Runs one statement with parameters, or several without. */
  query(text: string, values?: unknown[]): Promise<unknown>;
  /** Gives it back to the pool, or with true, closes it. */
  release(destroy?: boolean): void;
  /** Listens for its failure. */
  on(event: "error", listener: () => void): unknown;
  /** Stops listening. */
  off(event: "error", listener: () => void): unknown;
}

/** The part of a `Pool` of `pg` that the adapter uses. */
export interface PostgresClient {
  /** Lends a connection. */
  connect(): Promise<PostgresConnection>;
  /** The number of its connections. A single `Client` has none. */
  readonly totalCount: number;
  /** Listens for the failure of an idle connection. */
  on?(event: "error", listener: () => void): unknown;
}

export type Row = Record<string, unknown>;

/** Runs statements, and gives the rows of the last. */
export type Query = (text: string, values?: unknown[]) => Promise<Row[]>;

export const NAME = "PostgreSQL";

function ignore(): void {}

/** The SQLSTATE with which the server answered, or else an empty text. */
export function sqlState(error: unknown): string {
  const { code = "", severity } = (error ?? {}) as Record<string, string>;
  return severity ? code : "";
}

/** Whether the connection or its server went away, whatever it was doing. */
export function isLost(error: unknown): boolean {
  return /^(|08...|57P0.|58C0.)$/.test(sqlState(error));
}

/** Lends `use` a connection. After an error it is closed, which also rolls back. */
export async function withConnection<T>(
  pool: PostgresClient,
  timeout: number,
  use: (query: Query) => Promise<T>,
): Promise<T> {
  const inTime = <R>(call: Promise<R>): Promise<R> =>
    withTimeout(call, timeout, () => timeoutError(NAME, timeout));
  const connecting = pool.connect();
  const connection = await inTime(connecting).catch((error) => {
    connecting.then((late) => late.release(), ignore);
    throw error;
  });
  // The query rejects too. Unheard, the event would end the process.
  connection.on("error", ignore);
  const query: Query = async (text, values) =>
    ([await inTime(connection.query(text, values))].flat().at(-1) as {
      rows: Row[];
    }).rows;
  let isSound = true;
  try {
    return await use(query);
  } catch (error) {
    isSound = !isLost(error) &&
      await query("ROLLBACK").then(() => true, () => false);
    throw error;
  } finally {
    if (isSound) connection.off("error", ignore);
    connection.release(!isSound);
  }
}
