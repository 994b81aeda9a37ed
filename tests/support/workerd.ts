// Runs a module with a Durable Object in workerd, through Miniflare.

import { execFile } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { bundle } from "./browser.ts";
import { CHECKOUT } from "./requirements.ts";

/** Miniflare needs Node. It reads the script, sends it one request, and prints the reply. */
const RUNNER = `
const { Miniflare } = require("miniflare");
const { className, body, script } = JSON.parse(require("fs").readFileSync(0, "utf8"));
const miniflare = new Miniflare({
  script,
  modules: true,
  compatibilityDate: "2025-01-01",
  durableObjects: { SUITE: { className, useSQLite: true } },
  host: "127.0.0.1",
  cf: false,
  telemetry: { enabled: false },
});
miniflare.dispatchFetch("http://localhost/", { method: "POST", body })
  .then((reply) => reply.text())
  .then((text) => process.stdout.write(text))
  .finally(() => miniflare.dispose());
`;

/** The JSON with which the worker at `entry` answers `input`. Its object is bound as `SUITE`. */
export async function runInWorkerd(entry, className, input = null) {
  const [script] = (await bundle({ "worker.js": entry })).values();
  const running = promisify(execFile)("node", ["-e", RUNNER], {
    cwd: CHECKOUT,
    env: { PATH: process.env.PATH },
    maxBuffer: 1 << 28,
  });
  running.child.stdin.end(
    JSON.stringify({ className, body: JSON.stringify(input), script }),
  );
  const { stdout } = await running;
  try {
    return JSON.parse(stdout);
  } catch {
    throw new Error(`${fileURLToPath(entry)} failed: ${stdout}`);
  }
}
