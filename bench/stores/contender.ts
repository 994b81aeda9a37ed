import type { City } from "./keys.ts";

/** The rows that a query by an index asks for. */
export const TOP = 20;
/** The rows in one transaction of a load: as many as `putMany` takes. */
export const BATCH_ROWS = 4096;

type Awaitable<T> = T | Promise<T>;

/**
 * One way to keep cities by id. Each has its own loops, so that synchronous
 * code awaits nothing. Each read returns a checksum of what it found.
 */
export interface Contender {
  /** Adds or replaces the rows, with their entries in three indexes. */
  load(cities: readonly City[]): Awaitable<unknown>;
  get(ids: readonly number[]): Awaitable<number>;
  scan(): Awaitable<number>;
  /** Reads the `TOP` largest cities of each country. */
  top?(countries: readonly string[]): Awaitable<number>;
  /** Adds 1 to each population, in one transaction after another. */
  update?(ids: readonly number[]): Awaitable<number>;
  close(): Awaitable<unknown>;
}

/** Adds a row to a checksum that depends on the order of the rows. */
export function mix(sum: number, id: number, row: Omit<City, "id">): number {
  return Math.imul(sum, 31) + id + row.population + row.name.length | 0;
}

/** `items` in runs of `BATCH_ROWS`. */
export function* batchesOf<T>(items: readonly T[]): Generator<T[]> {
  for (let at = 0; at < items.length; at += BATCH_ROWS) {
    yield items.slice(at, at + BATCH_ROWS);
  }
}
