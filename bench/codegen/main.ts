/**
 * How the time of `generate` grows with a spec's entries. It ends at the size
 * given, 2,000 by default.
 *
 * ```sh
 * deno run -A bench/codegen/main.ts [ENTRIES]
 * deno run -A tests/support/node_build.ts bench/codegen/main.ts # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { generate } from "@ordkey/ordkey/codegen";

/** In turn, an enum and a struct of six fields that uses it. */
function specText(entries: number): string {
  const lines = Array.from(
    { length: entries },
    (_, index) =>
      index % 2 === 0
        ? `  Status${index}:\n    enum: [open, paid, shipped]`
        : `\
  Key${index}:
    doc: The orders of kind ${index}.
    prefix: ${index}
    struct:
      tenant: string
      placed: date desc
      status: Status${index - 1}
      id: uuid
      tags: utf8[]
      note: string?`,
  );
  return `namespace: urn:example:bench\nencodings:\n${lines.join("\n")}\n`;
}

/** The milliseconds of a first run, and of a check against its lock. */
async function measure(entries: number): Promise<[number, number]> {
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));
  const spec = join(folder, "keys.yaml");
  const time = async (check: boolean): Promise<number> => {
    const start = performance.now();
    const { changed } = await generate(spec, { check });
    assert.equal(changed.length, check ? 0 : 2);
    return performance.now() - start;
  };
  try {
    fs.writeFileSync(spec, specText(entries));
    return [await time(false), await time(true)];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function printRow(...cells: (string | number)[]): void {
  console.log(cells.map((cell) => `${cell}`.padStart(14)).join(""));
}

const largest = Number(process.argv[2] ?? 2000);
const [loading] = await measure(2);
console.log(`Loading the emitter, once a process: ${loading.toFixed(0)} ms`);
printRow("entries", "generate, ms", "--check, ms", "ms an entry");
for (const share of [8, 4, 2, 1]) {
  const entries = Math.ceil(largest / share);
  const [first, check] = await measure(entries);
  const each = (first / entries).toFixed(2);
  printRow(entries, first.toFixed(0), check.toFixed(0), each);
}
