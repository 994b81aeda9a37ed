import assert from "node:assert/strict";
import { test } from "node:test";
import {
  DefaultEncodingRegistry,
  EncodingId,
  enumOf,
  IntEncoding,
  JavaUUIDEncoding,
  SimpleEncodingRegistry,
  StringEncoding,
  UUIDEncoding,
} from "@ordkey/ordkey";
import { hex } from "../support/laws.ts";

const PREFIX = "urn:fdc:permazen.io:2020:";
const registry = new DefaultEncodingRegistry();

test("an alias, an id and its text find the same encoding", () => {
  const int = registry.getEncoding("int");
  assert.ok(int instanceof IntEncoding);
  assert.equal(registry.getEncoding(PREFIX + "int"), int);
  assert.equal(registry.getEncoding(new EncodingId(PREFIX + "int")), int);
  assert.equal(registry.getEncoding("urn:ordkey:2026:bytes(4)").fixedWidth, 4);
  assert.equal(registry.getEncoding("urn:ordkey:2026:bytes(0)"), undefined);
});

test("any word is an alias, registered or not", () => {
  for (const alias of ["int", "Unknown", "a-b_9", "7", "x[][]"]) {
    assert.equal(`${registry.idForAlias(alias)}`, PREFIX + alias);
    assert.equal(registry.aliasForId(PREFIX + alias), alias);
  }
  assert.equal(registry.getEncoding("Unknown[]"), undefined);
});

test("an id with no alias is its own", () => {
  for (const id of ["urn:example:Key[]", PREFIX + "a.b", PREFIX + "-a"]) {
    assert.equal(registry.aliasForId(new EncodingId(id)), id);
    assert.equal(`${registry.idForAlias(id)}`, id);
  }
});

test("what is neither an alias nor an id is refused", () => {
  for (
    const text of [
      "",
      "-a",
      "a-",
      "a b",
      "a.b",
      "int[",
      "[]",
      "int\n",
      "urn:EX:a",
      "urn:ex:",
      7,
      null,
    ]
  ) {
    assert.throws(() => registry.getEncoding(text), /as an encoding id/);
    assert.throws(() => registry.idForAlias(text), /as an encoding id/);
  }
});

test("no name reaches a prototype", () => {
  const own = new DefaultEncodingRegistry();
  for (const name of ["__proto__", "constructor", "toString"]) {
    assert.equal(own.getEncoding(name), undefined);
    assert.equal(own.getEncoding(`${name}[]`), undefined);
    assert.deepEqual(own.getEncodings(name), []);
    const added = new IntEncoding(PREFIX + name);
    assert.ok(own.add(added));
    assert.equal(own.getEncoding(name), added);
    assert.equal(registry.getEncoding(name), undefined);
  }
});

test("a value type finds its one encoding, or lists the candidates", () => {
  assert.equal(
    registry.getEncodingForType("Period"),
    registry.getEncoding("Period"),
  );
  assert.deepEqual(
    registry.getEncodings("boolean").map(String),
    [PREFIX + "boolean", PREFIX + "Boolean"],
  );
  assert.throws(
    () => registry.getEncodingForType("Date"),
    /ambiguous; choose among urn:ordkey:2026:date, Date$/,
  );
  assert.throws(
    () => registry.getEncodingForType("Map"),
    /"Map": it is unknown; the value types are Date, .*number/,
  );
  assert.throws(
    () => registry.getEncodings(Date),
    /expected a value type's name/,
  );
});

test("making an array registers nothing", () => {
  const array = registry.getEncoding("Period[]");
  assert.equal(registry.getEncoding("Period[]"), array);
  assert.equal(array.valueType, "Period[]");
  assert.deepEqual(registry.getEncodings("Period[]"), []);
});

test("add accepts an equal encoding twice, and no other under its id", () => {
  const own = new SimpleEncodingRegistry();
  const status = (...names) => enumOf(names).withEncodingId("urn:example:S");
  assert.equal(own.add(status("a", "b")), true);
  assert.equal(own.add(status("a", "b")), false);
  assert.throws(() => own.add(status("b", "a")), /a different encoding/);
  assert.throws(
    () => own.add(new IntEncoding("urn:example:S[]")),
    /a different encoding/,
  );
  assert.throws(() => own.add(enumOf(["a"])), /anonymous/);
  assert.throws(() => own.add({}), /as an Encoding/);
  assert.equal(hex(own.getEncoding("urn:example:S[]").encode(["b"])), "010100");
});

test("a plain registry starts empty and has no aliases", () => {
  const own = new SimpleEncodingRegistry();
  assert.equal(own.getEncoding(PREFIX + "int"), undefined);
  own.add(new IntEncoding());
  assert.throws(() => own.getEncoding("int"), /as an encoding id/);
  assert.equal(own.aliasForId(PREFIX + "int"), PREFIX + "int");
  // The object-array rule would give other bytes than this id stands for.
  assert.equal(own.getEncoding(PREFIX + "int[]"), undefined);
});

test("equality takes the id and the layout", () => {
  const string = registry.getEncoding("String");
  const file = registry.getEncoding("File");
  assert.ok(string.equals(new DefaultEncodingRegistry().getEncoding("String")));
  assert.ok(!string.equals(file));
  assert.ok(string.equals(file.withEncodingId(string.id)));
  assert.ok(!string.equals(new StringEncoding().withEncodingId(string.id)));
  assert.equal(string.withEncodingId(null).id, null);
});

test("the two UUID encodings differ in the top bit of each half", () => {
  const uuid = "00112233-4455-6677-8899-aabbccddeeff";
  assert.equal(hex(new UUIDEncoding().encode(uuid)), uuid.replaceAll("-", ""));
  assert.equal(
    hex(new JavaUUIDEncoding().encode(uuid)),
    "80112233445566770899aabbccddeeff",
  );
});
