/**
 * `ordkey encode --sort` on one and two threads, beside a pipe into `sort`. It
 * needs GNU `time` and `sort`, and 2.5 GB of temporary space for 10 million rows.
 *
 * ```sh
 * deno run -A bench/sort/main.ts # 1 and 10 million rows
 * deno run -A bench/sort/main.ts 200000 # or any other counts
 * deno run -A tests/support/node_build.ts bench/sort/main.ts # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { RUN } from "../runtime.ts";
import { SPEC, writeOrders } from "./orders.ts";

const ROUNDS = 3;
const PROGRAM = fileURLToPath(new URL("../../cli/mod.ts", import.meta.url));
const ORDKEY: readonly string[] = [process.execPath, ...RUN, PROGRAM];

/** Each process appends its CPU seconds and its peak kibibytes to a file. */
const TIME = "env time -a -o usage -f '%U %S %M'";
const ENCODE = `${TIME} "$@" encode keys.yaml OrderKey orders.jsonl`;
const CONTENDERS: readonly (readonly [name: string, script: string])[] = [
  ["| LC_ALL=C sort -S 64M", `${ENCODE} | LC_ALL=C ${TIME} sort -S 64M`],
  ["--sort --memory 64M --jobs 1", `${ENCODE} --sort --memory 64M --jobs 1`],
  ["--sort --memory 64M --jobs 2", `${ENCODE} --sort --memory 64M --jobs 2`],
];

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The peak RSS; of a pipe, the sum of its processes' peaks. */
  readonly megabytes: number;
}

function shell(folder: string, script: string): string {
  return execFileSync("sh", ["-c", script, "sh", ...ORDKEY], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

function measure(folder: string, script: string): Cost {
  shell(folder, "rm -f usage keys.hex");
  const start: number = performance.now();
  shell(folder, `${script} > keys.hex`);
  const seconds: number = (performance.now() - start) / 1000;
  const processes: number[][] = fs.readFileSync(join(folder, "usage"), "utf8")
    .trim().split("\n").map((line) => line.split(" ").map(Number));
  const sum = (column: number): number =>
    processes.reduce((total, usage) => total + usage[column], 0);
  return { seconds, cpuSeconds: sum(0) + sum(1), megabytes: sum(2) * 1024e-6 };
}

/** Each contender's best times and worst peak. All must give the same keys. */
function race(folder: string, rows: number): Cost[] {
  const costs: Cost[][] = CONTENDERS.map(() => []);
  let checksum: string | undefined;
  for (let round: number = 0; round < ROUNDS; round++) {
    CONTENDERS.forEach(([name, script], index) => {
      costs[index].push(measure(folder, script));
      assert.equal(Number(shell(folder, "wc -l < keys.hex")), rows, name);
      const found: string = shell(folder, "cksum keys.hex");
      assert.equal(found, checksum ??= found, name);
    });
  }
  return costs.map((runs) => ({
    seconds: Math.min(...runs.map((run) => run.seconds)),
    cpuSeconds: Math.min(...runs.map((run) => run.cpuSeconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  }));
}

function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(30) + cells.map((it) => it.padStart(10)).join(""));
}

function printCosts(rows: number, costs: readonly Cost[]): void {
  printRow(`${rows.toLocaleString("en")} rows`, "time", "CPU", "peak RSS");
  costs.forEach(({ seconds, cpuSeconds, megabytes }, index) =>
    printRow(
      CONTENDERS[index][0],
      `${seconds.toFixed(2)} s`,
      `${cpuSeconds.toFixed(2)} s`,
      `${megabytes.toFixed(0)} MB`,
    )
  );
  const [piped, one, two] = costs.map(({ seconds }) => seconds);
  console.log(`--jobs 2 against --jobs 1: ${(one / two).toFixed(2)}x`);
  console.log(`--jobs 2 against the pipe: ${(piped / two).toFixed(2)}x`);
}

const given: number[] = process.argv.slice(2).map(Number);
const counts: number[] = given.length > 0 ? given : [1e6, 1e7];
assert.ok(
  counts.every((rows) => Number.isInteger(rows) && rows > 1),
  "The arguments are counts of rows",
);
console.log(`Best of ${ROUNDS} on ${availableParallelism()} cores.`);
const folder: string = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));
try {
  fs.writeFileSync(join(folder, "keys.yaml"), SPEC);
  let last: { work: number; seconds: number } | undefined;
  for (const rows of counts) {
    writeOrders(join(folder, "orders.jsonl"), rows);
    const costs: Cost[] = race(folder, rows);
    console.log();
    printCosts(rows, costs);
    const next = { work: rows * Math.log(rows), seconds: costs[2].seconds };
    if (last) {
      console.log(
        `--jobs 2 took ${(next.seconds / last.seconds).toFixed(1)}x as long; ` +
          `n log n grew ${(next.work / last.work).toFixed(1)}x`,
      );
    }
    last = next;
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
