/**
 * ordkey beside its peers. On each workload it meets each peer in a process of
 * their own, so that neither pays for what a third left in the heap or taught
 * the engine.
 *
 * ```sh
 * deno run -A bench/keys/main.ts [--peer NAME]... [--save] [WORKLOAD...]
 * deno run -A tests/support/node_build.ts bench/keys/main.ts # on Node
 * ```
 *
 * `--rounds N` sets the turns of each job, and `--processes N` how often the
 * match with ordered-binary is repeated. `--save` keeps the figures in
 * bench/keys/results, from which `deno task generate` makes the tables and the
 * chart of docs/performance.md. `--cpu` measures processor time in place of
 * elapsed time.
 *
 * @module
 */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { cpus } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { clockOf } from "../clock.ts";
import { RUN, RUNTIME } from "../runtime.ts";
import { CONTENDERS } from "./contenders.ts";
import { combine, type Figure, OURS, RIVAL } from "./figure.ts";
import { jobsOf } from "./jobs.ts";
import { measure } from "./measure.ts";
import { WORKLOADS } from "./workloads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: {
      type: "string",
      multiple: true,
      default: Object.keys(CONTENDERS).filter((name) => name !== OURS),
    },
    rounds: { type: "string", default: "21" },
    processes: { type: "string", default: "7" },
    cpu: { type: "boolean", default: false },
    save: { type: "boolean" },
    child: { type: "boolean" },
  },
});

/** What V8 inlines differs between processes, so the closest race is repeated. */
function match(workload: string, peer: string): Figure[] {
  const program = fileURLToPath(import.meta.url);
  const options = ["--child", "--peer", peer, "--rounds", values.rounds];
  if (values.cpu) options.push("--cpu");
  const args = [...RUN, program, ...options, workload];
  return combine(Array.from(
    { length: peer === RIVAL ? Number(values.processes) : 1 },
    () => JSON.parse(execFileSync(process.execPath, args).toString()),
  ));
}

/** Each peer's figures, after ordkey's from the first match. */
function figuresOf(workload: string): Figure[] {
  return values.peer.flatMap((peer, index) =>
    match(workload, peer)
      .filter(({ contender }) => index === 0 || contender === peer)
  );
}

function print(workload: string, figures: readonly Figure[]): void {
  const rows: Record<string, Record<string, unknown>> = {};
  for (const { contender, operation, bytesPerKey, ...figure } of figures) {
    const { median, spread, ratio } = figure;
    rows[contender] ??= { bytes: bytesPerKey };
    rows[contender][operation] = `${median.toFixed(0)} ±${
      (spread * 50).toFixed(0)
    }% ${ratio.toFixed(2)}x`;
  }
  console.log(`\n${workload}: median ns, half the quartile range, time / ours`);
  console.table(rows);
}

const workloads = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
if (values.child) {
  const jobs = jobsOf(WORKLOADS[workloads[0]](), [OURS, ...values.peer]);
  console.log(
    JSON.stringify(measure(jobs, Number(values.rounds), clockOf(values.cpu))),
  );
} else {
  const machine = `${cpus().length} cores, ${cpus()[0].model}`;
  const figures: Record<string, Figure[]> = {};
  console.log(`${RUNTIME}, ${machine}`);
  for (const workload of workloads) {
    print(workload, figures[workload] = figuresOf(workload));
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
