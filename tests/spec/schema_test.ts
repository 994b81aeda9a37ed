import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { SPEC_KEYS } from "../../codegen/spec/check.ts";
import { PART_KEYS } from "../../codegen/spec/composites.ts";
import { ENTRY_KEYS } from "../../codegen/spec/headings.ts";
import { schemaText } from "../../codegen/spec/schema.ts";
import { randomSpec } from "../support/random_spec.ts";
import { CHECKOUT } from "../support/requirements.ts";
import { LOCAL_FAULTS } from "./invalid_specs.ts";
import { faultsOf, yaml } from "./support.ts";

const shipped = fs.readFileSync(join(CHECKOUT, "spec.schema.json"), "utf8");
const schema = JSON.parse(shipped);
const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);

test("spec.schema.json is current", () => {
  assert.equal(shipped, schemaText(), "run tools/generate_schema.ts");
});

test("the schema offers the keys that the checker knows", () => {
  const { entry, part } = schema.definitions;
  const keysOf = ({ properties }) => new Set(Object.keys(properties));
  assert.deepEqual(keysOf(schema), new Set(SPEC_KEYS));
  assert.deepEqual(keysOf(entry), new Set(ENTRY_KEYS));
  assert.deepEqual(keysOf(part.then), new Set(PART_KEYS));
});

test("the schema accepts what the checker accepts", () => {
  const unusual = yaml(
    "Größe: { enum: [no, null, 007, 7, true], doc: 1 }",
    "注文: { enum: { a: '1', b: 0x10 }, prefix: '7', id: 'urn:ab:c[]' }",
    "A: { type: long, min: '-9007199254740993', max: 1e3, doc: }",
    "B: { type: ' Größe ? [] asc', convert: 'npm:money#cents' }",
    "C: { union: { __proto__: { type: bytes(4), doc: x } } }",
    "D: { tuple: ['urn:fdc:permazen.io:2020:int[][] desc'] }",
  );
  const random = Array.from({ length: 60 }, (_, seed) => randomSpec(seed).text);
  for (const text of [unusual, ...random]) {
    assert.deepEqual(faultsOf(text), []);
    assert.ok(isValid(parse(text)), JSON.stringify(isValid.errors));
  }
});

test("the schema refuses each fault that shows in one place", () => {
  assert.deepEqual(LOCAL_FAULTS.filter(([text]) => isValid(parse(text))), []);
});
