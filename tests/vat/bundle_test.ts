import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

test("it bundles for browsers with no configuration", async () => {
  const { warnings, metafile } = await build({
    entryPoints: [fileURLToPath(import.meta.resolve("@ordkey/ordkey/vat"))],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
  });
  const [{ imports, exports }] = Object.values(metafile.outputs);
  assert.deepEqual([warnings, imports], [[], []]);
  assert.ok(exports.includes("WorkerVat"));
});
