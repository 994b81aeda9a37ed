// What shows only in a whole process: when it exits, and what it may do.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { buildForNode } from "../support/node_build.ts";

const PROGRAM = new URL("./fixtures/program.ts", import.meta.url);
const SOURCES = new URL("../../src", import.meta.url);
const build = await buildForNode(PROGRAM);
after(() => build.remove());

/** Rejects unless the process exits by itself. */
function run(command, args, env) {
  return promisify(execFile)(command, args, {
    cwd: env && build.directory,
    env: { ...process.env, NO_COLOR: "1", ...env },
    timeout: 120_000,
  });
}

// A million calls that were all queued at once would not fit in this heap.
const HEAP = "--max-old-space-size=48";
const RUNTIMES = {
  deno: ["run", "-A", `--v8-flags=${HEAP}`, fileURLToPath(PROGRAM)],
  node: [HEAP, build.pathOf(PROGRAM)],
};

const SCENARIOS = [
  ["an idle daemon lets go; a busy one delivers", "daemon", "idle delivered"],
  ["so does a supplied worker", "suppliedDaemon", "idle delivered"],
  ["so does the shared pool", "sharedPool", "delivered"],
  ["stopping loses none of a worker's output", "output", "one two three"],
  ["a worker's own vats end with it", "orphan", "VatStoppedError"],
  ["a million calls fit in a small heap", "million", "1000000"],
];

for (const [runtime, args] of Object.entries(RUNTIMES)) {
  for (const [name, scenario, output] of SCENARIOS) {
    test(`${runtime}: ${name}`, async () => {
      const { stdout } = await run(runtime, [...args, scenario]);
      assert.equal(stdout.trim().replaceAll("\n", " "), output);
    });
  }

  test(`${runtime}: an error that kills an idle vat is shown`, async () => {
    const { stderr } = await run(runtime, [...args, "idleFailure"]);
    assert.match(stderr, /Uncaught in an idle vat.*SyntaxError/);
  });
}

const useEveryThread = (address) => `
  import { aLater, VatPool, WorkerVat } from "${address}";
  const vat = WorkerVat.start();
  const path = await vat.load("node:path");
  console.log(await path.extname("a.ok"), await aLater(VatPool.daemons, () => 1));
  await vat.stop();`;

test("node: vats start under --input-type", async () => {
  const program = useEveryThread("@ordkey/ordkey/vat");
  const { stdout } = await run(
    "node",
    ["--input-type=module", "-e", program],
    {},
  );
  assert.equal(stdout, ".ok 1\n");
});

test("deno: only threads need a permission, and they name it", async () => {
  const args = ["run", "--no-prompt", fileURLToPath(PROGRAM), "unpermitted"];
  const [local, ...threads] = (await run("deno", args)).stdout.trim()
    .split("\n");
  assert.equal(local, "ran");
  assert.equal(threads.length, 2);
  for (const line of threads) assert.match(line, /--allow-read/);

  args.splice(1, 0, `--allow-read=${fileURLToPath(SOURCES)}`);
  assert.equal((await run("deno", args)).stdout, "ran\n".repeat(3));
});

test("deno: vats start when the package has a remote address", async () => {
  const server = createServer(async ({ url }, response) => {
    response.setHeader("content-type", "text/javascript");
    response.end(await readFile(join(build.directory, url)));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const host = `127.0.0.1:${server.address().port}`;
    const program = useEveryThread(`http://${host}/src/vat/mod.js`);
    const { stdout } = await run("deno", [
      "run",
      "--no-config",
      `--allow-import=${host}`,
      `data:text/javascript,${encodeURIComponent(program)}`,
    ], { DENO_DIR: join(build.directory, "cache") });
    assert.equal(stdout, ".ok 1\n");
  } finally {
    server.close();
  }
});
