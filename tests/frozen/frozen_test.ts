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

/** Each folder's entries, and which keys of the first lie in its range `recent`. */
const RELEASES = {
  "v0.1.0": {
    entries: ["Order", "Numbers", "Texts", "Times"],
    recent: [false, true, false],
    breaking: ["date desc", "date", /Order.*placed/s],
  },
  "v0.1.0-quick-calls": {
    entries: ["Event", "Numbers", "Nested"],
    recent: [false, true, false, false],
    breaking: ["int53 desc", "int53", /Event.*serial/s],
  },
};

async function open(release) {
  const folder = join(CHECKOUT, "tests/frozen", release);
  const read = (name) => fs.readFileSync(join(folder, name), "utf8");
  const names = ["keys.yaml", "keys.lock.json", "link.ts"];
  const extension = import.meta.url.slice(-2);
  return {
    folder,
    files: Object.fromEntries(names.map((name) => [name, read(name)])),
    stored: JSON.parse(read("keys.json")),
    keys: await import(`./${release}/keys.${extension}`),
    values: await import(`./${release}/values.${extension}`),
  };
}

for (const [release, expected] of Object.entries(RELEASES)) {
  const { folder, files, stored, keys, values } = await open(release);

  const assertStoredKeys = (module) => {
    assert.deepEqual(Object.keys(stored), expected.entries);
    for (const [name, rows] of Object.entries(stored)) {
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
  };

  test(`${release}: the old generated file reads and writes the old keys`, () => {
    assertStoredKeys(keys);
    assert.deepEqual(
      stored[expected.entries[0]]
        .map(({ key }) => values.recent.contains(unhex(key))),
      expected.recent,
    );
    assert.throws(() => keys.Percent.encode(101), { name: "EncodeError" });
    assert.throws(() => keys.Status.decode(unhex("03")), {
      name: "DecodeError",
    });
  });

  test(`${release}: the old spec and lock give equal encodings today`, () =>
    withFiles(files, async ({ path, load }) => {
      const { changed } = await generate(join(path, "keys.yaml"));
      assert.deepEqual(changed, [join(path, "keys.ts")]);
      const today = await load("keys.ts");
      assertStoredKeys(today);
      const registry = new SimpleEncodingRegistry();
      keys.register(registry);
      for (const name of Object.keys(stored)) {
        assert.equal(registry.add(today[name]), false);
      }
    }));

  test(`${release}: the old lock still refuses a break`, () => {
    const [before, after, message] = expected.breaking;
    return withFiles(
      { ...files, "keys.yaml": files["keys.yaml"].replace(before, after) },
      ({ path }) => assert.rejects(generate(join(path, "keys.yaml")), message),
    );
  });

  test(`${release}: the old program still compiles`, {
    skip: !("Deno" in globalThis) && "it runs the deno command",
  }, () => {
    const { status, stderr } = spawnSync(
      process.execPath,
      ["check", join(folder, "values.ts")],
      { encoding: "utf8" },
    );
    assert.equal(status, 0, stderr);
  });
}

test("the frozen files use all that the runtime keeps for them", async () => {
  const kept = await import("../../src/encoding/deprecated.ts");
  const source = fs.readFileSync(
    join(CHECKOUT, "tests/frozen/v0.1.0-quick-calls/keys.ts"),
    "utf8",
  );
  const unused = Object.keys(kept).filter((it) => !source.includes(`rt.${it}`));
  assert.deepEqual(unused, []);
});
