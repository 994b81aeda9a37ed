import assert from "node:assert/strict";
import { test } from "node:test";
import { assertSame } from "../support/laws.ts";
import { registry } from "./recordings.ts";

const convert = (from, value, to) =>
  registry.getEncoding(to).convert(registry.getEncoding(from), value);

test("convert maps values between built-ins", () => {
  const instant = Temporal.Instant.from("2026-01-31T12:00:00.5Z");
  const date = new Date(instant.epochMilliseconds);
  for (
    const [from, value, to, result] of [
      ["boolean", true, "long", 1n],
      ["Boolean", false, "double", 0],
      ["int", 0, "boolean", false],
      ["double", 0.5, "boolean", true],
      ["char", "\uffff", "int", 65535],
      ["char", "\uffff", "short", -1],
      ["char", "\n", "String", "\n"],
      ["String", "\\", "char", "\\"],
      ["char[]", ["a", "\0"], "String", "a\0"],
      ["String", "😀", "char[]", ["\ud83d", "\ude00"]],
      ["double[]", [1.9, 300], "byte[]", [1, 44]],
      ["int[][]", [[1], null], "String[][]", [["1"], null]],
      ["String", '[ "1" ]', "long[]", [1n]],
      ["Integer", null, "Date", null],
      ["String", "12", "int", 12],
      ["float", 0.1, "String", "0.1"],
      ["float", 0.1, "double", Math.fround(0.1)],
      ["double", 1e7, "BigDecimal", "1.0E+7"],
      ["long", 5n, "BigInteger", 5n],
      ["Date", date, "Instant", instant],
      ["ZonedDateTime", instant.toZonedDateTimeISO("Asia/Tokyo"), "Date", date],
    ]
  ) assertSame(convert(from, value, to), result);
});

test("convert refuses what the target cannot hold, and says where", () => {
  for (
    const [from, value, to, path] of [
      ["int", "1", "String", []],
      ["Integer", null, "int", []],
      ["String", "ab", "char", []],
      ["BigInteger", 2n ** 31n, "int", []],
      ["Instant", new Temporal.Instant(1n), "Date", []],
      ["String[]", ["1", "x"], "int[]", [1]],
      ["Character[]", ["a", null], "String", [1]],
    ]
  ) {
    assert.throws(() => convert(from, value, to), {
      name: "EncodeError",
      path,
    });
  }
});
