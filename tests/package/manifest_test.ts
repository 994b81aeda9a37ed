import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { copyCheckout } from "../../tools/checkout.ts";
import { manifestText } from "../../tools/npm/manifest.js";
import { withJsReferences } from "../../tools/npm/references.js";
import { ROOT } from "../../tools/npm/sources.js";
import { scratchFolders } from "./support.ts";

const folder = scratchFolders();
const read = (path) => fs.readFileSync(join(ROOT, path), "utf8");

test("package.json is what `deno task build:npm` makes of deno.json", () => {
  assert.equal(read("package.json"), manifestText());
});

test("npm installs only the command's packages, and esbuild to build", () => {
  const needs = Object.entries(JSON.parse(read("package.json")))
    .filter(([field]) => /dependencies$/i.test(field))
    .map(([field, packages]) => [field, Object.keys(packages)]);
  assert.deepEqual(Object.fromEntries(needs), {
    dependencies: ["csv-parse", "ts-morph", "yaml"],
    devDependencies: ["esbuild"],
  });
});

test("no lock file holds a registry's address", () => {
  const locks = copyCheckout(folder("copy"))
    .filter((path) => /(^|\/)(deno\.lock|package-lock\.json)$/.test(path));
  assert.ok(locks.includes("deno.lock"));
  for (const path of locks) {
    const addresses = read(path).match(/"(resolved|tarball)": "http.*/g);
    assert.equal(addresses, null, path);
  }
});

test("the build renames the modules that a file names, and no other text", () => {
  const references = `import type { A } from "./a.ts";
    export * from "../b.ts";
    type C = typeof import("./c.ts");
    await import("./d.ts");
    new URL("./e.ts", import.meta.url);`;
  assert.equal(
    withJsReferences(references),
    references.replaceAll(".ts", ".js"),
  );
  const others = `// import "./a.ts";
    const help = 'import { B } from "./b.ts"';
    await import(path);
    new URL("./keys.ts", usersFolder);`;
  assert.equal(withJsReferences(others), others);
});
