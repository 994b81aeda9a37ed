/**
 * Vats beside Comlink, Piscina and Tinypool. Run it on an idle machine. The
 * argument is the length of a sample in milliseconds.
 *
 * ```sh
 * deno run -A bench/vat/main.ts 150
 * deno run -A tests/support/node_build.ts bench/vat/main.ts 150 # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import process from "node:process";
import { VatPool, WorkerVat } from "@ordkey/ordkey/vat";
import { RUNTIME } from "../runtime.ts";
import { quantile } from "../statistics.ts";
import { type Contender, CONTENDERS, JOBS } from "./contenders.ts";
import * as jobs from "./jobs.ts";

const ROUNDS = 7;
const SAMPLE_MS = Number(process.argv[2] ?? 150);
const IN_FLIGHT = 1000;
const CPU_JOBS = 16;
const CPU_ROUNDS = SAMPLE_MS * 65_000;

/** Calls a second, made by `width` callers who each await their last call. */
async function callRate({ add }: Contender, width: number): Promise<number> {
  let calls = 0;
  let isOver = false;
  const start = performance.now();
  await Promise.all(Array.from({ length: width }, async (_, caller) => {
    while (!isOver) {
      if (await add(caller, 1) !== caller + 1) throw new Error("Wrong sum");
      if (++calls % 64 === 0) isOver = performance.now() - start > SAMPLE_MS;
    }
  }));
  return calls / (performance.now() - start) * 1000;
}

/** Each entry's median. They take turns, so that drift touches all alike. */
async function medians<T>(
  entries: Map<string, T>,
  measure: (entry: T) => Promise<number>,
): Promise<Map<string, number>> {
  const samples = new Map([...entries.keys()].map((n) => [n, [] as number[]]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, entry] of entries) {
      const sample = await measure(entry);
      const isWarmUp = round === 0;
      if (!isWarmUp) samples.get(name)!.push(sample);
    }
  }
  return new Map([...samples].map(([name, all]) => [name, quantile(all, 0.5)]));
}

/** Prints each figure, and its ratio to the first. */
function report(title: string, figures: Map<string, number>, digits = 0): void {
  const [[, baseline]] = figures;
  console.log(`\n${title}`);
  for (const [name, figure] of figures) {
    const ratio = `${(figure / baseline).toFixed(2)}×`;
    const shown = figure.toFixed(digits);
    console.log(
      `  ${name.padEnd(22)}${shown.padStart(10)}${ratio.padStart(9)}`,
    );
  }
}

async function compareCalls(): Promise<void> {
  const contenders = new Map<string, Contender>();
  for (const [name, start] of Object.entries(CONTENDERS)) {
    contenders.set(name, await start());
  }
  report(
    `Calls a second, ${IN_FLIGHT} in flight`,
    await medians(contenders, (one) => callRate(one, IN_FLIGHT)),
  );
  report(
    "Microseconds a call, one at a time",
    await medians(contenders, async (one) => 1e6 / await callRate(one, 1)),
    1,
  );
  for (const contender of contenders.values()) await contender.close();
}

async function compareComputing(): Promise<void> {
  const one = WorkerVat.start();
  const two = VatPool.start({ size: 2 });
  const modules = new Map([
    ["one thread", await one.load<typeof jobs>(JOBS)],
    ["VatPool of 2", await two.load<typeof jobs>(JOBS)],
  ]);
  const expected = new Array(CPU_JOBS).fill(jobs.churn(CPU_ROUNDS));
  const rates = await medians(modules, async ({ churn }) => {
    const start = performance.now();
    const results = await Promise.all(expected.map(() => churn(CPU_ROUNDS)));
    assert.deepEqual(results, expected);
    return CPU_JOBS / (performance.now() - start) * 1000;
  });
  report("CPU-bound jobs a second", rates, 1);
  await Promise.all([one.stop(), two.stop()]);
}

console.log(RUNTIME);
await compareCalls();
await compareComputing();
