// A program that imports ordkey, with a dependency that requires it.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import process from "node:process";
import * as imported from "@ordkey/ordkey";

const require = createRequire(import.meta.url);

for (const entry of process.argv.slice(2)) {
  const { default: _, ...exported } = await import(entry);
  assert.notDeepEqual(exported, {}, entry);
  assert.deepEqual(
    Object.keys(require(entry)).sort(),
    Object.keys(exported).sort(),
  );
  for (const [name, value] of Object.entries(exported)) {
    assert.equal(require(entry)[name], value, `${name} of ${entry}`);
  }
}

const required = require("@ordkey/ordkey");
assert.throws(
  () => new required.IntEncoding().encode("1"),
  imported.EncodeError,
);
const registry = new imported.DefaultEncodingRegistry();
const { EventKey, register } = require("./shop.cjs");
register(registry);
assert.equal(registry.getEncoding("urn:example:shop:EventKey"), EventKey);
assert.ok(registry.getEncoding("int") instanceof required.Encoding);
console.log("one copy");
