/**
 * A `Table` and a `Collection` on LMDB, beside hand-written lmdb code and SQLite,
 * on the cities of GeoNames. None waits for the disk, and all must give the same
 * answers. On Node it needs `npm ci` in tests/stores/node, and hyperdb takes
 * part after `npm ci` in bench/stores/hyperdb.
 *
 * ```sh
 * deno run -A bench/stores/main.ts [--rounds N] [--loads N] [--cpu]
 * deno run -A tests/support/node_build.ts bench/stores/main.ts # on Node
 * ```
 *
 * `--cpu` measures processor time in place of elapsed time.
 *
 * @module
 */

import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { readCities } from "../../examples/cities/geonames.ts";
import { clockOf } from "../clock.ts";
import { random } from "../keys/workloads.ts";
import { RUNTIME } from "../runtime.ts";
import { quantile } from "../statistics.ts";
import { byHand } from "./by_hand.ts";
import { type Contender, TOP } from "./contender.ts";
import { HAS_HYPERDB, hyperdb } from "./hyperdb.ts";
import { collection, table } from "./ordkey.ts";
import { SQLITE, sqlite } from "./sqlite.ts";

const { values } = parseArgs({
  options: {
    rounds: { type: "string", default: "15" },
    loads: { type: "string", default: "3" },
    cpu: { type: "boolean", default: false },
  },
});

const now = clockOf(values.cpu);
const WARM_UP_ROUNDS = 3;
const BASELINE = "lmdb";
const CONTENDERS: Record<string, (path: string) => Contender> = {
  [BASELINE]: (path) => byHand(path, false),
  "lmdb, fresh": (path) => byHand(path, true),
  Table: table,
  Collection: collection,
  [SQLITE]: sqlite,
  ...HAS_HYPERDB && { hyperdb },
};

function shuffled<T>(items: readonly T[]): T[] {
  return items.map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place).map(({ item }) => item);
}

const cities = readCities();
const ids = shuffled(cities.map(({ id }) => id));
const sizes = new Map<string, number>();
for (const it of cities) {
  sizes.set(it.country, (sizes.get(it.country) ?? 0) + 1);
}
const countries = [...sizes.keys()].filter((it) => sizes.get(it)! >= TOP);
const queries = shuffled(Array(5).fill(countries).flat());
const [read, updated] = [ids.slice(0, 20_000), ids.slice(0, 500)];

/** The rows that a job handles, and how. It gives nothing if a contender lacks it. */
type Job = [rows: number, run: (contender: Contender) => unknown];
const JOBS: Record<string, Job> = {
  get: [read.length, (it) => it.get(read)],
  scan: [cities.length, (it) => it.scan()],
  [`first ${TOP}`]: [queries.length * TOP, (it) => it.top?.(queries)],
  update: [updated.length, (it) => it.update?.(updated)],
};

/** By job and contender, the microseconds a row of each round. */
const times: Record<string, Record<string, number[]>> = {};

function record(job: string, name: string, start: number, rows: number): void {
  const time = (now() - start) / rows;
  ((times[job] ??= {})[name] ??= []).push(time);
}

async function race(contenders: Map<string, Contender>): Promise<void> {
  for (const [job, [rows, run]] of Object.entries(JOBS)) {
    for (let round = -WARM_UP_ROUNDS; round < Number(values.rounds); round++) {
      const answers = new Set<unknown>();
      for (const [name, contender] of shuffled([...contenders])) {
        const start = now();
        const answer = await run(contender);
        if (answer === undefined) continue;
        // A turn pays for the timers that it has set.
        await sleep(1);
        if (round >= 0) record(job, name, start, rows);
        answers.add(answer);
      }
      assert.equal(answers.size, 1, `the contenders disagree on ${job}`);
    }
  }
}

/** The bytes of a file, or of the files in a folder. */
function sizeOf(path: string): number {
  const stats = fs.statSync(path);
  if (!stats.isDirectory()) return stats.size;
  return fs.readdirSync(path).reduce(
    (sum, it) => sum + sizeOf(join(path, it)),
    0,
  );
}

/** Loads an empty database for each contender. Gives the bytes a row of each. */
async function loadAll(
  then?: (contenders: Map<string, Contender>) => Promise<void>,
): Promise<Record<string, string>> {
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));
  const contenders = new Map<string, Contender>();
  const bytes: Record<string, string> = {};
  try {
    for (const [name, open] of shuffled(Object.entries(CONTENDERS))) {
      const path = join(folder, `${contenders.size}.db`);
      const contender = open(path);
      contenders.set(name, contender);
      const start = now();
      await contender.load(cities);
      record("load", name, start, cities.length);
      bytes[name] = (sizeOf(path) / cities.length).toFixed(0);
    }
    await then?.(contenders);
    return bytes;
  } finally {
    for (const contender of contenders.values()) await contender.close();
    fs.rmSync(folder, { recursive: true });
  }
}

for (let load = 1; load < Number(values.loads); load++) await loadAll();
const bytes = await loadAll(race);

const report: Record<string, Record<string, string>> = {};
for (const name of Object.keys(CONTENDERS)) {
  report[name] = { "bytes a row": bytes[name] };
  for (
    const [job, { [name]: own, [BASELINE]: base }] of Object.entries(times)
  ) {
    if (!own) continue;
    const speed = quantile(own.map((time, at) => base[at] / time), 0.5);
    report[name][job] = `${quantile(own, 0.5).toFixed(2)} ${speed.toFixed(2)}x`;
  }
}
console.log(
  `${RUNTIME}, ${cities.length} cities: median µs a row, and speed over ${BASELINE}. The Table has no indexes.`,
);
console.table(report);
