import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import * as ordkey from "@ordkey/ordkey";
import { generateSource } from "@ordkey/ordkey/codegen";
import { withFiles } from "../support/generated.ts";
import { checkLaws, hex, SEED, unhex } from "../support/laws.ts";
import { CHECKOUT } from "../support/requirements.ts";
import { registry, rowsByAlias, rowsOf } from "./recordings.ts";
import { SPEC_TYPES } from "./samples.ts";

const ON_DENO = { skip: !("Deno" in globalThis) && "it runs the deno command" };
const isGenerated = (path) => path.endsWith(".generated.ts");
const read = (...path) => fs.readFileSync(join(...path), "utf8");

test("the built-ins are generated from nothing, as committed", ON_DENO, () => {
  const copy = fs.mkdtempSync(join(tmpdir(), "ordkey-builtins-"));
  const script = "tools/generate_builtins.ts";
  try {
    for (const path of ["src", "codegen", script]) {
      fs.cpSync(join(CHECKOUT, path), join(copy, path), {
        recursive: true,
        filter: (source) => !isGenerated(source),
      });
    }
    const config = join(CHECKOUT, "deno.json");
    execFileSync(process.execPath, [
      "run",
      "-A",
      "-c",
      config,
      join(copy, script),
    ]);
    const names = fs.readdirSync(join(CHECKOUT, "src/builtins")).filter(
      isGenerated,
    );
    assert.equal(names.length, 3);
    for (const name of names) {
      assert.ok(
        read(copy, "src/builtins", name) ===
          read(CHECKOUT, "src/builtins", name),
        `${name} is stale; run deno task generate`,
      );
    }
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
});

test("each alias of the catalog is an instance of a generated class", () => {
  const sources = ["types", "permazen"]
    .map((name) => read(CHECKOUT, `src/builtins/${name}.generated.ts`)).join();
  for (const { alias } of rowsOf("catalog")) {
    const { name } = registry.getEncoding(alias).constructor;
    assert.ok(sources.includes(`export class ${name} `), alias);
  }
});

/** The encodings generated for a tuple of each one of `types`. */
async function generateTuples(types) {
  const encodings = Object.fromEntries(
    types.map((type, index) => [`Key${index}`, { tuple: [type] }]),
  );
  const spec = JSON.stringify({ namespace: "urn:example:all", encodings });
  const files = { "keys.ts": await generateSource(spec) };
  const module = await withFiles(files, ({ load }) => load("keys.ts"));
  const own = new ordkey.SimpleEncodingRegistry();
  module.register(own);
  return types.map((_, index) =>
    own.getEncoding(`urn:example:all:Key${index}`)
  );
}

test("a spec can name any alias by its URN", async () => {
  const catalog = rowsOf("catalog");
  const values = rowsByAlias("values");
  const tuples = await generateTuples(catalog.map(({ id }) => id));
  catalog.forEach(({ alias }, index) => {
    for (const { text, hex: key } of values.get(alias)) {
      const value = tuples[index].fromString(`[ ${JSON.stringify(text)} ]`);
      assert.equal(hex(tuples[index].encode(value)), key);
      assert.equal(
        tuples[index].compare(tuples[index].decode(unhex(key)), value),
        0,
      );
    }
  });
});

test("a spec's type names give the built-ins' bytes", async () => {
  const names = [...SPEC_TYPES.keys()];
  const tuples = await generateTuples(names.map((name) => `${name} desc`));
  names.forEach((name, index) => {
    const [values] = SPEC_TYPES.get(name);
    const builtin = registry.getEncoding(`urn:ordkey:2026:${name}`) ??
      registry.getEncoding(name);
    for (const value of fc.sample(values, { seed: SEED, numRuns: 20 })) {
      assert.equal(
        hex(tuples[index].encode([value])),
        hex(builtin.encode(value).map((byte) => ~byte)),
      );
    }
    checkLaws(tuples[index], { arbitrary: fc.tuple(values), runs: 3 });
  });
});

const LOOKUPS = `
import { DefaultEncodingRegistry, type Encoding } from "@ordkey/ordkey";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends
  (<T>() => T extends B ? 1 : 2) ? true : false;
declare function holds<T>(): <E>(found: E) => Same<E, Encoding<T>>;

const registry = new DefaultEncodingRegistry();
export const typed: true[] = [
  holds<number>()(registry.getEncoding("int")),
  holds<bigint | null>()(registry.getEncoding("Long")),
  holds<number[] | null>()(registry.getEncoding("int[]")),
  holds<(number | null)[] | null>()(registry.getEncoding("Integer[]")),
  holds<(boolean[] | null)[] | null>()(registry.getEncoding("boolean[][]")),
  holds<Temporal.Instant | null>()(registry.getEncoding("Instant")),
  holds<Date>()(registry.getEncoding("urn:ordkey:2026:date")),
  holds<Uint8Array>()(registry.getEncoding("urn:ordkey:2026:bytes(4)")),
];
// @ts-expect-error: another name may find nothing.
registry.getEncoding("Unknown").encode(1);
`;

test("a lookup by a built-in's name is typed", ON_DENO, async () => {
  await withFiles({ "lookups.ts": LOOKUPS }, ({ complaints }) => {
    assert.equal(complaints("check"), "");
  });
});
