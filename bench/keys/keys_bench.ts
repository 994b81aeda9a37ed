// The same jobs under `deno bench -A bench/keys`. An iteration is a pass over
// all of a workload's values. Unlike main.ts, this runs every workload in one
// process, and one contender after the other.

import { jobsOf } from "./jobs.ts";
import { WORKLOADS } from "./workloads.ts";

for (const [workload, tables] of Object.entries(WORKLOADS)) {
  for (const { operation, contender, run } of jobsOf(tables())) {
    const group = `${workload} ${operation}`;
    Deno.bench(`${group}: ${contender}`, {
      group,
      baseline: contender === "ordkey",
    }, run);
  }
}
