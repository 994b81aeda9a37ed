// Holds today's package to what an earlier release made. If this fails, mend
// the package: nothing in the release's folder may change.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { SimpleEncodingRegistry } from "@ordkey/ordkey";
import { generate } from "@ordkey/ordkey/codegen";
import { withFiles } from "../support/generated.ts";
import { assertSame, hex, unhex } from "../support/laws.ts";
import { CHECKOUT } from "../support/requirements.ts";

if (!globalThis.Temporal) await import("temporal-polyfill/global");
const keys = await import("./v0.1.0/keys.ts");
const values = await import("./v0.1.0/values.ts");

const FOLDER = join(CHECKOUT, "tests/frozen/v0.1.0");
const read = (name) => fs.readFileSync(join(FOLDER, name), "utf8");
const STORED = JSON.parse(read("keys.json"));

function assertStoredKeys(module) {
  assert.deepEqual(Object.keys(STORED), ["Order", "Numbers", "Texts", "Times"]);
  for (const [name, rows] of Object.entries(STORED)) {
    const encoding = module[name];
    assert.equal(rows.length, values[name].length);
    rows.forEach(({ key, text }, index) => {
      const value = values[name][index];
      assert.equal(hex(encoding.encode(value)), key);
      assertSame(encoding.decode(unhex(key)), value);
      assert.equal(encoding.toString(value), text);
      assert.equal(hex(encoding.encode(encoding.fromString(text))), key);
      const order = encoding.compare(values[name][0], value);
      assert.equal(Math.sign(order), index === 0 ? 0 : -1);
    });
  }
}

test("the old generated file reads and writes the old keys", () => {
  assertStoredKeys(keys);
  assert.deepEqual(
    STORED.Order.map(({ key }) => values.recent.contains(unhex(key))),
    [false, true, false],
  );
  assert.throws(() => keys.Percent.encode(101), { name: "EncodeError" });
  assert.throws(() => keys.Status.decode(unhex("03")), { name: "DecodeError" });
});

test("the old spec and lock give equal encodings today", () => {
  const names = ["keys.yaml", "keys.lock.json", "link.ts"];
  const files = Object.fromEntries(names.map((name) => [name, read(name)]));
  return withFiles(files, async ({ path, load }) => {
    await generate(join(path, "keys.yaml"));
    const today = await load("keys.ts");
    assertStoredKeys(today);
    const registry = new SimpleEncodingRegistry();
    keys.register(registry);
    for (const name of Object.keys(STORED)) {
      assert.equal(registry.add(today[name]), false);
    }
  });
});

test("the old lock still refuses a break", () => {
  const files = {
    "keys.yaml": read("keys.yaml").replace("date desc", "date"),
    "keys.lock.json": read("keys.lock.json"),
    "link.ts": read("link.ts"),
  };
  return withFiles(
    files,
    ({ path }) =>
      assert.rejects(generate(join(path, "keys.yaml")), /Order.*placed/s),
  );
});

test("the old program still compiles", {
  skip: !("Deno" in globalThis) && "it runs the deno command",
}, () => {
  const { status, stderr } = spawnSync(
    process.execPath,
    ["check", join(FOLDER, "values.ts")],
    { encoding: "utf8" },
  );
  assert.equal(status, 0, stderr);
});
