// Runs the checks side by side, goes on after a failure, and sums them up.
//
//   deno task check [PART]...  all parts, or those named
//   deno task quick [PART]...  what needs no server, browser or package build
//
// With --slowest it also lists the commands that took longest.

import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { allParts, type Part } from "./check/parts.ts";
import * as report from "./check/report.ts";
import { type Outcome, Runner } from "./check/run.ts";
import { writeTarball } from "./npm/build.js";

const { values: { quick, slowest }, positionals: names } = parseArgs({
  options: { quick: { type: "boolean" }, slowest: { type: "boolean" } },
  allowPositionals: true,
});

const scratch = fs.mkdtempSync(join(tmpdir(), "ordkey-check-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const runner = new Runner(scratch);
let tarball: Promise<string> | undefined;

function chosenParts(): Part[] {
  const parts = allParts(scratch);
  if (names.length === 0) return parts.filter((part) => !quick || part.isQuick);
  const known = parts.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`Cannot check ${unknown}: the parts are ${known.join(", ")}`);
    process.exit(2);
  }
  return parts.filter(({ name }) => names.includes(name));
}

async function variablesOf(part: Part): Promise<Record<string, string>> {
  const variables = { ORDKEY_QUICK: quick ? "1" : "0" };
  if (!part.needsPackage) return variables;
  tarball ??= writeTarball(scratch);
  return { ...variables, ORDKEY_TARBALL: await tarball };
}

async function runPart(part: Part): Promise<Outcome[]> {
  const outcomes = await Promise.all(part.commands.map(async (args) => {
    const outcome = await runner.run(args, () => variablesOf(part));
    if (!outcome.passed) console.log(report.failureText(outcome));
    return outcome;
  }));
  console.log(report.partLine(part.name, outcomes));
  return outcomes;
}

const parts = chosenParts();
const results = await Promise.all(parts.map(runPart));
const outcomes = results.flat();

if (slowest) console.log(["", ...report.slowestLines(outcomes)].join("\n"));
const seconds = Math.round(performance.now() / 1000);
console.log(`\n${report.summaryLines(outcomes).join("\n")}, in ${seconds} s`);
parts.forEach(({ name }, index) => {
  for (const { command, passed } of results[index]) {
    if (passed) continue;
    console.error(`Failed part ${name}: ${command}`);
    process.exitCode = 1;
  }
});
