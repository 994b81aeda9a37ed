import assert from "node:assert/strict";
import { test } from "node:test";
import { stop } from "esbuild";
import { bundleStruct } from "../../bench/footprint/bundle.ts";

test("the bundle of a generated struct holds only the runtime", async () => {
  const { modules } = await bundleStruct().finally(stop);
  assert.ok(modules.includes("src/wire/string.ts"));
  const allowed =
    /^(bench\/footprint\/|src\/(wire|encoding)\/|src\/bytes\/(compare|view)\.)/;
  assert.deepEqual(modules.filter((path) => !allowed.test(path)), []);
  // Types that the struct does not use are left out too.
  assert.deepEqual(modules.filter((path) => /uuid|float|date/.test(path)), []);
});
