import assert from "node:assert/strict";
import { test } from "node:test";
import { ByteReader, ParseContext, tupleOf } from "@ordkey/ordkey";
import { assertSame, hex, unhex } from "../support/laws.ts";
import { registry, rowsByAlias, rowsOf, valueOf } from "./recordings.ts";

const catalog = rowsOf("catalog");
const values = rowsByAlias("values");
const tuples = rowsOf("tuples");

function assertSkips(encoding, key) {
  const reader = new ByteReader(unhex(key + "7f"));
  encoding.skip(reader);
  assert.equal(reader.remain(), 1, key);
}

test("the recordings are whole", () => {
  assert.equal(catalog.length, 63);
  assert.equal([...values.values()].flat().length, 2095);
  assert.equal(tuples.length, 90);
  assert.deepEqual([...values.keys()], catalog.map(({ alias }) => alias));
});

test("each alias has its recorded id, flags and default", () => {
  for (const row of catalog) {
    const encoding = registry.getEncoding(row.alias);
    assert.deepEqual({
      alias: registry.aliasForId(encoding.id),
      id: `${encoding.id}`,
      supportsNull: encoding.supportsNull,
      hasPrefix0x00: encoding.hasPrefix0x00,
      hasPrefix0xff: encoding.hasPrefix0xff,
      fixedWidth: encoding.fixedWidth ?? null,
      defaultHex: hex(encoding.getDefaultValueBytes()),
    }, row);
    assert.equal(registry.getEncoding(row.id), encoding);
    assert.equal(
      encoding.getDefaultValue(),
      encoding.decode(unhex(row.defaultHex)),
    );
  }
});

for (const [alias, rows] of values) {
  test(`${alias} has its recorded bytes, texts and order`, () => {
    const encoding = registry.getEncoding(alias);
    const ascending = rows.map(({ text, hex: key }) => {
      const value = valueOf(encoding, text);
      assert.equal(hex(encoding.encode(value)), key, text);
      const decoded = encoding.decode(unhex(key));
      assertSame(decoded, value);
      assert.equal(decoded === null ? null : encoding.toString(decoded), text);
      const context = new ParseContext(encoding.toParseableString(decoded));
      assertSame(encoding.fromParseableString(context), value);
      assertSkips(encoding, key);
      return value;
    });
    ascending.forEach((a, i) =>
      ascending.forEach((b, j) =>
        assert.ok(
          Math.sign(encoding.compare(a, b)) === Math.sign(i - j),
          `rows ${i} and ${j}`,
        )
      )
    );
  });
}

test("tuples have their recorded bytes and texts", () => {
  for (const { encodings, texts, hex: key } of tuples) {
    const parts = encodings.map((alias) => registry.getEncoding(alias));
    const tuple = tupleOf(...parts);
    const value = parts.map((part, index) => valueOf(part, texts[index]));
    assert.equal(hex(tuple.encode(value)), key);
    assertSame(tuple.decode(unhex(key)), value);
    const text = `[ ${texts.map((each) => JSON.stringify(each)).join(", ")} ]`;
    assert.equal(tuple.toString(value), text);
    assertSame(tuple.fromString(text), value);
    assertSkips(tuple, key);
  }
});

// Where Permazen 5.2.0 breaks its own rules, the laws hold here.

test("skip passes zero and negative decimals", () => {
  const decimal = registry.getEncoding("BigDecimal");
  for (const value of ["0", "0.00", "0E-300", "-1", "-12", "-1.5E+300"]) {
    assertSkips(decimal, hex(decimal.encode(value)));
  }
});

test("base64 text is read back with any amount of padding", () => {
  const paddings = new Set();
  for (const element of ["byte", "short", "int", "long", "float", "double"]) {
    const array = registry.getEncoding(`${element}[]`);
    for (const length of [17, 18, 19, 57, 114]) {
      const value = Array.from(
        { length },
        (_, index) => element === "long" ? BigInt(-index) : 9 - index,
      );
      const text = array.toString(value);
      assert.match(text, /^([\w+/]{76}\n)*[\w+/=]{4,76}$/);
      assert.deepEqual(array.fromString(text), value);
      paddings.add(/=*$/.exec(text)[0]);
    }
  }
  assert.deepEqual([...paddings].sort(), ["", "=", "=="]);
});

test("the years -10000 and 10000 keep their signs", () => {
  const year = registry.getEncoding("Year");
  assert.equal(year.toString(-10000), "-10000");
  assert.equal(year.fromString("-10000"), -10000);
  const month = registry.getEncoding("YearMonth");
  assertSame(
    month.fromString("10000-01"),
    new Temporal.PlainYearMonth(10000, 1),
  );
});

test("arrays of wrappers follow the object-array rule", () => {
  for (
    const [alias, value, key] of [
      ["Integer[]", [1, null], "01 80 ff 00"],
      ["Boolean[]", [false, null], "0100 01ff 00"],
      ["Character[]", ["a"], "01 010061 00"],
      ["Void[]", [null, null], "01 ff ff 00"],
      ["Long[][]", [[], null], "01 0100 ff 00"],
    ]
  ) {
    const array = registry.getEncoding(alias);
    assert.equal(hex(array.encode(value)), hex(unhex(key)));
    assert.deepEqual(array.decode(unhex(key)), value);
  }
});
