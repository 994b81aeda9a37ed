import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ParseContext } from "@ordkey/ordkey";
import { SEED } from "../support/laws.ts";
import { registry } from "./recordings.ts";

const UUID = "123e4567-e89b-12d3-a456-426614174000";

/** An alias, another spelling, and the one that is written. */
const SPELLINGS = [
  ["boolean", "TRUE", "true"],
  ["int", "+007", "7"],
  ["int", "-0", "0"],
  ["long", "-0x10", "-16"],
  ["double", "1e21", "1.0E21"],
  ["double", ".5", "0.5"],
  ["double", "-0", "-0.0"],
  ["double", "5e-324", "4.9E-324"],
  ["double", "1.9999999999999998E23", "2.0E23"],
  ["float", "0.10000000149011612", "0.1"],
  ["float", "1e-45", "1.4E-45"],
  ["float", "1e39", "Infinity"],
  ["BigDecimal", "+01.50e1", "15.0"],
  ["BigDecimal", "-0.0", "0.0"],
  ["BigDecimal", "0.0000001", "1E-7"],
  ["BitSet", "[00FF]", "[ff]"],
  ["String", "\\u0041\\t\\/😀", "A\t/\\ud83d\\ude00"],
  ["UUID", UUID.toUpperCase(), UUID],
  ["InetAddress", "2001:0DB8:0:0:0:0:0:1", "2001:db8::1"],
  ["Inet6Address", "::ffff:192.0.2.1", "::ffff:c000:201"],
  ["Inet6Address", "1:2:3:4:5:6:7::", "1:2:3:4:5:6:7:0"],
  ["Date", "2026-01-31T12:00:00.000Z", "2026-01-31T12:00:00Z"],
  ["Date", "2026-01-31", "2026-01-31T00:00:00Z"],
  ["Date", "20260131T12-0130", "2026-01-31T13:30:00Z"],
  [
    "Date",
    "1900-01-01T00:09:21+00:09:21[Europe/Paris]",
    "1900-01-01T00:00:00Z",
  ],
  ["Date", "-000001-01-01T00:00:00.500Z", "-0001-01-01T00:00:00.500Z"],
  ["Instant", "2026-01-31 12:00:00,5+01", "2026-01-31T11:00:00.500Z"],
  ["LocalDate", "+010000-01-01", "+10000-01-01"],
  ["LocalTime", "12:00:00", "12:00"],
  ["LocalDateTime", "2026-01-31", "2026-01-31T00:00"],
  ["Year", "7", "0007"],
  ["YearMonth", "+010000-01", "10000-01"],
  ["MonthDay", "02-29", "--02-29"],
  ["Duration", "-PT1M0.5S", "PT-1M-0.5S"],
  ["Duration", "P1DT1.5H", "PT25H30M"],
  ["Period", "-P1Y-2M1W", "P-1Y2M-7D"],
  ["ZoneOffset", "-00:00", "Z"],
  ["OffsetTime", "12:00:00+0530", "12:00+05:30"],
  ["ZonedDateTime", "2026-01-31T12:00:00+00:00[UTC]", "2026-01-31T12:00Z"],
  ["ZonedDateTime", "2026-01-31T12:00+05:30[+05:30]", "2026-01-31T12:00+05:30"],
  [
    "ZonedDateTime",
    "2026-03-29T02:30[europe/paris]",
    "2026-03-29T03:30+02:00[Europe/Paris]",
  ],
  [
    "ZonedDateTime",
    "1900-01-01T00:00:00+00:09[Europe/Paris]",
    "1900-01-01T00:00+00:09:21[Europe/Paris]",
  ],
  ["int[]", '["1","2"]', '[ "1", "2" ]'],
  ["short[]", "AAEA\r\nAg==", '[ "1", "2" ]'],
];

test("other usual spellings are read", () => {
  for (const [alias, text, written] of SPELLINGS) {
    const encoding = registry.getEncoding(alias);
    assert.equal(encoding.toString(encoding.fromString(text)), written);
  }
});

/** An alias, and a bad text with `^` before the position at fault. */
const BAD_TEXTS = [
  ["boolean", "^yes"],
  ["int", "^"],
  ["int", "12^.5"],
  ["byte", "^128"],
  ["double", "1.5^x"],
  ["char", "^ab"],
  ["String", "ab^\\q"],
  ["String", "ab^\\u12"],
  ["BigDecimal", "1.2^.3"],
  ["BitSet", "[01^f]"],
  ["Inet4Address", "1.2.3.^256"],
  ["Inet6Address", "1::2^::3"],
  ["Date", "2026-02-^30"],
  ["Date", "2026-01-31T12:00^"],
  ["Instant", "2026-01-31T12:00^"],
  ["LocalDate", "2026-^13-01"],
  ["LocalDate", "2025-02-^29"],
  ["LocalTime", "^24:00"],
  ["MonthDay", "--02-^30"],
  ["Duration", "P^1Y"],
  ["Period", "P1Y^T1H"],
  ["Void", "^null"],
  ["int[]", '[ "1", ^null ]'],
  ["int[]", '[ "1" ^"2" ]'],
  ["int[]", '[ "1" ] ^x'],
  ["int[]", "AAAA^*"],
  ["int[]", "AAAA^"],
  ["String[]", '[ ^"a ]'],
  ["int[][]", '[ "[ \\"1^x\\" ]" ]'],
];

test("a bad text is refused with its position", () => {
  for (const [alias, marked] of BAD_TEXTS) {
    const offset = marked.indexOf("^");
    assert.throws(
      () => registry.getEncoding(alias).fromString(marked.replace("^", "")),
      { name: "DecodeError", offset, message: RegExp(`position ${offset}:`) },
      `${alias} ${marked}`,
    );
  }
});

test("a float is rounded once, from all of its digits", () => {
  const float = registry.getEncoding("float");
  const midway = "1.000000059604644775390625";
  const largest = (2 - 2 ** -23) * 2 ** 127;
  for (
    const [text, value] of [
      [midway, 1],
      [midway + "0".repeat(5000), 1],
      [midway + "0".repeat(5000) + "1", 1 + 2 ** -23],
      ["-1.00000017881393432617187499", -1 - 2 ** -23],
      ["1.000000178813934326171875", 1 + 2 ** -22],
      ["3.4028235677973366E38", largest],
      ["-3.4028235677973367E38", -Infinity],
      [`${2n ** 128n - 2n ** 103n}`, Infinity],
      [`${5n ** 150n}e-150`, 0],
      [`-${5n ** 150n}1e-151`, -(2 ** -149)],
    ]
  ) assert.equal(float.fromString(text), value, text.slice(0, 40));
});

test("no text of fewer digits identifies a float", () => {
  const float = registry.getEncoding("float");
  const powers = Array.from({ length: 277 }, (_, index) => 2 ** (index - 149));
  const random = fc.float({ min: 2 ** -149, max: 2 ** 127, noNaN: true });
  for (const value of [...powers, ...fc.sample(random, { seed: SEED })]) {
    const text = float.toString(value);
    assert.equal(float.fromString(text), value);
    const [mantissa, exponent] = Number(text).toExponential().split("e");
    const digits = mantissa.replace(".", "").slice(0, -1);
    if (digits.length < 2) continue;
    for (const shorter of [+digits, +digits + 1]) {
      const scale = exponent - digits.length + 1;
      assert.notEqual(float.fromString(`${shorter}e${scale}`), value, text);
    }
  }
});

test("an array of numbers turns to base64 after 16 elements", () => {
  const text = (alias, length, element) =>
    registry.getEncoding(alias).toString(Array(length).fill(element));
  assert.equal(
    text("byte[]", 16, -1),
    `[ ${Array(16).fill('"-1"').join(", ")} ]`,
  );
  assert.equal(text("byte[]", 17, -1), "/".repeat(22) + "8=");
  assert.equal(
    text("float[]", 18, -NaN).replace("\n", ""),
    "f8AAAH/AAAB/wAAA".repeat(6),
  );
  assert.match(text("Byte[]", 17, -1), /^\[ "-1", /);
  assert.match(text("char[]", 17, "\t"), /^\[ "\\\\t", /);
});

test("the parseable text tells null from the string null", () => {
  const string = registry.getEncoding("String");
  const values = [null, "null", ' "]\n'];
  const text = values.map((each) => string.toParseableString(each)).join("");
  assert.equal(text, 'null"null"" \\"]\\n"');
  const context = new ParseContext(text);
  for (const value of values) {
    assert.equal(string.fromParseableString(context), value);
  }
  assert.throws(() => string.fromParseableString(context), {
    name: "DecodeError",
    offset: text.length,
  });
  assert.throws(() => string.toString(null), /use toParseableString/);
});
