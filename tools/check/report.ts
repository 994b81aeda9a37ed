// What `deno task check` prints.

import type { Outcome } from "./run.ts";

/** The summaries of Deno's test runner, and of Node's. */
const COUNTS = {
  passed: /^(?:ok|FAILED) \| (\d+) passed|^ℹ pass (\d+)/gm,
  failed: /^(?:ok|FAILED) \| .*?(\d+) failed|^ℹ fail (\d+)/gm,
  skipped: /^(?:ok|FAILED) \| .*?(\d+) ignored|^ℹ skipped (\d+)/gm,
};

const PASSED_TEST = /^ *(✔ .*|.* \.\.\. ok \(.*\))\n/gm;

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** A failed command's output, without the lines of the tests that passed. */
export function failureText({ command, output }: Outcome): string {
  return `\n== Failed: ${command}\n${output.replace(PASSED_TEST, "")}`;
}

/** A part's verdict, and the time of all its commands together. */
export function partLine(name: string, outcomes: readonly Outcome[]): string {
  const verdict = outcomes.every(({ passed }) => passed) ? "ok" : "FAILED";
  const seconds = sum(outcomes.map(({ seconds }) => seconds));
  return `${name.padEnd(10)}${verdict.padEnd(7)}${timeText(seconds)}`;
}

/** The commands that took longest, for whoever wants the checks to be quicker. */
export function slowestLines(outcomes: readonly Outcome[]): string[] {
  return outcomes.toSorted((a, b) => b.seconds - a.seconds).slice(0, 20)
    .map(({ command, seconds }) => `${timeText(seconds)}  ${command}`);
}

/** What is missing for the skipped tests, and the counts of all tests. */
export function summaryLines(outcomes: readonly Outcome[]): string[] {
  const transcript = outcomes.map(({ output }) => output).join("\n");
  const totals = Object.entries(COUNTS).map(([outcome, pattern]) => {
    const counts = [...transcript.matchAll(pattern)]
      .map(([, onDeno, onNode]) => Number(onDeno ?? onNode));
    return `${sum(counts)} ${outcome}`;
  });
  const skips = new Set(transcript.match(/Skipping a test: .*/g));
  return [...skips, totals.join(", ")];
}

function timeText(seconds: number): string {
  return `${seconds.toFixed(1).padStart(6)} s`;
}
