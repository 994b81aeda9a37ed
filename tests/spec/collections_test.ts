import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { typeText } from "../../codegen/type_text.ts";
import { keyFieldType } from "../../codegen/rows.ts";
import {
  definitionText,
  keyText,
} from "../../src/collections/index_definition.ts";
import { check, rows, TRACKER } from "./support.ts";

const TYPES = `encodings:
  Tags: { type: "Name[]?" }
  Name: { type: utf8?, convert: some-package }
  Point: { struct: { x: int, meant: string? } }
  Shape: { union: { dot: Point, pair: Pair } }
  Pair: { tuple: [boolean, long desc] }
`;

const collectionOf = (text) => check(text + TYPES).collections[0];

test("a collection has its fields in their places, its key and its indexes", () => {
  const [ticket] = check(TRACKER).collections;
  assert.equal(ticket.id, "urn:example:tracker:Ticket");
  assert.equal(keyText(ticket.key), "0, 1 desc");
  assert.deepEqual(ticket.indexes.map(definitionText), [
    "[0, 3, 4 desc]",
    "[5] unique sparse",
    "[lower(each(6)) desc]",
  ]);
  assert.equal(ticket.fields[2].was, "subject");
  assert.equal(typeText(ticket.fields[7].type), "json?");
  assert.deepEqual(
    ticket.fields.map(({ retired }) => retired).indexOf(true),
    8,
  );
});

test("each and lower see through nulls and aliases", () => {
  const { fields, indexes } = collectionOf(
    rows("a: Tags, b: Name", "x: [lower(each(a)) desc, lower( b )]"),
  );
  assert.deepEqual(
    indexes[0].key.map((part) => typeText(keyFieldType(fields, part))),
    ["Name desc", "Name"],
  );
});

test("a field's own name wins over what it looks like", () => {
  const { indexes } = collectionOf(
    rows("id desc: int, each(id): int", "x: [id desc, each(id) desc]"),
  );
  assert.equal(keyText(indexes[0].key), "1, 2 desc");
});

test("a default is read by its type, and has its bytes", () => {
  for (
    const [type, written, value, hex] of [
      ["string", "007", "007", "30303700"],
      ["string?", "'null'", "null", "6e756c6c00"],
      ["int", "0x10", 16, "8f"],
      ["long", "9007199254740993", 9007199254740993n, "fd1fffffffffff89"],
      ["float", "0.1", Math.fround(0.1), "bdcccccd"],
      ["double", "-.inf", -Infinity, "000fffffffffffff"],
      ["boolean", "false", false, "00"],
      ["decimal", "12.50", "12.50", "0380236100"],
      ["date", "1970-01-01", new Date(0), "7f"],
      ["bytes", "ff", Uint8Array.of(255), "ff00"],
      ["'int?[]'", "[1, null]", [1, null], "80ff00"],
      ["Point", "{ meant: ~, x: 1 }", { x: 1, meant: null }, "80ff"],
      ["Shape", "{ case: pair, value: [true, 0] }", {
        case: "pair",
        value: [true, 0n],
      }, "010180"],
      ["json", "null", "null", "6e756c6c00"],
      [
        "json",
        "{ a: [1, x] }",
        '{"a":[1,"x"]}',
        "7b2261223a5b312c2278225d7d00",
      ],
    ]
  ) {
    const text = rows(`a: { type: ${type}, default: ${written} }`);
    const given = collectionOf(text).fields[1].default;
    assert.deepEqual(given.value, value);
    assert.equal(Buffer.from(given.bytes).toString("hex"), hex, type);
  }
});

test("null is the default of a nullable field anyway", () => {
  for (const type of ["int?", "json?", "Name"]) {
    const text = rows(`a: { type: ${type}, default: null }`);
    assert.equal(collectionOf(text).fields[1].default, undefined);
  }
});
