// Installs the package into empty folders, on a Node with no Deno in sight.

import assert from "node:assert/strict";
import fs from "node:fs";
import { basename, delimiter, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { stop } from "esbuild";
import { bundleStruct } from "../../bench/footprint/bundle.ts";
import { toJs, withJsReferences } from "../../tools/npm/references.js";
import { readSources, ROOT } from "../../tools/npm/sources.js";
import { ORDKEY } from "../support/cli.ts";
import { startRegistry } from "./registry.ts";
import {
  addFixtures,
  APP_OUTPUT,
  attempt,
  commitCheckout,
  ENTRIES,
  run,
  scratchFolders,
  writeJson,
} from "./support.ts";
import { packageTarball } from "./tarball.ts";

const INSTALLED = "node_modules/@ordkey/ordkey";
const TSC = ["node", join(ROOT, "node_modules/typescript/bin/tsc")];
const ESBUILD = join(ROOT, "node_modules/esbuild/bin/esbuild");

const folder = scratchFolders();
const env = { PATH: pathWithoutDeno(folder("bin")) };
const SOURCES = {
  tarball: await packageTarball(folder("tarball")),
  git: `git+${pathToFileURL(await commitCheckout(folder("checkout")))}`,
};

/** Deno may share a folder with programs that npm needs, so those get links. */
function pathWithoutDeno(bin) {
  const places = process.env.PATH.split(delimiter);
  const holds = (name) => (place) => fs.existsSync(join(place, name));
  for (const name of ["node", "npm", "npx", "git", "sh"]) {
    fs.symlinkSync(join(places.find(holds(name)), name), join(bin, name));
  }
  return [bin, ...places.filter((place) => !holds("deno")(place))]
    .join(delimiter);
}

const projects = new Map();

/** A project with the package from `source`, and with its keys generated. */
function installed(source) {
  if (!projects.has(source)) projects.set(source, install(source));
  return projects.get(source);
}

async function install(source) {
  const cwd = folder(`from-${source}`);
  const exec = (...command) => run(command, { cwd, env });
  writeJson(cwd, "package.json", { type: "module" });
  await exec("npm", "install", SOURCES[source]);
  addFixtures(cwd);
  for (const spec of ["keys.yaml", "every_type.yaml"]) {
    await exec("npx", "--no", "ordkey", "generate", spec);
  }
  const read = (path) => fs.readFileSync(join(cwd, path), "utf8");
  return { cwd, exec, read };
}

/** Compiles a copy of the project's program, written as Node's users write. */
async function compile({ cwd, exec, read }, name, files, options) {
  const copy = join(cwd, name);
  fs.mkdirSync(copy);
  for (const file of files) {
    fs.writeFileSync(join(copy, file), withJsReferences(read(file)));
  }
  const everything = ENTRIES.map((entry, n) =>
    `export * as entry${n} from "${entry}";`
  );
  fs.writeFileSync(join(copy, "everything.ts"), everything.join("\n"));
  writeJson(copy, "tsconfig.json", {
    compilerOptions: {
      strict: true,
      skipLibCheck: false,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noImplicitOverride: true,
      target: "es2022",
      ...options,
    },
  });
  await exec(...TSC, "--project", name);
}

const TYPE_SETUPS = {
  nodenext: {
    module: "nodenext",
    lib: ["es2022"],
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  },
  bundler: {
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom"],
    types: [],
  },
};

for (const source of Object.keys(SOURCES)) {
  test(`${source}: it holds the built modules, the schema and the papers`, async () => {
    const { cwd } = await installed(source);
    const built = [...readSources().keys()].map(toJs)
      .concat("src/encoding/runtime.merged.js")
      .map((path) => join("dist", path));
    const papers = ["LICENSE", "README.md", "package.json", "spec.schema.json"];
    const found = fs.readdirSync(join(cwd, INSTALLED), { recursive: true })
      .filter((path) => fs.statSync(join(cwd, INSTALLED, path)).isFile())
      .filter((path) => !/^dist.cjs|\.d\.ts$/.test(path));
    assert.deepEqual(found.sort(), [...built, ...papers].sort());
  });

  for (const [name, options] of Object.entries(TYPE_SETUPS)) {
    test(`${source}: a program compiles under ${name}, and runs`, async () => {
      const project = await installed(source);
      await compile(project, name, ["app.ts", "job.ts", "keys.ts"], options);
      assert.equal(await project.exec("node", `${name}/app.js`), APP_OUTPUT);
    });
  }

  test(`${source}: Deno uses the same install`, async () => {
    const { cwd } = await installed(source);
    const registry = await startRegistry(folder(`cache-${source}`));
    const deno = (...args) =>
      run(["deno", ...args], { cwd, env: registry.env });
    try {
      await deno("task", "--eval", "ordkey generate keys.yaml --check");
      assert.equal(await deno("run", "--check", "-R", "app.ts"), APP_OUTPUT);
      assert.deepEqual(registry.requests, []);
    } finally {
      await registry.close();
    }
  });
}

test("code for every type compiles, given Temporal's types", async () => {
  await compile(await installed("tarball"), "temporal", ["every_type.ts"], {
    ...TYPE_SETUPS.bundler,
    lib: ["esnext", "dom"],
    noUnusedLocals: true,
    noUnusedParameters: true,
  });
});

test("publint and attw find nothing wrong with the tarball", async () => {
  const { exec } = await installed("tarball");
  const tool = (path, ...args) =>
    exec("node", join(ROOT, "node_modules", path), SOURCES.tarball, ...args);
  await tool("publint/src/cli.js", "--strict");
  await tool(
    "@arethetypeswrong/cli/dist/index.js",
    "--no-definitely-typed",
  );
});

test("only the generator and the command need another package", async () => {
  const { cwd } = await installed("tarball");
  const alone = folder("alone");
  fs.cpSync(join(cwd, INSTALLED), join(alone, INSTALLED), { recursive: true });
  const load = (entry) =>
    run(["node", "--input-type=module", "--eval", `import "${entry}"`], {
      cwd: alone,
    });
  for (const entry of ENTRIES.filter((name) => !/codegen|cli/.test(name))) {
    await load(entry);
  }
  await assert.rejects(load("@ordkey/ordkey/codegen"), /Cannot find package/);
});

test("a bundler drops what is unused, but keeps the worker's entry", async () => {
  const { cwd, exec } = await installed("tarball");
  const bundle = (text) => {
    fs.writeFileSync(join(cwd, "entry.js"), text);
    return exec(ESBUILD, "entry.js", "--bundle", "--format=esm", "--minify");
  };
  const unused = `import { ByteData } from "@ordkey/ordkey";
    import { Vat } from "@ordkey/ordkey/vat";`;
  assert.equal(await bundle(unused), "");
  const worker = `import "./${INSTALLED}/dist/src/vat/worker.js";`;
  assert.match(await bundle(worker), /postMessage/);
});

test("the runtime is one module, of which a bundler keeps only what is used", async () => {
  const { cwd, exec } = await installed("tarball");
  const struct = join(ROOT, "bench/footprint/keys.ts");
  fs.copyFileSync(struct, join(cwd, "struct.ts"));
  const flags = [
    "--bundle",
    "--format=esm",
    "--minify",
    "--metafile=meta.json",
  ];
  await exec(ESBUILD, "struct.ts", "--outfile=struct.min.js", ...flags);
  const { inputs, outputs } = JSON.parse(
    fs.readFileSync(join(cwd, "meta.json"), "utf8"),
  );
  assert.deepEqual(Object.keys(inputs).map((path) => basename(path)).sort(), [
    "runtime.js",
    "runtime.merged.js",
    "struct.ts",
  ]);
  const { code: unmerged } = await bundleStruct().finally(stop);
  assert.ok(outputs["struct.min.js"].bytes < unmerged.length * 1.02);
});

test("Deno and Node generate the same text, for every type", async () => {
  const { read } = await installed("tarball");
  const cwd = folder("on-deno");
  addFixtures(cwd);
  await run([...ORDKEY, "generate", "every_type.yaml"], { cwd });
  const byDeno = fs.readFileSync(join(cwd, "every_type.ts"), "utf8");
  assert.equal(read("every_type.ts"), byDeno);
});

test("the command takes Temporal from a polyfill beside it, or asks for one", async () => {
  const { cwd: source } = await installed("tarball");
  const cwd = folder("temporal");
  const add = (name, from) =>
    fs.cpSync(fs.realpathSync(from), join(cwd, "node_modules", name), {
      recursive: true,
    });
  for (const name of ["@ordkey/ordkey", "yaml"]) {
    add(name, join(source, "node_modules", name));
  }
  const encodings = { At: { type: "instant" }, Log: { type: "At[]" } };
  writeJson(cwd, "keys.json", { namespace: "urn:example:log", encodings });
  writeJson(cwd, "rows", "2026-01-31T12:00:00Z");
  const ordkey = (
    command,
    ...args
  ) => ["node", `${INSTALLED}/dist/cli/mod.js`, command, "keys.json", ...args];

  if (await run(["node", "-p", "typeof Temporal"], { cwd }) === "undefined\n") {
    for (const command of ["encode", "decode", "explain"]) {
      assert.deepEqual(await attempt(ordkey(command, "Log"), { cwd }), {
        status: 1,
        stdout: "",
        stderr:
          "Cannot use Log: its values need Temporal, which this runtime lacks; install the package temporal-polyfill beside ordkey\n",
      });
    }
  }

  const polyfill = fs.realpathSync(
    join(ROOT, "node_modules/temporal-polyfill"),
  );
  fs.symlinkSync(
    polyfill,
    join(cwd, "node_modules/temporal-polyfill"),
    "junction",
  );
  const key = await run(ordkey("encode", "At", "rows", "--sort"), { cwd });
  const explained = await run(ordkey("explain", "At", key.trim()), { cwd });
  assert.match(explained, /"2026-01-31T12:00:00Z"/);
});
