// The figures that `bench/keys/main.ts --save` keeps.

import fs from "node:fs";
import { type Figure, RIVAL } from "../../bench/keys/figure.ts";

/** One figure, and where it was measured. */
export interface Result extends Figure {
  readonly runtime: string;
  readonly workload: string;
}

/** The saved results of both runtimes. */
export function readResults(): Result[] {
  return ["deno", "node"].flatMap((name) =>
    fs.readFileSync(`bench/keys/results/${name}.jsonl`, "utf8").trim()
      .split("\n").map((line) => JSON.parse(line))
  );
}

/** The values that `field` takes, in the order measured. */
export function distinct<Field extends keyof Result>(
  results: readonly Result[],
  field: Field,
): Result[Field][] {
  return [...new Set(results.map((result) => result[field]))];
}

/** The first result that agrees with `wanted`. */
export function find(
  results: readonly Result[],
  wanted: Partial<Result>,
): Result | undefined {
  return results.find((result) =>
    Object.entries(wanted).every(([field, value]) =>
      result[field as keyof Result] === value
    )
  );
}

/** How many times as fast as `peer` ordkey is, at one operation on one workload. */
export function speedUp(
  results: readonly Result[],
  place: Pick<Result, "runtime" | "workload" | "operation">,
  peer: string = RIVAL,
): number {
  return find(results, { ...place, contender: peer })!.ratio;
}
