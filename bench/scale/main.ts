/**
 * `ordkey load`, `sync` and `verify` of a million cities with three indexes in
 * LMDB, each in a process whose heap is capped. It needs GNU `time`, and 1 GB
 * of temporary space.
 *
 * ```sh
 * deno run -A bench/scale/main.ts [ROWS]
 * deno run -A tests/support/node_build.ts bench/scale/main.ts # on Node
 * ```
 *
 * @module
 */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { readCities } from "../../examples/cities/geonames.ts";
import { RUN, RUNTIME } from "../runtime.ts";

const ROWS = Number(process.argv[2] ?? 1_000_000);
const HEAP_MB = 300;
const CAP = `--max-old-space-size=${HEAP_MB}`;
const ORDKEY: readonly string[] = [
  process.execPath,
  ...RUN,
  process.versions.deno ? `--v8-flags=${CAP}` : CAP,
  fileURLToPath(new URL("../../cli/mod.ts", import.meta.url)),
];

const cities = readCities();
const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));

/** Writes the cities, over and over with new ids. */
function writeCsv(rows: number): string {
  const path = join(folder, `${rows}.csv`);
  const lines = Array.from({ length: rows }, (_, id) => {
    const { name, country, population, latitude, longitude } =
      cities[id % cities.length];
    const quoted = `"${name.replaceAll('"', '""')}"`;
    return `${[id, quoted, country, population, latitude, longitude]}\n`;
  });
  const header = "id,name,country,population,latitude,longitude\n";
  fs.writeFileSync(path, header + lines.join(""));
  return path;
}

interface Cost {
  readonly seconds: number;
  /** Of all threads. */
  readonly cpuSeconds: number;
}

/** Runs a command on the store `name`. It throws if the heap overflows. */
function ordkey(name: string, ...args: string[]): Cost {
  const usage = join(folder, "usage");
  const store = ["--store", `lmdb:${join(folder, name)}`];
  execFileSync(
    "time",
    ["-o", usage, "-f", "%e %U %S", ...ORDKEY, ...args, ...store],
    { stdio: ["ignore", "ignore", "inherit"] },
  );
  const [seconds, user, system] = fs.readFileSync(usage, "utf8").split(" ")
    .map(Number);
  return { seconds, cpuSeconds: user + system };
}

try {
  const indexed = resolve("bench/stores/keys.yaml");
  const bare = join(folder, "keys.yaml");
  const spec = fs.readFileSync(indexed, "utf8");
  fs.writeFileSync(bare, spec.slice(0, spec.indexOf("    indexes:")));
  const tenth = Math.ceil(ROWS / 10);
  const [one, small, large] = [1, tenth, ROWS].map(writeCsv);

  ordkey("warm", "load", indexed, "City", one);
  const startUp = ordkey("one", "load", indexed, "City", one);
  const print = (job: string, rows: number, cost: Cost): void => {
    const each = (cost.cpuSeconds - startUp.cpuSeconds) * 1e6 / rows;
    console.log(
      `${job}, ${rows} rows: ${cost.seconds.toFixed(1)} s, ` +
        `${each.toFixed(1)} µs of CPU a row beyond start-up`,
    );
  };
  console.log(`${RUNTIME}, with a heap of ${HEAP_MB} MB`);
  print("load", tenth, ordkey("small", "load", indexed, "City", small));
  print("load", ROWS, ordkey("large", "load", indexed, "City", large));
  print("load, no index", ROWS, ordkey("late", "load", bare, "City", large));
  print("sync", ROWS, ordkey("late", "sync", indexed));
  print("verify", ROWS, ordkey("late", "verify", indexed));
} finally {
  fs.rmSync(folder, { recursive: true });
}
