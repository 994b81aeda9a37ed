import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { inFolder, outcomeOf, startOrdkey } from "../support/cli.ts";
import {
  failureOf,
  lines,
  orders,
  outputOf,
  run,
  sorted,
  SPEC_FILE,
} from "./support.ts";

const ROWS = orders(20_000);
const INPUT = lines(ROWS);
const KEYS = await outputOf(run("encode", "OrderKey", INPUT));
const SMALL = ["--sort", "--memory", "64K", "--jobs", "2"];

/** Lends `body` a sort whose temporary files must be gone in the end. */
function withSort(flags, body) {
  return inFolder({ "rows.jsonl": INPUT }, async (folder) => {
    const scratch = join(folder.path, "scratch");
    fs.mkdirSync(scratch);
    const child = startOrdkey(["encode", SPEC_FILE, "OrderKey", ...flags], {
      cwd: folder.path,
      env: { TMPDIR: scratch },
    });
    child.stdin.on("error", () => {});
    const hasSpilled = async () => {
      const isFile = (path) => fs.statSync(join(scratch, path)).isFile();
      while (!fs.readdirSync(scratch, { recursive: true }).some(isFile)) {
        assert.equal(child.exitCode, null);
        await pause(10);
      }
    };
    try {
      await body({ child, outcome: outcomeOf(child), hasSpilled });
    } finally {
      child.stdin.destroy();
      child.kill();
    }
    assert.deepEqual(fs.readdirSync(scratch), []);
  });
}

test("--jobs alone keeps the rows' order", async () => {
  assert.equal(
    await outputOf(run("encode", "OrderKey", INPUT, "-j", "3")),
    KEYS,
  );
});

for (
  const [name, ...flags] of [
    ["in memory"],
    ["in one pass", "--memory", "0.5M", "--jobs", "1"],
    ["in several passes", "--memory", "64K", "--jobs", "3"],
  ]
) {
  test(`a sort ${name} gives the sorted keys, duplicates kept`, () =>
    withSort(["rows.jsonl", "--sort", ...flags], async ({ outcome }) => {
      assert.equal(await outputOf(outcome), sorted(KEYS));
    }));
}

test("no rows sort to no keys", async () => {
  assert.equal(await outputOf(run("encode", "OrderKey", "\n", "--sort")), "");
});

test("the first bad line has its true number, and nothing is left", () =>
  withSort(SMALL, async ({ child, outcome, hasSpilled }) => {
    child.stdin.write(`\n${INPUT}`);
    await hasSpilled();
    child.stdin.end(`{}\n${lines(ROWS.slice(0, 50))}oops\n`);
    assert.equal(
      await failureOf(outcome),
      "standard input, line 20002: Cannot encode OrderKey.tenant: the field is missing",
    );
    assert.equal((await outcome).stdout, "");
  }));

for (const [signal, status] of [["SIGINT", 130], ["SIGTERM", 143]]) {
  test(`${signal} leaves no temporary file`, () =>
    withSort(SMALL, async ({ child, outcome, hasSpilled }) => {
      child.stdin.write(INPUT);
      await hasSpilled();
      // After `child.kill`, Deno reports the signal in place of the status.
      process.kill(child.pid, signal);
      assert.equal(await failureOf(outcome, status), "");
    }));
}

test("a closed pipe ends a sort quietly, and leaves no temporary file", () =>
  withSort(SMALL, async ({ child, outcome }) => {
    child.stdin.end(INPUT);
    child.stdout.once("data", () => child.stdout.destroy());
    assert.ok((await outputOf(outcome)).length < KEYS.length);
  }));

test("a temporary folder that cannot be made is named", async () => {
  const child = startOrdkey(["encode", SPEC_FILE, "OrderKey", ...SMALL], {
    env: { TMPDIR: `${SPEC_FILE}.absent` },
  });
  child.stdin.on("error", () => {}).end(INPUT);
  assert.match(
    await failureOf(outcomeOf(child)),
    /^Cannot make a temporary folder in .*absent: /,
  );
});

test("senseless options are bad usage", async () => {
  for (
    const [message, ...flags] of [
      [/--memory without --sort/, "--memory", "1M"],
      [/--memory "lots": expected a size/, "--sort", "--memory", "lots"],
      [
        /--memory "64": expected a size of at least 16K/,
        "--sort",
        "--memory",
        "64",
      ],
      [/--jobs "0": expected a number from 1/, "--jobs", "0"],
    ]
  ) {
    assert.match(
      await failureOf(run("encode", "Int", "", ...flags), 2),
      message,
    );
  }
});
