/**
 * Loads the cities of the world into a store, and answers questions about them
 * from its indexes. keys.yaml describes the collection, and tour.ts uses it.
 *
 * ```sh
 * deno run -A cli/mod.ts generate examples/cities/keys.yaml
 * deno run -A examples/cities/main.ts [--store NAME]
 * ```
 *
 * @module
 */

import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import { readCities } from "./geonames.ts";
import type { City } from "./keys.ts";
import { type Options, parseOptions, USAGE } from "./options.ts";
import { OPENERS } from "./stores.ts";
import { type Display, formatCount, tour } from "./tour.ts";

/** One line that changes on a terminal, and a line for each quarter elsewhere. */
function progressMeter(total: number): Display["progress"] {
  let quarters = 0;
  return (loaded) => {
    const text = `Loading: ${formatCount(loaded)} of ${formatCount(total)}`;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${loaded < total ? text : ""}`);
    } else if (Math.floor(4 * loaded / total) > quarters) {
      quarters = Math.floor(4 * loaded / total);
      console.error(text);
    }
  };
}

/** Ctrl-C ends the load with an error, so that the store is cleared away. */
async function* untilInterrupted(cities: City[]): AsyncGenerator<City> {
  let interrupted = false;
  process.once("SIGINT", () => interrupted = true);
  for (let start = 0; start < cities.length; start += 1000) {
    await setImmediate();
    if (interrupted) throw new Error("\nInterrupted");
    yield* cities.slice(start, start + 1000);
  }
}

async function tourHere(
  { store, hosts, url }: Options,
  cities: City[],
): Promise<void> {
  const progress = progressMeter(cities.length);
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-cities-"));
  let opened;
  try {
    opened = await OPENERS[store]({ folder, hosts, url });
    await tour(opened.store, untilInterrupted(cities), {
      progress,
      print: console.log,
    });
  } finally {
    await opened?.close();
    fs.rmSync(folder, { recursive: true });
  }
}

async function tourInChromium(cities: City[]): Promise<void> {
  const { runInBrowser } = await import("../../tests/support/browser.ts");
  const progress = progressMeter(cities.length);
  await runInBrowser(new URL("./page.ts", import.meta.url), {
    args: [JSON.stringify(cities)],
    onLog(text) {
      const { loaded, line } = JSON.parse(text);
      if (line === undefined) progress(loaded);
      else console.log(line);
    },
  });
}

async function main(args: string[]): Promise<number> {
  let options: Options | undefined;
  try {
    options = parseOptions(args);
    if (options.help) {
      console.log(USAGE);
      return 0;
    }
    const { store, every } = options;
    console.log(`Cities from GeoNames (geonames.org, CC BY 4.0), on ${store}`);
    const cities = readCities().filter((_, index) => index % every === 0);
    if (store === "indexeddb") await tourInChromium(cities);
    else await tourHere(options, cities);
    return 0;
  } catch (error) {
    console.error((error as Error).message);
    if (options) return 1;
    console.error(`\n${USAGE}`);
    return 2;
  }
}

process.exitCode = await main(process.argv.slice(2));
