/**
 * ordkey beside its peers. Each workload gets a process of its own, so that
 * what the engine learnt from one does not slow the next.
 *
 * ```sh
 * deno run -A bench/keys/main.ts [--rounds N] [--save] [WORKLOAD...]
 * deno run -A tests/support/node_build.ts bench/keys/main.ts # on Node
 * ```
 *
 * `--save` keeps the figures in bench/keys/results, from which
 * `deno task generate` makes the tables and the chart of docs/performance.md.
 *
 * @module
 */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { cpus } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { RUN, RUNTIME } from "../runtime.ts";
import { jobsOf } from "./jobs.ts";
import { type Figure, measure } from "./measure.ts";
import { WORKLOADS } from "./workloads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "31" },
    save: { type: "boolean" },
    child: { type: "boolean" },
  },
});

function measureApart(workload: string): Figure[] {
  const program = fileURLToPath(import.meta.url);
  const args = [
    ...RUN,
    program,
    "--child",
    "--rounds",
    values.rounds,
    workload,
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function print(workload: string, figures: readonly Figure[]): void {
  const rows: Record<string, Record<string, unknown>> = {};
  for (const { contender, operation, bytesPerKey, median, spread } of figures) {
    const ours = figures.find((figure) => figure.operation === operation)!;
    const ratio = (median / ours.median).toFixed(2);
    rows[contender] ??= { bytes: bytesPerKey };
    rows[contender][operation] = `${median.toFixed(0)} ±${
      (spread * 50).toFixed(0)
    }% ${ratio}x`;
  }
  console.log(`\n${workload}: median ns, half the quartile range, time / ours`);
  console.table(rows);
}

const workloads = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
if (values.child) {
  const jobs = jobsOf(WORKLOADS[workloads[0]]());
  console.log(JSON.stringify(measure(jobs, Number(values.rounds))));
} else {
  const machine = `${cpus().length} cores, ${cpus()[0].model}`;
  const figures: Record<string, Figure[]> = {};
  console.log(`${RUNTIME}, ${machine}`);
  for (const workload of workloads) {
    print(workload, figures[workload] = measureApart(workload));
  }
  if (values.save) {
    const name = RUNTIME.split(" ")[0].toLowerCase();
    fs.writeFileSync(
      `bench/keys/results/${name}.jsonl`,
      Object.entries(figures).flatMap(([workload, each]) =>
        each.map((figure) =>
          JSON.stringify({ runtime: RUNTIME, workload, ...figure }) + "\n"
        )
      ).join(""),
    );
  }
}
