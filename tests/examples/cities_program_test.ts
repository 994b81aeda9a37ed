// The example as a user runs it, on each store.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { readCities } from "../../examples/cities/geonames.ts";
import { parseOptions } from "../../examples/cities/options.ts";
import { withCluster } from "../stores/etcd_cluster.ts";
import { withCockroach, withPostgres } from "../stores/sql_servers.ts";
import { inTemporaryFolder } from "../stores/support.ts";
import { outcomeOf } from "../support/cli.ts";
import { needs, slow } from "../support/requirements.ts";
import { runInWorkerd } from "../support/workerd.ts";

const PROGRAM = fileURLToPath(
  new URL("../../examples/cities/main.ts", import.meta.url),
);
const ON_DENO = "Deno" in globalThis;

/** Runs the example, and checks that it leaves no folder of its own. */
function run(args, whileRunning = () => {}) {
  return inTemporaryFolder(async (folder) => {
    const child = spawn(
      process.execPath,
      [...ON_DENO ? ["run", "-A"] : [], PROGRAM, ...args],
      { env: { ...process.env, TMPDIR: folder } },
    );
    whileRunning(child);
    const outcome = await outcomeOf(child);
    assert.deepEqual(
      fs.readdirSync(folder).filter((name) => /ordkey/.test(name)),
      [],
    );
    return outcome;
  });
}

/** What it prints for a sample of the cities, without the store's name and the times. */
async function answers(...args) {
  const { status, stdout, stderr } = await run(["--every", "40", ...args]);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /Loading: 3,381 of 3,381/);
  return withoutTimes(stdout.replace(/, on \S+/, ""));
}

const withoutTimes = (text) => text.replace(/in [\d.]+ m?s/g, "in TIME");

let byDefault;
const defaultAnswers = () => byDefault ??= answers();

test("the example credits its data, and prints three answers", async () => {
  const text = await defaultAnswers();
  assert.match(text, /GeoNames/);
  assert.match(
    text,
    /Japan \(rows read: 5, in TIME\)\n( {2}.*, JP .* people .*\n){5}\n/,
  );
  assert.equal(text.match(/rows read/g).length, 3);
});

for (
  const [store, options] of Object.entries({
    "level": {},
    "sqlite": process.getBuiltinModule?.("node:sqlite")
      ? {}
      : needs("better-sqlite3"),
    "deno-kv": { skip: !ON_DENO && "only Deno has it" },
    "indexeddb": needs("chromium"),
  })
) {
  test(`the example gives the same answers on ${store}`, options, async () => {
    assert.equal(await answers("--store", store), await defaultAnswers());
  });
}

test(
  "the example gives the same answers on etcd, and leaves it as it was",
  needs("etcd"),
  () =>
    withCluster(1, async ({ members: [{ url }], connect }) => {
      const client = connect();
      const others = ["cities", "cities/", "cities/names", "other"];
      for (const key of others) await client.put(key).value("kept");
      assert.equal(
        await answers("--store", "etcd", "--hosts", url),
        await defaultAnswers(),
      );
      assert.deepEqual(await client.getAll().keys(), others);
    }),
);

for (
  const [name, need, withServer] of [
    ["PostgreSQL", "postgres", withPostgres],
    ["CockroachDB", "cockroach", (body) => withCockroach(1, body)],
  ]
) {
  test(
    `the example gives the same answers on ${name}, and leaves no table`,
    needs(need),
    () =>
      withServer(async ({ url, connect }) => {
        const pool = connect();
        await pool.query("CREATE TABLE ordkey (kept int)");
        assert.equal(
          await answers("--store", "postgres", "--url", url),
          await defaultAnswers(),
        );
        const { rows } = await pool.query(
          "SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'",
        );
        assert.deepEqual(rows, [{ table_name: "ordkey" }]);
      }),
  );
}

test(
  "the tour gives the same answers in a Durable Object",
  slow(),
  async () => {
    const worker = new URL("./cities_worker.ts", import.meta.url);
    const cities = readCities().filter((_, index) => index % 40 === 0);
    const lines = await runInWorkerd(worker, "Tour", cities);
    assert.equal(
      withoutTimes(`${lines.join("\n")}\n`),
      (await defaultAnswers()).replace(/.*\n/, ""),
    );
  },
);

test("Ctrl-C ends the load and leaves nothing", async () => {
  const { status, stdout, stderr } = await run(
    [],
    // After `child.kill`, Deno reports the signal in place of the status.
    ({ stderr, pid }) => stderr.once("data", () => process.kill(pid, "SIGINT")),
  );
  assert.equal(status, 1);
  assert.match(stderr, /Interrupted/);
  assert.doesNotMatch(stdout, /Loaded/);
});

test("wrong options get the usage", async () => {
  for (const args of [["--store", "redis"], ["--every", "0"], ["--stor"]]) {
    const { status, stderr } = await run(args);
    assert.equal(status, 2);
    assert.match(stderr, RegExp(`${args[0]}[^]*Usage:`));
  }
});

test("etcd has no default address", () => {
  assert.throws(() => parseOptions(["--store", "etcd"]), /--hosts/);
  assert.throws(
    () => parseOptions(["--store", "etcd", "--hosts", ""]),
    /HOST:PORT/,
  );
});

test("PostgreSQL has no default address", () => {
  assert.throws(() => parseOptions(["--store", "postgres"]), /--url/);
  assert.throws(
    () => parseOptions(["--store", "postgres", "--url", ""]),
    /expected postgres:/,
  );
});
