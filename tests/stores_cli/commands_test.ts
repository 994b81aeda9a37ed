// The commands on a store, as processes, on LMDB.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdirSync, readdirSync } from "node:fs";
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

test("dump and load keep the values of a retired field", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const retired = "city: { type: string?, retired: true }";
    folder.write("keys.yaml", SPEC.replace("city: string?", retired));
    folder.write("a.csv", 'id,email,tags\n10,a@example.com,"[""vip""]"\n');
    folder.write("c.json", JSON.stringify({ ...ROWS[2], city: undefined }));
    for (const file of ["a.csv", "c.json"]) {
      await outputOf(run("load", "Customer", file));
    }
    // A retired null is left out, as loading the row gives it back.
    const expected = ROWS.with(0, { id: 9, email: "b@example.com", tags: [] });
    assert.deepEqual(await linesOf(run("dump", "Customer")), expected);
    const all = await linesOf(run("dump"));
    assert.deepEqual(all.flatMap(({ row }) => row ?? []), expected);

    const moved = { ...ROWS[0], city: "Rome" };
    folder.write("b.json", JSON.stringify(moved));
    await outputOf(run("load", "Customer", "b.json"));
    assert.deepEqual((await linesOf(run("dump", "Customer")))[0], moved);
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

test("a folder of other files is no store, and keeps them", () =>
  withShop(async (folder) => {
    mkdirSync(join(folder.path, "logs"));
    folder.write("logs/5.log", "important");
    for (
      const [args, message] of [
        [["stats", "keys.yaml", "-s", "lmdb:logs"], /no such store/],
        [["stats", "keys.yaml", "-s", "level:logs"], /no such store/],
        [
          ["load", "keys.yaml", "Customer", "rows.csv", "-s", "level:logs"],
          /other files/,
        ],
      ]
    ) {
      assert.match((await folder.run(args)).stderr, message);
    }
    assert.deepEqual(readdirSync(join(folder.path, "logs")), ["5.log"]);
  }));

test("a sync that fails says which indexes are built, and so does verify", () =>
  withShop(async (folder, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const unique = (name, key) =>
      `      ${name}: { key: [${key}], unique: true }\n`;
    folder.write(
      "keys.yaml",
      NEXT_SPEC + unique("u", "city") + unique("w", "city desc"),
    );
    const { status, stdout, stderr } = await run("sync");
    assert.deepEqual([status, stdout], [1, "Built Customer.byCity\n"]);
    assert.match(stderr, /\.u stays unbuilt.*\.w stays unbuilt/s);
    assert.match(
      await outputOf(run("verify")),
      /\.u is not built.*\.w is not built/s,
    );
  }));

test("dump takes the options that a value of --where asks for", () =>
  withShop(async (_, run) => {
    await outputOf(run("load", "Customer", "rows.csv"));
    const query = ["dump", "Customer", "--where", "id=9,000"];
    assert.match((await run(...query)).stderr, /--decimal comma/);
    assert.deepEqual(await linesOf(run(...query, "--decimal", "comma")), [
      ROWS[0],
    ]);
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
