// The installed package under the tools of users' projects, on their defaults.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ROOT } from "../../tools/npm/sources.js";
import { ENTRIES, run, scratchFolders } from "./support.ts";
import { packageTarball } from "./tarball.ts";
import { findNode, installProject } from "./user_project.ts";

const PROGRAM = ["main.ts", "memory_store.ts", "orders.ts", "shop.ts"];
const SPEC = ["shop.yaml", "shop.lock.json", "shop.ts"];
const OUTPUT = `Zoë open {"gifts":[3]}, Zoë paid {"gifts":[1]}, refused: true
42
`;

const folder = scratchFolders();
const project = await installProject(
  folder("project"),
  await packageTarball(folder("tarball")),
);

/** Both compilers call their command `tsc`. */
const tsc = (name = "typescript") =>
  join(project.cwd, "node_modules", name, "bin/tsc");

/** A folder of sources whose imports have no extension, as CommonJS has them. */
function sourcesIn(name, files, options) {
  const copy = project.copy(
    name,
    files,
    (text) => text.replaceAll('.ts"', '"'),
  );
  copy.writeJson("tsconfig.json", {
    compilerOptions: { strict: true, target: "es2022", types: [], ...options },
  });
  return copy;
}

/** Compiles the program and every entry point, with no `skipLibCheck`. */
async function compileAndRun(name, options, compiler = tsc()) {
  const copy = sourcesIn(name, PROGRAM, options);
  const everything = ENTRIES.map((entry, n) =>
    `export * as entry${n} from "${entry}";`
  );
  copy.write("everything.ts", everything.join("\n"));
  await copy.exec(compiler);
  assert.match(copy.read("shop.js"), /require\("@ordkey\/ordkey\/runtime"\)/);
  assert.equal(await copy.exec("node", "main.js"), OUTPUT);
  return copy;
}

/** Node before 20.19 and 22.12 cannot require an ES module. */
const AS_OLD_NODE = "--no-experimental-require-module";

for (const module of ["commonjs", "node16"]) {
  test(`a program compiles to CommonJS under ${module}, and runs`, async () => {
    const { exec } = await compileAndRun(module, { module });
    await exec("node", "everything.js");
    await exec("node", AS_OLD_NODE, "everything.js");
    assert.equal(await exec("node", AS_OLD_NODE, "main.js"), OUTPUT);
  });
}

test("TypeScript 5.0 needs no skipLibCheck", async () => {
  const oldest = tsc("typescript-oldest");
  assert.equal(await project.exec(oldest, "--version"), "Version 5.0.4\n");
  await compileAndRun("oldest", { module: "node16" }, oldest);
});

test("import and require give the same classes, and one registry", async () => {
  const { cwd, exec } = project;
  const esbuild = join(ROOT, "node_modules/esbuild/bin/esbuild");
  await run([esbuild, "shop.ts", "--format=cjs", "--outfile=shop.cjs"], {
    cwd,
  });
  for (const runtime of [["node"], ["node", AS_OLD_NODE], ["bun"]]) {
    assert.equal(await exec(...runtime, "both.mjs", ...ENTRIES), "one copy\n");
  }
});

test("Jest with ts-jest runs keys and a collection, also under jsdom", async () => {
  const { attempt, exec, writeJson } = sourcesIn(
    "jest",
    [...PROGRAM, "orders.spec.ts"],
    { module: "commonjs", esModuleInterop: true, types: ["jest", "node"] },
  );
  writeJson("package.json", {});
  await exec("ts-jest", "config:init");
  const cache = `--cacheDirectory=${folder("jest-cache")}`;
  for (const environment of ["node", "jsdom"]) {
    const { stderr } = await attempt("jest", `--env=${environment}`, cache);
    assert.match(stderr, /^Tests: +4 passed, 4 total$/m, stderr);
  }
});

test("keys and bounds are BufferSource, and the compiler blames the right field", async () => {
  const { attempt, write } = sourcesIn("web", [...PROGRAM, "web.ts"], {
    module: "preserve",
    noEmit: true,
  });
  write(
    "wrong.ts",
    `import type { Collection } from "@ordkey/ordkey/collections";
import { EventKey, Order } from "./shop";
declare const Orders: typeof Collection; declare const store: never;
const { byCustomer } = new Orders(store, Order).indexes;
EventKey.range({ tenant: "a", at: "soon" });
EventKey.range({ tenant: "a", kind: "paid" });
byCustomer.where({ customer: "a", status: 1 });
byCustomer.where({ customer: "a", placed: new Date() });`,
  );
  const { stdout } = await attempt(tsc());
  const errors = stdout.trim().split(/\n(?=\S)/);
  assert.equal(errors.length, 4, stdout);
  assert.match(errors[0], /^wrong.ts\(5,31\).* 'string' .* type 'number'/);
  assert.match(errors[1], /^wrong.ts\(6,.*The field at was skipped/s);
  assert.match(errors[2], /^wrong.ts\(7,35\).* type '.*Status/);
  assert.match(errors[3], /^wrong.ts\(8,.*The field status was skipped/s);
});

const FORMATTERS = {
  prettier: ["prettier", "--write"],
  biome: ["biome", "format", "--write"],
  deno: ["deno", "fmt"],
};

for (const [name, format] of Object.entries(FORMATTERS)) {
  test(`generate --check passes after ${name}, and fails after an edit`, async () => {
    const { attempt, exec, read, write } = project.copy(name, SPEC);
    const check = ["ordkey", "generate", "shop.yaml", "--check"];
    // `deno fmt` leaves the file alone until its directive is taken out.
    if (name === "deno") {
      write("shop.ts", read("shop.ts").replace(/.*fmt-ignore.*\n/, ""));
    }
    const before = read("shop.ts");
    await exec(...format, "shop.ts", "shop.lock.json");
    assert.notEqual(read("shop.ts"), before);
    await exec(...check);

    write("shop.ts", read("shop.ts").replace("prefix: 7", "prefix: 8"));
    const { status, stderr } = await attempt(...check);
    assert.equal(status, 1);
    assert.match(stderr, /shop\.ts/);
  });
}

test("typescript-eslint's recommendedTypeChecked has no word on generated files", async () => {
  const { attempt, cwd, exec, write } = sourcesIn("eslint", ["shop.ts"], {
    module: "node16",
  });
  const spec = "every_type.yaml";
  fs.copyFileSync(join(ROOT, "tests/package/fixtures", spec), join(cwd, spec));
  await exec("ordkey", "generate", spec);
  write(
    "eslint.config.mjs",
    `import tseslint from "typescript-eslint";
    export default [
      ...tseslint.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions: { projectService: true } } },
    ];`,
  );
  write("sloppy.ts", "Promise.resolve();\n");
  const files = ["every_type.ts", "shop.ts", "sloppy.ts"];
  const { stdout, stderr } = await attempt("eslint", "--format=json", ...files);
  assert.equal(stderr, "");
  assert.deepEqual(
    JSON.parse(stdout).map(({ messages }) => messages.map((it) => it.ruleId)),
    [[], [], ["@typescript-eslint/no-floating-promises"]],
  );
});

/** Runs the command, then a collection on the runtime's own SQLite. */
async function tryRuntime(name, runtime) {
  const files = ["on_sqlite.ts", "orders.ts", "shop.yaml"];
  const { exec, read, writeJson } = project.copy(name, files);
  writeJson("package.json", { type: "module" });
  await exec(runtime, "../node_modules/.bin/ordkey", "generate", "shop.yaml");
  assert.equal(read("shop.ts"), project.read("shop.ts"));
  assert.equal(await exec(runtime, "on_sqlite.ts"), OUTPUT);
}

test("Bun generates and runs a collection", () => tryRuntime("bun", "bun"));

const NODE_24 = findNode(24);
const NO_NODE_24 =
  "Node 24 is missing; put it anywhere on PATH (conda-forge: nodejs=24)";
const skip = !NODE_24 && process.env.ORDKEY_REQUIRE_ALL !== "1";
if (skip) console.warn(`Skipping a test: ${NO_NODE_24}`);

test("Node 24 generates and runs a collection", { skip }, async () => {
  assert.ok(NODE_24, NO_NODE_24);
  await tryRuntime("node24", NODE_24);
});

test("only the command that generates needs ts-morph", async () => {
  const cwd = folder("no-ts-morph");
  const packages = ["@ordkey/ordkey", "csv-parse", "yaml"];
  for (const path of [...SPEC, ...packages.map((it) => `node_modules/${it}`)]) {
    fs.cpSync(join(project.cwd, path), join(cwd, path), { recursive: true });
  }
  const lmdb = fs.realpathSync(join(ROOT, "node_modules/lmdb"));
  fs.symlinkSync(lmdb, join(cwd, "node_modules/lmdb"), "junction");
  const write = (path, text) => fs.writeFileSync(join(cwd, path), text);
  write("events.csv", "tenant,at,kind\na,1,paid\n");
  write("orders.csv", "number,customer,placed\n1,Ann,2026-01-01T00:00:00Z\n");
  const ordkey = (line) =>
    run([
      "node",
      "node_modules/@ordkey/ordkey/dist/cli/mod.js",
      ...line.split(" "),
    ], { cwd });

  await ordkey("init");
  const key = await ordkey("encode shop.yaml EventKey events.csv");
  write("keys.hex", key);
  assert.match(await ordkey("decode shop.yaml EventKey keys.hex"), /"paid"/);
  assert.match(
    await ordkey(`explain shop.yaml EventKey ${key.trim()}`),
    /paid/,
  );
  const store = "--store lmdb:data";
  await ordkey(`load shop.yaml Order orders.csv ${store}`);
  assert.match(await ordkey(`dump shop.yaml Order ${store}`), /"Ann"/);
  for (const command of ["stats", "sync", "verify"]) {
    await ordkey(`${command} shop.yaml ${store}`);
  }
  await assert.rejects(ordkey("generate shop.yaml"), /ts-morph/);
});
