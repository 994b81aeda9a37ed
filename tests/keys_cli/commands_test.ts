import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { escapeControls } from "../../cli/values/scanner.ts";
import { entryEncoding } from "../../codegen/codecs.ts";
import { inFolder } from "../support/cli.ts";
import { entryValues, randomSpec, specOf } from "../support/random_spec.ts";
import {
  failureOf,
  lines,
  ORDER,
  ORDER_KEY,
  outputOf,
  run,
  SPEC,
} from "./support.ts";

test("encode and decode read a file, and write none", () =>
  inFolder(
    { "keys.yaml": SPEC, "in.jsonl": ORDER, "in.hex": ORDER_KEY },
    async (folder) => {
      const on = (command, file) =>
        outputOf(folder.run([command, "keys.yaml", "OrderKey", file]));
      assert.equal(await on("encode", "in.jsonl"), `${ORDER_KEY}\n`);
      assert.equal(await on("decode", "in.hex"), `${ORDER}\n`);
      assert.deepEqual(folder.list(), ["in.hex", "in.jsonl", "keys.yaml"]);
    },
  ));

test("a converter's module is not run, and its stored values are used", () =>
  inFolder({
    "keys.yaml": `${SPEC}  Money: { type: long, convert: ./money.ts }\n`,
    "money.ts": 'throw new Error("It was run");',
  }, async (folder) => {
    const running = folder.run(["encode", "keys.yaml", "Money"], {
      input: '"5"',
    });
    assert.equal(await outputOf(running), "84\n");
  }));

test("decode takes hex as databases and dumps print it", async () => {
  const spellings = [
    ORDER_KEY.toUpperCase(),
    `0x${ORDER_KEY}`,
    `\\x${ORDER_KEY}`,
    `X'${ORDER_KEY}'`,
    " 07 61636d6500 03fe6489255877 01 ff\r",
  ];
  assert.equal(
    await outputOf(run("decode", "OrderKey", lines([...spellings, ""]))),
    lines(spellings.map(() => ORDER)),
  );
});

test("a bad line is named after the lines before it are written", async () => {
  const rows = [ORDER, "", ORDER.replace("paid", "payed"), ORDER];
  const encoded = await run("encode", "OrderKey", lines(rows));
  assert.equal(encoded.stdout, `${ORDER_KEY}\n`);
  assert.match(
    await failureOf(encoded),
    /^standard input, line 3: Cannot encode OrderKey\.status: .*"payed"$/,
  );
  const keys = [ORDER_KEY, "", ORDER_KEY.slice(0, 16)];
  const decoded = await run("decode", "OrderKey", lines(keys));
  assert.equal(decoded.stdout, `${ORDER}\n`);
  assert.match(
    await failureOf(decoded),
    /^standard input, line 3: Cannot decode OrderKey\.placed at byte \d+: the key is cut short$/,
  );
});

test("bad hex, a missing file and a misspelt entry are named", async () => {
  assert.match(
    await failureOf(run("decode", "Int", "7g")),
    /line 1: .*expected hex, got "g"/,
  );
  assert.match(
    await failureOf(run("decode", "Int", "7")),
    /an odd number of digits/,
  );
  assert.equal(
    await failureOf(run("encode", "Int", "", "absent.jsonl")),
    "Cannot read absent.jsonl: there is no such file",
  );
  assert.equal(
    await failureOf(run("encode", "Int", "", ".")),
    "Cannot read .: it is a folder",
  );
  assert.match(
    await failureOf(run("encode", "Orderkey", ""), 2),
    /did you mean "OrderKey"/,
  );
});

test("the keys of random specs come back from their JSON", async () => {
  for (let seed = 1; seed <= 5; seed++) {
    const { document } = randomSpec(seed, 30);
    const names = Object.keys(document.encodings);
    document.encodings.Any = {
      union: Object.fromEntries(names.map((name) => [name, name])),
    };
    const entry = specOf(document).entries.at(-1);
    const encoding = entryEncoding(entry);
    const keys = lines(
      fc.sample(entryValues(entry), { seed, numRuns: 600 })
        .map((value) => Buffer.from(encoding.encode(value)).toString("hex")),
    );
    await inFolder(
      { "keys.json": JSON.stringify(document) },
      async (folder) => {
        const on = (command, input) =>
          outputOf(folder.run([command, "keys.json", "Any"], { input }));
        const rows = await on("decode", keys);
        // A tool that parses and prints the rows must lose nothing either.
        const rewritten = rows.split("\n").slice(0, -1).map((row) =>
          JSON.stringify(JSON.parse(row))
        );
        assert.equal(escapeControls(lines(rewritten)), rows);
        assert.equal(await on("encode", rows), keys);
        const tables = await on("explain", keys);
        const shown = [...tables.matchAll(/^ *\d+ {2}([\da-f]+)/gm)].map((
          row,
        ) => row[1]);
        assert.equal(shown.join(""), keys.replaceAll("\n", ""));
      },
    );
  }
});
