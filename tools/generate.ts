// Writes every generated file of the repository or, with --check, lists the
// stale ones and fails.

import fs from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import { generateBuiltins } from "./generate_builtins.ts";
import { unicodeTables } from "./generate_unicode.ts";
import { drawChart } from "./performance/chart.ts";
import { readResults } from "./performance/results.ts";
import { withTables } from "./performance/tables.ts";

/** The frozen fixture of tests/frozen is left out on purpose. */
const SPECS = [
  "bench/footprint/keys.yaml",
  "bench/keys/keys.yaml",
  "bench/stores/keys.yaml",
  "examples/cities/keys.yaml",
  "examples/tracker/keys.yaml",
  "tests/collections/suite/keys.yaml",
  "tests/stores/suite/keys.yaml",
];

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
const changed: string[] = [];

function update(path: string, text: string): void {
  if (fs.existsSync(path) && fs.readFileSync(path, "utf8") === text) return;
  changed.push(path);
  if (!check) fs.writeFileSync(path, text);
}

for (const [path, source] of generateBuiltins()) update(path, source);
update("src/collections/format/unicode.generated.ts", unicodeTables());

const results = readResults();
const page = "docs/performance.md";
update(page, withTables(fs.readFileSync(page, "utf8"), results));
update("docs/performance.svg", drawChart(results));

// These need the built-ins, which may not have existed until now.
const { schemaText } = await import("../codegen/spec/schema.ts");
const { generate } = await import("../codegen/mod.ts");

update("spec.schema.json", schemaText());
for (const spec of SPECS) {
  changed.push(...(await generate(spec, { check })).changed);
}

for (const path of changed) {
  console.log(
    check ? `${path} is stale; run deno task generate` : `Wrote ${path}`,
  );
}
if (check && changed.length > 0) process.exitCode = 1;
