// Inputs near the stated limits, under a cap on the heap.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inFolder } from "../support/cli.ts";
import { slow } from "../support/requirements.ts";

const CAP = "--max-old-space-size=512";
const env = { NODE_OPTIONS: CAP, DENO_V8_FLAGS: CAP };

const repeat = (count, line) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

const specOf = (entries) => ({
  "keys.yaml": `namespace: urn:example:big\nencodings:\n${entries}`,
});

test("a spec of 10,000 entries generates", slow(), () => {
  const entry = (at) =>
    `  E${at}: { prefix: ${at + 1}, struct: { a: int, b: string desc } }`;
  return inFolder(specOf(repeat(10_000, entry)), async (folder) => {
    const { status, stderr } = await folder.run(["generate", "keys.yaml"], {
      env,
    });
    assert.equal(status, 0, stderr);
    assert.match(folder.read("keys.ts"), /export const E9999\b/);
  });
});

test("a struct of 100,000 fields generates", slow(), () => {
  const fields = repeat(100_000, (at) => `      f${at}: int`);
  return inFolder(specOf(`  Wide:\n    struct:\n${fields}`), async (folder) => {
    const { status, stderr } = await folder.run(["generate", "keys.yaml"], {
      env,
    });
    assert.equal(status, 0, stderr);
    assert.match(folder.read("keys.ts"), /\bf99999\b/);
  });
});

test("explain reaches the bottom of 62 nested arrays", () => {
  const arrays = repeat(62, (at) => `  E${at + 1}: { type: "E${at}[]" }`);
  return inFolder(specOf(`  E0: { type: int }\n${arrays}`), async (folder) => {
    const run = (command, input) =>
      folder.run([command, "keys.yaml", "E62"], { input });
    const key = await run("encode", `${"[".repeat(62)}7${"]".repeat(62)}`);
    assert.match((await run("explain", key.stdout)).stdout, /E0 +7$/m);
  });
});

test("an integer of 15 million digits is refused by its length", () =>
  inFolder(specOf("  Big: { type: bigint }\n"), async (folder) => {
    const { stderr } = await folder.run(["encode", "keys.yaml", "Big"], {
      input: "1".repeat(15_000_000),
    });
    assert.match(stderr, /line 1: .*expected at most \d+ digits/);
  }));
