// Runs or checks an `sh` block.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { readConfig, ROOT } from "../../tools/npm/sources.js";
import { attempt, run } from "../package/support.ts";

// ASCII's group and record separators.
const END_OF_STEP = "\x1d";
const FAILED = "\x1e";
const PRELUDE = `exec 2>&1; set -o pipefail; trap 'printf "${FAILED}"' ERR`;

/**
 * Runs a block in one shell. Lines that start with `#` must be the last lines
 * that the commands above them print, with `...` for any text. A command may
 * fail only where its output is shown.
 */
export async function runShell(text, options) {
  const steps = stepsOf(text);
  const script = steps.map(({ commands }) =>
    `${commands}\nprintf "${END_OF_STEP}"`
  );
  const { stdout } = await attempt(
    ["bash", "-c", [PRELUDE, ...script].join("\n")],
    options,
  );
  const outputs = stdout.split(END_OF_STEP);
  assert.equal(outputs.length, steps.length + 1, `it ended early:\n${stdout}`);
  steps.forEach(({ commands, shown }, index) => {
    const output = outputs[index];
    const checked = shown && output.endsWith(FAILED)
      ? output.slice(0, -1)
      : output;
    assert.ok(!checked.includes(FAILED), `it failed:\n${commands}\n${output}`);
    if (!shown) return;
    assert.ok(
      patternOf(shown).test(tidy(checked)),
      `${commands}printed\n${checked}\nbut the page shows\n${shown}`,
    );
  });
}

function stepsOf(text) {
  assert.ok(!text.startsWith("#"), "output is shown before any command");
  return [...text.matchAll(/((?:^(?!#).*\n)+)((?:^#.*\n)*)/gm)]
    .map(([, commands, shown]) => ({
      commands,
      shown: shown.replace(/^# ?/gm, ""),
    }));
}

const tidy = (text) => text.replace(/ +$/gm, "").trimEnd();

function patternOf(shown) {
  const parts = tidy(shown).split("...").map((part) => RegExp.escape(part));
  return new RegExp(`(^|\n)${parts.join("[^]*")}$`);
}

/**
 * Checks a block that is meant for a checkout and cannot run inside a test: its
 * syntax, and that each program, task and file that it names exists.
 */
export async function checkShell(text, options) {
  await run(["bash", "-n", "-c", text], options);
  const commands = text.replaceAll("\\\n", " ").replace(/(^|\s)#.*/g, "")
    .split(/\n|&&|\||;/)
    .map((command) => command.trim().replace(/^(\w+=\S* +|sudo +)*/, ""));
  for (const command of commands.filter(Boolean)) {
    const [program, ...words] = command.split(/ +/);
    await run(["bash", "-c", 'command -v "$0"', program], {
      ...options,
      cwd: ROOT,
    });
    const [, task] = /\bdeno\S* task (?:-\S+ )*(\S+)/.exec(command) ?? [];
    assert.ok(!task || task in readConfig().tasks, `there is no task ${task}`);
    for (const path of words.filter(isCheckoutPath)) {
      assert.ok(fs.existsSync(join(ROOT, path)), `there is no file ${path}`);
    }
  }
}

const isCheckoutPath = (word) => /^[\w.-]+(\/[\w.-]*)+$/.test(word);
