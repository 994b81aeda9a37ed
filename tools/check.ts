// Runs every check, also after one has failed, and sums them up.

import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import { readConfig } from "./npm/sources.js";

const ENTRIES = Object.values<string>(readConfig().exports);
const PUBLISHED = ["mod.ts", "src", "codegen", "cli"];

/** Each check's name, and its arguments to Deno. */
const CHECKS: Readonly<Record<string, readonly string[]>> = {
  "format": ["fmt", "--check"],
  "lint": ["lint"],
  "types": ["check", ...PUBLISHED, "bench", "examples", "tools"],
  "generated files": ["task", "generate", "--check"],
  "public API": ["task", "api"],
  "API docs": ["doc", "--lint", ...ENTRIES],
  "API examples": ["test", "-A", "--doc", ...PUBLISHED],
  "tests on Deno": ["task", "test"],
  "tests on Node": ["task", "test:node"],
};

/** The summaries of Deno's test runner, and of Node's. */
const COUNTS = {
  passed: /^(?:ok|FAILED) \| (\d+) passed|^ℹ pass (\d+)/gm,
  failed: /^(?:ok|FAILED) \| .*?(\d+) failed|^ℹ fail (\d+)/gm,
  skipped: /^(?:ok|FAILED) \| .*?(\d+) ignored|^ℹ skipped (\d+)/gm,
};

let transcript = "";

async function passes(args: readonly string[]): Promise<boolean> {
  const child = spawn(process.execPath, args, {
    stdio: ["ignore", "pipe", "pipe"],
  });
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      transcript += text;
      process[name].write(text);
    });
  }
  const [status] = await once(child, "close");
  return status === 0;
}

const failures: string[] = [];
for (const [name, args] of Object.entries(CHECKS)) {
  console.log(`\n== ${name}: deno ${args.join(" ")}`);
  if (!await passes(args)) failures.push(name);
}

transcript = stripVTControlCharacters(transcript);
const totals = Object.entries(COUNTS).map(([outcome, pattern]) => {
  const counts = [...transcript.matchAll(pattern)]
    .map(([, onDeno, onNode]) => Number(onDeno ?? onNode));
  return `${counts.reduce((sum, count) => sum + count, 0)} ${outcome}`;
});
console.log();
for (const line of new Set(transcript.match(/Skipping a test: .*/g))) {
  console.log(line);
}
console.log(totals.join(", "));
if (failures.length > 0) {
  console.error(`Failed checks: ${failures.join(", ")}`);
  process.exitCode = 1;
}
