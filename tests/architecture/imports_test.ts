import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { isRelative } from "../../tools/npm/references.js";
import { pathOf, readSources, ROOT } from "../../tools/npm/sources.js";
import { cycles, importsOutOfOrder } from "./rules.ts";

const FILES = ["src", "codegen", "cli"].flatMap((folder) =>
  fs.readdirSync(join(ROOT, folder), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
).concat("mod.ts");

const REFERENCES = [...readSources(FILES)].flatMap(([from, { references }]) =>
  references.map((reference) => ({ from, ...reference }))
);
const IMPORTS = REFERENCES.filter(({ specifier }) => isRelative(specifier))
  .map(({ from, specifier, kind }) => ({
    from,
    to: pathOf(specifier, from),
    kind,
  }));

test("imports follow the order of the layers", () => {
  assert.deepEqual(importsOutOfOrder(IMPORTS), []);
});

test("no files or folders import one another in a cycle, even for types", () => {
  // A worker's entry is started, not imported.
  assert.deepEqual(cycles(IMPORTS.filter(({ kind }) => kind !== "url")), []);
});

test("the library loads no package or node: module; the tools add three packages", () => {
  const isAllowed = ({ from, specifier, kind }) =>
    /^(codegen|cli)\//.test(from)
      ? /^(node:.*|csv-parse(\/sync)?|ts-morph|yaml)$/.test(specifier)
      : specifier.startsWith("node:") && kind === "type";
  const foreign = REFERENCES.filter(({ specifier }) => !isRelative(specifier));
  assert.deepEqual(foreign.filter((reference) => !isAllowed(reference)), []);
});

test("every source file is reached from an export or from the built-ins' generator", () => {
  const reached = new Set([
    ...readSources().keys(),
    ...readSources(["tools/generate_builtins.ts"]).keys(),
  ]);
  assert.deepEqual(FILES.filter((path) => !reached.has(path)), []);
});

/** `"a b, c d"`: a imports b, and c imports d. */
const parse = (text) =>
  text.split(", ").map((pair) => pair.split(" "))
    .map(([from, to]) => ({ from, to }));

test("the order refuses imports downwards, sideways and of unknown places", () => {
  const wrong = parse(
    "src/wire/a.ts src/encoding/b.ts, src/vat/a.ts src/stores/b.ts, " +
      "cli/a.ts mod.ts, cli/a.ts tools/b.ts, src/new/a.ts src/bytes/b.ts",
  );
  assert.equal(importsOutOfOrder(wrong).length, wrong.length);
  const right = parse("cli/a.ts src/vat/b.ts, cli/a.ts cli/keys/b.ts");
  assert.deepEqual(importsOutOfOrder(right), []);
});

test("cycles are found among files, and among folders whose files have none", () => {
  assert.deepEqual(cycles(parse("z a, a b, b c, c a")), [
    "a imports b, b imports c, c imports a",
  ]);
  assert.deepEqual(cycles(parse("s/x/a s/y/b, s/y/c s/x/d")), [
    "s/x/a imports s/y/b, s/y/c imports s/x/d",
  ]);
  assert.deepEqual(cycles(parse("mod x/a, x/a base, mod base")), []);
});
