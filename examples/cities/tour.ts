// Loads the cities and asks the questions, on any store and in any runtime.

import { Collection, type Results } from "@ordkey/ordkey/collections";
import type { Store } from "@ordkey/ordkey/stores";
import { City } from "./keys.ts";

/** Where the tour reports to. */
export interface Display {
  progress(loaded: number): void;
  print(line: string): void;
}

const ROWS_SHOWN = 8;

export const formatCount = (count: number): string =>
  count.toLocaleString("en-US");

/** Fills `store` with `rows`, then prints three answers, each from one index. */
export async function tour(
  store: Store,
  rows: Iterable<City> | AsyncIterable<City>,
  display: Display,
): Promise<void> {
  const cities = new Collection(store, City);
  const start = performance.now();
  const count = await cities.putMany(rows, { onProgress: display.progress });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const loaded = formatCount(count);
  display.print(`Loaded ${loaded} cities with three indexes in ${seconds} s`);

  const { bySize, byName, byLatitude } = cities.indexes;
  await answer(
    display,
    "The five largest cities of Japan",
    bySize.where({ country: "JP" }).scan({ limit: 5 }),
  );
  await answer(
    display,
    'Names that start with "zür", in any case',
    byName.where({}, { name: { startsWith: "zür" } }).scan(),
  );
  await answer(
    display,
    "Within 0.05° of the equator, from the south",
    byLatitude.where({}, { latitude: { gte: -0.05, lte: 0.05 } }).scan(),
  );
}

async function answer(
  display: Display,
  question: string,
  scan: Results<City>,
): Promise<void> {
  const start = performance.now();
  const rows = await scan.toArray();
  const time = (performance.now() - start).toFixed(1);

  display.print(`\n${question} (rows read: ${rows.length}, in ${time} ms)`);
  const lines = rows.map(lineOf);
  const hidden = lines.length - ROWS_SHOWN;
  if (hidden > 1) lines.splice(ROWS_SHOWN / 2, hidden, `… ${hidden} more`);
  for (const line of lines) display.print(`  ${line}`);
}

function lineOf({ name, country, population, latitude }: City): string {
  return `${name}, ${country}`.padEnd(40) +
    `${formatCount(population)} people`.padStart(18) +
    `${latitude.toFixed(3)}°`.padStart(10);
}
