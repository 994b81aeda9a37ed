import assert from "node:assert/strict";
import { test } from "node:test";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { inFolder } from "../support/cli.ts";

test("init writes a spec that generates, and that fits the schema it names", () =>
  inFolder({}, async (folder) => {
    assert.equal((await folder.run(["init"])).status, 0);
    const spec = folder.read("keys.yaml");
    const [, reference] = /^# yaml-language-server: \$schema=(.*)/.exec(spec);
    const schema = JSON.parse(folder.read(reference));
    assert.ok(new Ajv({ allowUnionTypes: true }).validate(schema, parse(spec)));
    assert.equal((await folder.run(["generate", "keys.yaml"])).status, 0);
  }));

test("init refers to an installed package's schema, and writes JSON on request", () => {
  const schema = "node_modules/@ordkey/ordkey/spec.schema.json";
  return inFolder({ [schema]: "{}" }, async (folder) => {
    await folder.run(["init", "src/keys.json"]);
    const spec = JSON.parse(folder.read("src/keys.json"));
    assert.equal(spec.$schema, `../${schema}`);
    assert.throws(() => folder.read("src/ordkey.schema.json"), /ENOENT/);
    assert.equal((await folder.run(["generate", "src/keys.json"])).status, 0);
  });
});

test("init replaces no spec", () =>
  inFolder({ "keys.yaml": "mine" }, async (folder) => {
    assert.deepEqual(await folder.run(["init"]), {
      status: 1,
      stdout: "",
      stderr: "Cannot write keys.yaml: it exists already\n",
    });
    assert.deepEqual(folder.list().map(folder.read), ["mine"]);
  }));
