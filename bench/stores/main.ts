/**
 * The typed table on LMDB, beside the `lmdb` package with its own default keys.
 * Both store the same cities as JSON, by country, population (largest first)
 * and id. Neither waits for the disk.
 *
 * ```sh
 * deno run -A bench/stores/main.ts [ROWS]
 * deno run -A tests/support/node_build.ts bench/stores/main.ts [ROWS] # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { readCities } from "../../examples/cities/geonames.ts";
import type { City } from "../../examples/cities/keys.ts";
import { type Contender, plainLmdb, typedTable } from "./contenders.ts";

const ROUNDS = 3;
const GROUP = 1000;
const ROWS = Number(process.argv[2] ?? 1_000_000);
assert.ok(
  Number.isSafeInteger(ROWS) && ROWS > 0,
  "ROWS must be a positive integer",
);

const cities = readCities();
const rows = Array.from(
  { length: ROWS },
  (_, id): City => ({ ...cities[id % cities.length], id }),
);
const groups = Array.from(
  { length: Math.ceil(ROWS / GROUP) },
  (_, index) => rows.slice(index * GROUP, (index + 1) * GROUP),
);

/** A checksum that depends on the order of the rows. */
const mix = (sum: number, id: number): number => Math.imul(sum, 31) + id | 0;
const checksum = rows
  .toSorted((a, b) =>
    a.country === b.country
      ? b.population - a.population || a.id - b.id
      : a.country < b.country
      ? -1
      : 1
  )
  .reduce((sum, { id }) => mix(sum, id), 0);

async function scan(contender: Contender): Promise<void> {
  let sum = 0;
  await contender.scan((id) => sum = mix(sum, id));
  assert.equal(sum, checksum);
}

/** Each way to fill an empty database. A scan follows, and checks what it holds. */
const FILLS: Record<
  string,
  (contender: Contender, group: City[]) => Promise<unknown>
> = {
  [`put, batches of ${GROUP}`]: (contender, group) => contender.batch(group),
  [`put, ${GROUP} in flight`]: (contender, group) =>
    Promise.all(group.map(contender.put)),
};

/** The best time of each job, in nanoseconds a row, for each contender. */
const best: Record<string, number[]> = {};

async function time(
  name: string,
  side: number,
  job: () => Promise<void>,
): Promise<void> {
  const start = performance.now();
  await job();
  const times = best[name] ??= [Infinity, Infinity];
  times[side] = Math.min(times[side], (performance.now() - start) * 1e6 / ROWS);
}

for (let round = 0; round < ROUNDS; round++) {
  for (const [name, fill] of Object.entries(FILLS)) {
    for (const [side, open] of [typedTable, plainLmdb].entries()) {
      const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));
      const contender = open(join(folder, "rows.mdb"));
      try {
        await time(name, side, async () => {
          for (const group of groups) await fill(contender, group);
        });
        await time("scan", side, () => scan(contender));
      } finally {
        await contender.close();
        fs.rmSync(folder, { recursive: true });
      }
    }
  }
}

console.log(`${ROWS} rows, best ns a row: the table, lmdb, and their ratio`);
for (const name of [...Object.keys(FILLS), "scan"]) {
  const [ours, theirs] = best[name];
  const times = best[name].map((ns) => ns.toFixed(0).padStart(8)).join("");
  console.log(`${name.padEnd(22)}${times}  ${(ours / theirs).toFixed(2)}x`);
}
