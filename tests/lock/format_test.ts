import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { test } from "node:test";
import { FileError } from "@ordkey/ordkey/codegen";
import { formatLock } from "../../codegen/lock/format.ts";
import { readLock } from "../../codegen/lock/read.ts";
import { yaml } from "../spec/support.ts";
import { inFolder } from "../support/cli.ts";
import { randomSpec } from "../support/random_spec.ts";
import { relock } from "./support.ts";

const ENTRIES = [
  "S: { prefix: 7, doc: Left out., struct: { b: 'E?[] desc', größe: uuid } }",
  "E: { enum: { y: 300, x: 1 } }",
  "U: { union: { one: 'urn:fdc:permazen.io:2020:int[]' } }",
  "L: { type: long, min: -1, max: 9007199254740993, convert: ./m.ts#cents }",
];

/** Released files look like this, so it must never change. */
const VERSION_1 = `{
  "version": 1,
  "encodings": {
    "urn:example:shop:E": {
      "name": "E",
      "enum": [
        { "name": "x", "number": 1 },
        { "name": "y", "number": 300 }
      ]
    },
    "urn:example:shop:L": {
      "name": "L",
      "type": "long",
      "min": "-1",
      "max": "9007199254740993",
      "convert": "./m.ts#cents"
    },
    "urn:example:shop:S": {
      "name": "S",
      "prefix": 7,
      "struct": [
        { "name": "b", "type": "<urn:example:shop:E>?[] desc" },
        {
          "name": "größe",
          "type": "uuid"
        }
      ]
    },
    "urn:example:shop:T": {
      "name": "T",
      "removed": true,
      "prefix": "t",
      "tuple": [
        { "type": "bytes(4)" }
      ]
    },
    "urn:example:shop:U": {
      "name": "U",
      "union": [
        { "name": "one", "type": "urn:fdc:permazen.io:2020:int[]" }
      ]
    }
  }
}
`;

const reread = (content) =>
  inFolder(
    { lock: content },
    ({ path }) => formatLock(readLock(join(path, "lock"))),
  );

test("version 1 is frozen, and does not depend on the order of entries", () => {
  const first = relock("", yaml("T: { prefix: t, tuple: [bytes(4)] }"));
  assert.equal(relock(first, yaml(...ENTRIES)), VERSION_1);
  assert.equal(relock(first, yaml(...ENTRIES.toReversed())), VERSION_1);
});

test("a lock accepts its own spec, and stays the same", () => {
  for (let seed = 0; seed < 100; seed++) {
    const { text } = randomSpec(seed);
    const lock = relock("", text);
    assert.equal(relock(lock, text), lock);
  }
});

test("a lock survives formatters, editors and Windows", async () => {
  for (
    const content of [
      JSON.stringify(JSON.parse(VERSION_1)),
      `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`,
      Buffer.from(`\ufeff${VERSION_1}`, "utf16le"),
    ]
  ) assert.equal(await reread(content), VERSION_1);
});

test("damage is named", async () => {
  const edit = (from, to) => VERSION_1.replace(from, to);
  // deno-fmt-ignore
  const cases = [
    ["", "it is empty"],
    [VERSION_1.slice(0, 300), "it is not JSON"],
    [Buffer.from(VERSION_1, "latin1"), "is not UTF-8"],
    [edit('  "enc', '<<<<<<< ours\n  "enc'), "merge conflict on line 3"],
    ["null", "the file must be an object"],
    ["{}", '"version" must be 1 to 2'],
    ['{ "version": 1 }', '"encodings" must be an object'],
    ['{ "version": 1, "encodings": {} }', '"encodings" is empty'],
    [edit('"version": 1', '"version": 3'), "version 3, and this ordkey knows only versions up to 2"],
    [edit('shop:L"', 'shop:U"'), 'has the key "urn:example:shop:U" twice'],
    [edit("urn:example:shop:L", "L"), 'the id "L" must be a URN'],
    [edit('"prefix": 7', '"prefx": 7'), 'S has the unknown key "prefx"'],
    [edit('"prefix": 7', '"prefix": -7'), "S.prefix must be an integer"],
    [edit('"removed": true', '"removed": false'), "T.removed must be true"],
    [edit('"name": "E",', ""), "E.name must be a text"],
    [edit(/,\s*"union": \[[^}]*\}\s*\]/, ""), "U has no layout"],
    [edit('{ "type": "bytes(4)" }', ""), "T.tuple must be a list that is not empty"],
    [edit("300", "1"), "E.enum[1].number must be unique"],
    [edit("größe", "b"), "S.struct[1].name must be unique"],
    [edit('"uuid"', '"guid"'), 'S.struct[1].type is the unknown type "guid"'],
    [edit("[] desc", "[] down"), "must be a type expression"],
    [edit("shop:E>", "shop:X>"), 'uses "urn:example:shop:X", whose layout is missing'],
    [edit("shop:E>", "shop:S>"), "S contains itself"],
    [edit('"-1"', '"0.5"'), "L.min must be a number of the entry's type"],
    [edit("#cents", "#"), "L.convert must be a module"],
  ];
  for (const [content, cause] of cases) {
    await assert.rejects(reread(content), (error) => {
      assert.ok(error instanceof FileError, error);
      assert.ok(error.message.includes(cause), error.message);
      return true;
    });
  }
});
