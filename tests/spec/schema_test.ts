import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { SPEC_KEYS } from "../../codegen/spec/check.ts";
import { COLLECTION_KEYS } from "../../codegen/spec/collection.ts";
import { ENTRY_KEYS } from "../../codegen/spec/headings.ts";
import { INDEX_KEYS } from "../../codegen/spec/indexes.ts";
import { MEMBER_KEYS, PART_KEYS } from "../../codegen/spec/members.ts";
import { ROW_FIELD_KEYS } from "../../codegen/spec/row_fields.ts";
import { schemaText } from "../../codegen/spec/schema.ts";
import { randomSpec } from "../support/random_spec.ts";
import { CHECKOUT } from "../support/requirements.ts";
import { LOCAL_FAULTS } from "./invalid_specs.ts";
import { faultsOf, TRACKER, yaml } from "./support.ts";

const shipped = fs.readFileSync(join(CHECKOUT, "spec.schema.json"), "utf8");
const schema = JSON.parse(shipped);
const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);

test("spec.schema.json is current", () => {
  assert.equal(shipped, schemaText(), "run tools/generate_schema.ts");
});

test("the schema offers the keys that the checker knows", () => {
  const { entry, part, member, collection, field, index } = schema.definitions;
  const keysOf = ({ properties }) => new Set(Object.keys(properties));
  assert.deepEqual(keysOf(schema), new Set(SPEC_KEYS));
  assert.deepEqual(keysOf(entry), new Set(ENTRY_KEYS));
  assert.deepEqual(keysOf(part.then), new Set(PART_KEYS));
  assert.deepEqual(keysOf(member.then), new Set(MEMBER_KEYS));
  assert.deepEqual(keysOf(collection), new Set(COLLECTION_KEYS));
  assert.deepEqual(keysOf(field.then), new Set(ROW_FIELD_KEYS));
  assert.deepEqual(keysOf(index.then), new Set(INDEX_KEYS));
});

test("the schema accepts what the checker accepts", () => {
  const unusual = yaml(
    "Größe: { enum: [no, null, 007, 7, true], doc: 1 }",
    "注文: { enum: { a: '1', b: 0x10 }, prefix: '7', id: 'urn:ab:c[]' }",
    "A: { type: long, min: '-9007199254740993', max: 1e3, doc: }",
    "B: { type: ' Größe ? [] asc', convert: 'npm:money#cents' }",
    "C: { union: { __proto__: { type: bytes(4), doc: x } } }",
    "E: { enum: [a, { name: b, was: c }] }",
    "F: { enum: { a: { number: 3, was: b } } }",
    "G: { struct: { a: { type: int, was: 7 } } }",
    "D: { tuple: ['urn:fdc:permazen.io:2020:int[][] desc'] }",
  );
  const random = Array.from({ length: 60 }, (_, seed) => randomSpec(seed).text);
  for (const text of [unusual, TRACKER, ...random]) {
    assert.deepEqual(faultsOf(text), []);
    assert.ok(isValid(parse(text)), JSON.stringify(isValid.errors));
  }
});

test("the schema refuses each fault that shows in one place", () => {
  assert.deepEqual(LOCAL_FAULTS.filter(([text]) => isValid(parse(text))), []);
});
