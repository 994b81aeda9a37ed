import {
  type Change,
  type Scan,
  type Store,
  Table,
} from "@ordkey/ordkey/stores";
import { ByLatitude, ByName, BySize, City } from "./keys.ts";

const TABLES = 3;
const MAX_CITIES_IN_A_BATCH = 2000;

/** Cities in three orders, so that each question is one range scan. */
export class Atlas {
  readonly #store: Store;
  readonly #bySize: Table<BySize, City>;
  readonly #byName: Table<ByName, City>;
  readonly #byLatitude: Table<ByLatitude, City>;

  constructor(store: Store) {
    this.#store = store;
    this.#bySize = new Table(store, BySize, City);
    this.#byName = new Table(store, ByName, City);
    this.#byLatitude = new Table(store, ByLatitude, City);
  }

  /** Adds `cities`, and yields after each batch how many are in. */
  async *load(cities: readonly City[]): AsyncGenerator<number, void> {
    const fitting = Math.floor(this.#store.limits.batchChanges / TABLES);
    const size = Math.min(fitting, MAX_CITIES_IN_A_BATCH);
    for (let start = 0; start < cities.length; start += size) {
      const batch = cities.slice(start, start + size);
      // One write, so that a city is in all the tables or in none.
      await this.#store.write(batch.flatMap((city) => this.#changesFor(city)));
      yield start + batch.length;
    }
  }

  #changesFor(value: City): Change[] {
    const { id, name, country, population, latitude } = value;
    const put = <K>(table: Table<K, City>, key: K): Change[] =>
      table.changes([{ type: "put", key, value }]);
    return [
      ...put(this.#bySize, { country, population, id }),
      ...put(this.#byName, { name, id }),
      ...put(this.#byLatitude, { latitude, id }),
    ];
  }

  /** The `limit` largest cities of `country`, largest first. */
  largest(country: string, limit: number): Scan<BySize, City> {
    return this.#bySize.scan(BySize.range({ country }), { limit });
  }

  /** The cities whose names start with `startsWith`, by name. */
  named(startsWith: string): Scan<ByName, City> {
    return this.#byName.scan(ByName.range({}, { name: { startsWith } }));
  }

  /** The cities from the latitude `south` up to and including `north`. */
  between(south: number, north: number): Scan<ByLatitude, City> {
    const latitude = { gte: south, lte: north };
    return this.#byLatitude.scan(ByLatitude.range({}, { latitude }));
  }
}
