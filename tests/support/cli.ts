// Runs the real `ordkey` command in a child process, on the runtime that runs
// the test.

import { spawn } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const PROGRAM = fileURLToPath(new URL("../../cli/mod.ts", import.meta.url));
const CONFIG = fileURLToPath(new URL("../../deno.json", import.meta.url));

/** The executable and the arguments that stand for `ordkey`. */
export const ORDKEY = "Deno" in globalThis
  ? [process.execPath, "run", "-A", "--quiet", "--config", CONFIG, PROGRAM]
  : [process.execPath, PROGRAM];

/** Starts `ordkey`, with pipes for its three streams. */
export function startOrdkey(args, { cwd, env } = {}) {
  return spawn(ORDKEY[0], [...ORDKEY.slice(1), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
}

/** Waits for a child to end, and gives `{ status, stdout, stderr }`. */
export function outcomeOf(child) {
  const outcome = { status: null, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => outcome[name] += text);
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => resolve({ ...outcome, status }));
  });
}

/** Runs `ordkey` to its end. The options are `cwd`, `env` and `input`. */
export function ordkey(args, options = {}) {
  const child = startOrdkey(args, options);
  // The command may end before it has read all of its input.
  child.stdin.on("error", () => {});
  child.stdin.end(options.input ?? "");
  return outcomeOf(child);
}

/**
 * Runs `body` on a temporary folder that holds `files` (name → text or bytes),
 * and then deletes the folder.
 */
export async function inFolder(files, body) {
  const path = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ordkey-cli-")));
  const folder = {
    path,
    run: (args, options) => ordkey(args, { cwd: path, ...options }),
    read: (name) => fs.readFileSync(join(path, name), "utf8"),
    list: () => fs.readdirSync(path).sort(),
    write(name, content) {
      fs.mkdirSync(dirname(join(path, name)), { recursive: true });
      fs.writeFileSync(join(path, name), content);
    },
  };
  try {
    for (const file of Object.entries(files)) folder.write(...file);
    return await body(folder);
  } finally {
    fs.rmSync(path, { recursive: true, force: true });
  }
}
