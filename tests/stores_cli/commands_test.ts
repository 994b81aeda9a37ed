// The commands on a store, as processes, on LMDB.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { KeyRange } from "@ordkey/ordkey";
import { parseAddress } from "../../cli/stores/address.ts";
import { openStore } from "../../cli/stores/open.ts";
import { inFolder } from "../support/cli.ts";
import { freePorts } from "../support/servers.ts";
import { CSV, linesOf, NEXT_SPEC, outputOf, ROWS, SPEC } from "./support.ts";

/** Runs `body` on a folder and a function that runs a command on its store. */
function withShop(body) {
  return inFolder({ "keys.yaml": SPEC, "rows.csv": CSV }, (folder) =>
    body(
      folder,
      (command, ...rest) =>
        folder.run([command, "keys.yaml", "-s", "lmdb:data", ...rest]),
    ));
}

async function inStore(folder, name, body) {
  const open = await openStore(parseAddress(`lmdb:${join(folder.path, name)}`));
  try {
    return await body(open.store);
  } finally {
    await open.close();
  }
}

const entriesOf = (folder, name) =>
  inStore(
    folder,
    name,
    (store) => store.read(KeyRange.forPrefix(new Uint8Array())),
  );

test("a gzipped dump loads into an equal store", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const dump = await outputOf(run("dump", "Customer"));
    await outputOf(
      folder.run(["load", "keys.yaml", "Customer", "-s", "lmdb:copy"], {
        input: gzipSync(dump),
      }),
    );
    const entries = await entriesOf(folder, "data");
    assert.equal(entries.length, 1 + 3 + 3 + 3);
    assert.deepEqual(await entriesOf(folder, "copy"), entries);
  }));

test("a dump keeps the values of a retired field", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const retired = "city: { type: string?, retired: true }";
    writeFileSync(
      join(folder.path, "keys.yaml"),
      SPEC.replace("city: string?", retired),
    );
    // A retired null is left out, as loading the row gives it back.
    const expected = ROWS.with(0, { id: 9, email: "b@example.com", tags: [] });
    assert.deepEqual(await linesOf(run("dump", "Customer")), expected);
    const all = await linesOf(run("dump"));
    assert.deepEqual(all.flatMap(({ row }) => row ?? []), expected);
  }));

test("dump selects, stats counts, and decode finds a key's index", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const query = ["--index", "byTag", "--where", "tags=vip", "-r", "-n", "1"];
    assert.deepEqual(await linesOf(run("dump", "Customer", ...query)), [
      ROWS[2],
    ]);
    const stats = await linesOf(run("stats", "--json"));
    assert.equal(stats.find((it) => it.name === "Customer.byTag").entries, 3);
    assert.deepEqual(
      (await linesOf(run("dump"))).flatMap(({ row }) => row ?? []),
      ROWS,
    );
    const keys = (await entriesOf(folder, "data")).slice(1)
      .map(({ key }) => Buffer.from(key).toString("hex"));
    const decoded = await outputOf(
      folder.run(["decode", "keys.yaml"], { input: keys.join("\n") }),
    );
    assert.match(decoded, /Customer\.byTag.*"tags":"new","id":11/);
    assert.match(
      await outputOf(folder.run(["explain", "keys.yaml", keys[0]])),
      /^Customer, /,
    );
  }));

test("a load that fails says where, and can be run again", () =>
  withShop(async (folder, run) => {
    folder.write("bad.csv", CSV.replace("11,c", "eleven,c"));
    const bad = await run("load", "Customer", "bad.csv");
    assert.equal(bad.status, 1);
    assert.match(bad.stderr, /bad\.csv, line 4: .*"eleven".*"ID"/s);
    const [, written] = /(\d+) rows? w\w+ written/.exec(bad.stderr);
    assert.equal((await linesOf(run("dump", "Customer"))).length, +written);

    folder.write("twice.csv", CSV.replace("c@", "A@"));
    assert.match(
      (await run("load", "Customer", "twice.csv")).stderr,
      /twice\.csv, line 4: .*byEmail/,
    );
    await outputOf(run("load", "Customer", "rows.csv"));
    assert.deepEqual(await linesOf(run("dump", "Customer")), ROWS);
  }));

test("sync builds and drops an index, and verify repairs one", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    folder.write("keys.yaml", NEXT_SPEC);
    assert.equal(await outputOf(run("sync")), "Built Customer.byCity\n");

    const { key } = (await entriesOf(folder, "data")).at(-1);
    await inStore(
      folder,
      "data",
      (store) => store.write([{ key, value: null }]),
    );
    const { status, stdout } = await run("verify");
    assert.equal(status, 1);
    assert.match(stdout, /3 rows, 1 missing, 0 dangling/);
    assert.match(await outputOf(run("verify", "--repair")), /1 repaired/);

    folder.write("keys.yaml", SPEC);
    assert.equal(
      await outputOf(run("sync", "--drop", "Customer.byCity")),
      "Dropped Customer.byCity\n",
    );
    assert.match(await outputOf(run("verify")), /0 missing, 0 dangling/);
  }));

test("a spec that its lock refuses writes nothing", () =>
  withShop(async (folder, run) => {
    await outputOf(folder.run(["generate", "keys.yaml"]));
    folder.write("keys.yaml", SPEC.replace("id: int", "id: string"));
    const { status, stderr } = await run("load", "Customer", "rows.csv");
    assert.equal(status, 1);
    assert.match(stderr, /Cannot write: the lock refuses/);
    assert.ok(!folder.list().includes("data"));
  }));

test("a mistyped path makes no store", () =>
  withShop(async (folder, run) => {
    assert.match((await run("stats")).stderr, /there is no such store/);
    assert.deepEqual(folder.list(), ["keys.yaml", "rows.csv"]);
  }));

test("no message shows a password", () =>
  withShop(async (folder) => {
    const [port] = await freePorts(1);
    for (const scheme of ["postgres", "postgress"]) {
      const url =
        `${scheme}://shop:s3cret@127.0.0.1:${port}/shop?password=s3cret`;
      const { status, stderr } = await folder.run([
        "stats",
        "keys.yaml",
        "-s",
        url,
      ]);
      assert.notEqual(status, 0);
      assert.match(stderr, /127\.0\.0\.1/);
      assert.doesNotMatch(stderr, /s3cret/);
    }
  }));
