// Loads the cities and asks the questions, on any store and in any runtime.

import type { Scan, Store } from "@ordkey/ordkey/stores";
import { Atlas } from "./atlas.ts";
import type { City } from "./keys.ts";

/** Where the tour reports to. */
export interface Display {
  progress(loaded: number, total: number): void | Promise<void>;
  print(line: string): void;
}

const ROWS_SHOWN = 8;

export const formatCount = (count: number): string =>
  count.toLocaleString("en-US");

/** Fills `store` with `cities`, then prints three answers. */
export async function tour(
  store: Store,
  cities: readonly City[],
  display: Display,
): Promise<void> {
  const atlas = new Atlas(store);
  const start = performance.now();
  for await (const loaded of atlas.load(cities)) {
    await display.progress(loaded, cities.length);
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  display.print(
    `Loaded ${
      formatCount(cities.length)
    } cities into three tables in ${seconds} s`,
  );

  await answer(
    display,
    "The five largest cities of Japan",
    atlas.largest("JP", 5),
  );
  await answer(display, 'Names that start with "Zür"', atlas.named("Zür"));
  await answer(
    display,
    "Within 0.05° of the equator, from the south",
    atlas.between(-0.05, 0.05),
  );
}

async function answer(
  display: Display,
  question: string,
  scan: Scan<unknown, City>,
): Promise<void> {
  const start = performance.now();
  const rows = await scan.toArray();
  const time = (performance.now() - start).toFixed(1);

  display.print(`\n${question} (rows read: ${rows.length}, in ${time} ms)`);
  const lines = rows.map(({ value }) => lineOf(value));
  const hidden = lines.length - ROWS_SHOWN;
  if (hidden > 1) lines.splice(ROWS_SHOWN / 2, hidden, `… ${hidden} more`);
  for (const line of lines) display.print(`  ${line}`);
}

function lineOf({ name, country, population, latitude }: City): string {
  return `${name}, ${country}`.padEnd(40) +
    `${formatCount(population)} people`.padStart(18) +
    `${latitude.toFixed(3)}°`.padStart(10);
}
