import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { test } from "node:test";
import { generateSource } from "@ordkey/ordkey/codegen";
import { parse } from "yaml";
import { typeText } from "../../codegen/type_text.ts";
import { loadSpec } from "../../codegen/spec/load.ts";
import { inFolder } from "../support/cli.ts";
import { check, faultsOf, yaml } from "./support.ts";

const SPEC = yaml(
  "Status:",
  "  enum: [open, größe]",
  "OrderKey:",
  "  doc: |",
  "    Orders 😀,",
  "    newest first.",
  "  prefix: 7",
  "  struct:",
  "    b: Status?[] desc",
  "    a: { type: date, doc: When. }",
);

const bodyOf = (line) => check(yaml(line)).entries[0].body;
const load = (content) =>
  inFolder({ spec: content }, ({ path }) => loadSpec(join(path, "spec")));
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) =>
  Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

test("every way of saving a spec gives the same layout", async () => {
  const expected = check(SPEC);
  // Each codec has functions of its own, which no two checks share.
  const dataOf = (spec) => JSON.parse(JSON.stringify(spec));
  assert.equal(expected.entries[1].doc, "Orders 😀,\nnewest first.");
  const texts = [
    SPEC,
    SPEC.replaceAll("\n", "\r\n"),
    SPEC.replaceAll("\n", "\r"),
    `%YAML 1.1\n---\n${SPEC}...\n`,
    JSON.stringify(parse(SPEC)),
    JSON.stringify(parse(SPEC), null, "\t").replaceAll("\n", "\r\n"),
  ];
  for (const text of texts.flatMap((text) => [text, `\ufeff${text}`])) {
    const wide = [utf16(text), utf16(text).swap16(), utf32(text)];
    for (const content of [text, ...wide, utf32(text).swap32()]) {
      assert.deepEqual(dataOf(await load(content)), dataOf(expected));
    }
  }
});

test("YAML and JSON give the same code", async () => {
  const json = JSON.stringify(parse(SPEC));
  assert.equal(await generateSource(json), await generateSource(SPEC));
});

test("bytes that are not Unicode are refused with their place and cause", async () => {
  await assert.rejects(
    load(Buffer.from(SPEC, "latin1")),
    /spec:4:20: the byte 0xf6 is not UTF-8; .* legacy code page/,
  );
  await assert.rejects(load(utf16(SPEC).subarray(0, 41)), /not valid UTF-16LE/);
});

test("names mean what was typed, in the order typed", () => {
  const names = ["no", "null", "007", "7", "1.0", "1e3", "~", "True", "0x1f"];
  const namesOf = (items) => items.map(({ name }) => name);
  const pairs = (value) => names.map((name, at) => `${name}: ${value ?? at}`);
  for (
    const items of [
      bodyOf(`A: { enum: [${names.join(", ")}] }`).cases,
      bodyOf(`A: { enum: { ${pairs().join(", ")} } }`).cases,
      bodyOf(`A: { union: { ${pairs("int").join(", ")} } }`).cases,
      bodyOf(`A: { struct: { ${pairs("int").join(", ")} } }`).fields,
    ]
  ) assert.deepEqual(namesOf(items), names);
});

test("bounds are read exactly", () => {
  const long = bodyOf("A: { type: long, min: '-1', max: 9007199254740993 }");
  assert.deepEqual([long.min, long.max], [-1n, 9007199254740993n]);
  assert.equal(bodyOf("A: { type: int, max: 1.2e3 }").max, 1200);
  assert.equal(bodyOf("A: { type: float, max: 0.1 }").max, Math.fround(0.1));
  const rounded = yaml("A: { type: int53, max: 9007199254740990.5 }");
  assert.match(faultsOf(rounded)[0], /expected an integer/);
});

test("quotes make a prefix a text", () => {
  const prefixOf = (text) =>
    check(yaml(`A: { type: int, prefix: ${text} }`)).entries[0].prefix;
  const written = ["7", "0x10", "7.0", '"7"', "no", "''"];
  assert.deepEqual(written.map(prefixOf), [7, 16, 7, "7", "no", ""]);
});

test("modifiers apply from left to right", () => {
  const { type } = bodyOf("A: { type: ' int ? [] desc' }");
  assert.equal(typeText(type), "int?[] desc");
  assert.equal(type.inner.inner.kind, "nullable");
  assert.equal(typeText(bodyOf("A: { type: int asc }").type), "int");
});
