// Every kind of `--store`, on its real engine.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { withCluster } from "../stores/etcd_cluster.ts";
import { withCockroach, withPostgres } from "../stores/sql_servers.ts";
import { inFolder } from "../support/cli.ts";
import { CHECKOUT, needs, slow } from "../support/requirements.ts";
import { CSV, linesOf, NEXT_SPEC, outputOf, ROWS, SPEC } from "./support.ts";

/** Loads rows, builds a new index over them, and reads them through it. */
function roundTrip(...store) {
  const files = { "old.yaml": SPEC, "new.yaml": NEXT_SPEC, "rows.csv": CSV };
  return inFolder(files, async (folder) => {
    // Node 20 has no SQLite of its own.
    const env = { NODE_PATH: join(CHECKOUT, "tests/stores/node/node_modules") };
    const run = (...args) =>
      folder.run([...args, "--store", ...store], { env });
    await outputOf(run("load", "old.yaml", "Customer", "rows.csv"));
    await outputOf(run("sync", "new.yaml"));
    const query = ["--index", "byCity", "--where", "city=Oslo"];
    assert.deepEqual(
      await linesOf(run("dump", "new.yaml", "Customer", ...query)),
      [ROWS[2], ROWS[1]],
    );
    if (!/^(sqlite|lmdb|postgres)/.test(store[0])) return;
    const typo = ["verify", "new.yaml", "-s", store[0], "--table", "typo"];
    // The second run shows that the first made none.
    for (let count = 0; count < 2; count++) {
      const { status, stderr } = await folder.run(typo, { env });
      assert.equal(status, 1);
      assert.match(stderr, /no table "typo"/);
    }
  });
}

test(
  "--store sqlite:",
  needs("better-sqlite3"),
  () => roundTrip("sqlite:shop.db", "--table", 'a "b'),
);

test("--store lmdb:", slow(), () => roundTrip("lmdb:data", "--table", "shop"));

test("--store level:", slow(), () => roundTrip("level:data"));

test("--store deno-kv:", {
  skip: !("Deno" in globalThis) && "only Deno has it" || slow().skip,
}, () => roundTrip("deno-kv:shop.kv"));

test(
  "--store postgres://",
  needs("postgres"),
  () => withPostgres(({ url }) => roundTrip(url)),
);

test(
  "--store postgres:// on CockroachDB",
  needs("cockroach"),
  () => withCockroach(1, ({ url }) => roundTrip(url)),
);

test(
  "--store etcd://",
  needs("etcd"),
  () =>
    withCluster(
      1,
      ({ members }) => roundTrip(members[0].url.replace("http", "etcd")),
    ),
);
