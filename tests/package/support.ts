// What the tests of installing share: a place to work, and a user's project.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { after } from "node:test";
import { copyCheckout } from "../../tools/checkout.ts";
import { readConfig, ROOT } from "../../tools/npm/sources.js";
import { outcomeOf } from "../support/cli.ts";

/** The specifier of every entry point. */
export const ENTRIES = Object.keys(readConfig().exports)
  .map((subpath) => subpath.replace(".", "@ordkey/ordkey"));

/** What `fixtures/app.ts` prints. */
export const APP_OUTPUT = `2026-01-01T00:00:00.000Z
2025-12-01T00:00:00.000Z
true
7
6f6b
0761636d650003fe648925587701ff
42
`;

/** `npx deno` leaves these behind, and they would steer the next `npm`. */
const NPX_VARIABLE =
  /^npm_(command|lifecycle_|package_|config_(call|local_prefix|package|yes)$)/;

const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !NPX_VARIABLE.test(name)),
  ),
  NO_COLOR: "1",
  DENO_NO_UPDATE_CHECK: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

/** Gives `{ status, stdout, stderr }`. */
export function attempt([program, ...args], { cwd, env }) {
  return outcomeOf(spawn(program, args, {
    cwd,
    env: { ...ENVIRONMENT, PWD: cwd, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 300_000,
  }));
}

/** Gives the standard output of a command, which must succeed. */
export async function run(command, options) {
  const { status, stdout, stderr } = await attempt(command, options);
  assert.equal(status, 0, `${command.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** Gives a maker of empty folders, which are deleted after the file's tests. */
export function scratchFolders() {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ordkey-user-")));
  after(() => fs.rmSync(root, { recursive: true }));
  return (name) => {
    fs.mkdirSync(join(root, name), { recursive: true });
    return join(root, name);
  };
}

/** Makes `folder` a repository whose one commit holds the checkout's files. */
export async function commitCheckout(folder) {
  copyCheckout(folder);
  const git = (...args) => run(["git", ...args], { cwd: folder });
  await git("init", "--quiet");
  await git("add", "--all");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  await git(...author, "commit", "--no-gpg-sign", "--message=Test");
  return folder;
}

export function addFixtures(folder) {
  fs.cpSync(join(ROOT, "tests/package/fixtures"), folder, { recursive: true });
}

export function writeJson(folder, name, value) {
  fs.writeFileSync(join(folder, name), JSON.stringify(value, null, 2));
}
