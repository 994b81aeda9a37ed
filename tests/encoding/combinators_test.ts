import assert from "node:assert/strict";
import { test } from "node:test";
import {
  arrayOf,
  BooleanEncoding,
  converted,
  descending,
  DoubleEncoding,
  enumOf,
  fixedBytes,
  IntEncoding,
  nullable,
  SimpleEncodingRegistry,
  StringEncoding,
  structOf,
  tupleOf,
  unionOf,
} from "@ordkey/ordkey";
import { checkLaws, unhex } from "../support/laws.ts";

const int = new IntEncoding();
const string = new StringEncoding();

test("nullable marks values only if they may start with ff", () => {
  checkLaws(nullable(int), { keys: [[0, "7f"], [null, "ff"]] });
  checkLaws(nullable(new DoubleEncoding()), {
    keys: [[NaN, "01 fff8000000000000"], [null, "ff"]],
  });
  checkLaws(descending(nullable(string)), {
    keys: [[null, "00"], ["a", "9eff"], ["", "ff"]],
  });
  checkLaws(nullable(descending(string)), {
    keys: [["a", "01 9eff"], ["", "01 ff"], [null, "ff"]],
  });
});

test("arrayOf marks elements only if they may start with 00", () => {
  checkLaws(arrayOf(int), {
    keys: [[[], "00"], [[0], "7f00"], [[0, 0], "7f7f00"], [[1], "8000"]],
    invalid: [new Array(1), "a", Int32Array.of(1), { length: 0 }],
  });
  checkLaws(arrayOf(nullable(string)), {
    keys: [[[], "00"], [[""], "010000"], [[null], "01ff00"]],
  });
});

test("tupleOf and structOf join their parts", () => {
  checkLaws(tupleOf(string, int), {
    keys: [[["a", 1], "6100 80"], [["aa", 0], "616100 7f"]],
    invalid: [["a"], ["a", 1, 2], { 0: "a", 1: 1, length: 2 }],
  });
  const Flagged = structOf({
    on: new BooleanEncoding(),
    note: nullable(string),
  });
  checkLaws(Flagged, {
    keys: [[{ on: false, note: null }, "00ff"], [
      { on: true, note: "" },
      "0100",
    ]],
    invalid: [{ on: true }, "on"],
  });
  assert.deepEqual(
    Flagged.encode({ on: true, note: null, other: 1 }),
    unhex("01ff"),
  );
});

test("enumOf and unionOf sort by number", () => {
  checkLaws(enumOf({ b: 1, a: 300 }), {
    keys: [["b", "01"], ["a", "fb31"]],
    invalid: ["c", 1, "constructor", "__proto__"],
  });
  checkLaws(unionOf({ text: string, count: nullable(int) }), {
    keys: [[{ case: "text", value: "z" }, "00 7a00"], [{
      case: "count",
      value: null,
    }, "01 ff"]],
    invalid: [{ case: "text", value: 1 }, { case: "toString", value: 1 }, {
      case: "count",
    }],
  });
});

const cents = {
  toStored({ euros }) {
    if (typeof euros !== "number") {
      throw new TypeError("euros must be a number");
    }
    return euros * 100;
  },
  fromStored: (stored) => ({ euros: Math.trunc(stored / 100) }),
};

test("converted keeps the laws, even if the converter would lose something", () => {
  const Price = converted(nullable(int), cents);
  checkLaws(Price, {
    keys: [[{ euros: 1 }, "e3"], [null, "ff"]],
    invalid: [{}, { euros: 1e9 }],
  });
  assert.throws(
    () => Price.decode(int.encode(150)),
    /not in its canonical form/,
  );
  assert.throws(
    () => structOf({ price: Price }).encode({ price: {} }),
    (error) =>
      error.message === "Cannot encode object.price: euros must be a number" &&
      error.cause instanceof TypeError,
  );
  assert.ok(Price.equals(converted(nullable(int), cents)));
  assert.ok(!Price.equals(converted(nullable(int), { ...cents })));
});

test("a converter's own text is made fit for XML", () => {
  const Price = converted(int, {
    ...cents,
    format: ({ euros }) => `\0${euros}`,
    parse: (text) => ({ euros: +text.slice(1) }),
  });
  checkLaws(Price, { values: [{ euros: 2 }] });
  assert.equal(Price.toString({ euros: 2 }), "\\u00002");
  assert.throws(() => Price.fromString("_1e9"), { name: "DecodeError" });
});

test("combinators refuse what could not keep the laws", () => {
  const mistakes = [
    [() => nullable(descending(nullable(int))), /already has null/],
    [() => tupleOf(), /empty/],
    [() => structOf({}), /empty/],
    [() => structOf({ b: int, 1: int }), /"1" in its place/],
    [() => unionOf({ ["__proto__"]: int }), /"__proto__"/],
    [() => structOf({ a: IntEncoding }), /as an Encoding/],
    [() => enumOf([]), /empty/],
    [() => enumOf(["a", "a"]), /twice/],
    [() => enumOf({ a: 1, b: 1 }), /twice/],
    [() => enumOf({ a: -1 }), /needs an integer/],
    [() => fixedBytes(0), /expected 1 to/],
    [() => converted(int, {}), /toStored and fromStored/],
  ];
  for (const [mistake, message] of mistakes) {
    assert.throws(mistake, { name: "TypeError", message });
  }
});

test("a simple registry starts empty, and keeps one encoding under an id", () => {
  const registry = new SimpleEncodingRegistry();
  const id = "urn:example:Pair";
  assert.equal(registry.getEncoding(int.id), undefined);
  assert.throws(() => registry.getEncoding("int"), /as an encoding id/);
  assert.throws(() => registry.add(tupleOf(int, int)), /anonymous/);
  assert.equal(registry.add(tupleOf(int, int).withEncodingId(id)), true);
  assert.equal(registry.add(tupleOf(int, int).withEncodingId(id)), false);
  assert.throws(
    () => registry.add(tupleOf(int, string).withEncodingId(id)),
    /different encoding/,
  );
  assert.throws(
    () => registry.add(int.withEncodingId(`${id}[]`)),
    /different encoding/,
  );
  checkLaws(registry.getEncoding(`${id}[][]`), {
    keys: [[[[[0, 1]], null], "01 7f80 00 01ff 00"], [null, "ff"]],
  });
  assert.equal(registry.aliasForId(id), id);
});

test("a simple registry invents no bytes for Permazen's primitive arrays", () => {
  const registry = new SimpleEncodingRegistry();
  const boolean = new BooleanEncoding();
  registry.add(boolean);
  assert.equal(registry.getEncoding(boolean.id.getArrayId()), undefined);
});
