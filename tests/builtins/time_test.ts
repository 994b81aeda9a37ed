import assert from "node:assert/strict";
import { test } from "node:test";
import { ByteReader, tupleOf } from "@ordkey/ordkey";
import { assertSame, hex } from "../support/laws.ts";
import { registry } from "./recordings.ts";

/** Joins numbers as varlongs, and the rest as `String`s. */
function keyOf(...parts) {
  const isNumber = (part) => part !== null && typeof part !== "string";
  return tupleOf(
    ...parts.map((part) =>
      registry.getEncoding(isNumber(part) ? "long" : "String")
    ),
  ).encode(parts.map((part) => isNumber(part) ? BigInt(part) : part));
}

/** Java's `Instant.MAX`. */
const LAST_SECOND = 31556889864403199n;

test("a value that only Java can hold is refused, but can be skipped", () => {
  for (
    const [alias, ...parts] of [
      ["Date", 8.64e15 + 1],
      ["Date", -(2n ** 63n)],
      ["Instant", 8.64e12, 1],
      ["Instant", LAST_SECOND, 999_999_999],
      ["LocalDate", 100_000_001],
      ["LocalDate", -365_243_219_162],
      ["LocalDateTime", -LAST_SECOND, 0],
      ["YearMonth", 999_999_999, 12],
      ["Duration", 2n ** 53n, 0],
      ["Duration", -(2n ** 63n), 0],
      ["OffsetDateTime", LAST_SECOND, 0, 0],
      ["ZonedDateTime", LAST_SECOND, 0, 0, "Z"],
      ["ZonedDateTime", 0, 0, -3723, "+01:02:03"],
      ["ZonedDateTime", 0, 0, 0, "Nowhere/New"],
    ]
  ) {
    const encoding = registry.getEncoding(alias);
    const key = keyOf(...parts);
    assert.throws(() => encoding.decode(key), {
      name: "DecodeError",
      message: /beyond what (a Date|a Temporal\.\w+|Temporal) can hold/,
    });
    const reader = new ByteReader(key);
    encoding.skip(reader);
    assert.equal(reader.remain(), 0);
  }
});

test("the first and last values that JavaScript can hold come back", () => {
  for (
    const [alias, ...values] of [
      ["Date", new Date(-8.64e15), new Date(8.64e15)],
      [
        "Instant",
        ...[-1n, 1n].map((sign) =>
          new Temporal.Instant(sign * 864n * 10n ** 19n)
        ),
      ],
      [
        "LocalDate",
        new Temporal.PlainDate(-271821, 4, 19),
        new Temporal.PlainDate(275760, 9, 13),
      ],
      [
        "YearMonth",
        new Temporal.PlainYearMonth(-271821, 4),
        new Temporal.PlainYearMonth(275760, 9),
      ],
      ["Duration", Temporal.Duration.from("-PT2501999792983H36M31.999999999S")],
    ]
  ) {
    const encoding = registry.getEncoding(alias);
    for (const value of values) {
      assertSame(encoding.decode(encoding.encode(value)), value);
      assertSame(encoding.fromString(encoding.toString(value)), value);
    }
  }
});

test("parts that make no time are refused", () => {
  for (
    const [alias, ...parts] of [
      ["Instant", 0, 1e9],
      ["Duration", 0, -1],
      ["LocalTime", 86_400e9],
      ["Year", 1e9],
      ["YearMonth", 2026, 13],
      ["ZoneOffset", 64_801],
      ["OffsetTime", 0, 1],
      ["ZonedDateTime", 0, 0, 0, null],
      ["ZonedDateTime", 0, 0, 0, "+01:00"],
      ["ZonedDateTime", 0, 0, -3600, "europe/paris"],
    ]
  ) {
    assert.throws(() => registry.getEncoding(alias).decode(keyOf(...parts)), {
      name: "DecodeError",
    });
  }
  assert.throws(
    () => registry.getEncoding("MonthDay").decode(Uint8Array.of(32 + 29)),
    /no year has a day 30 in a month 2/,
  );
});

test("a zoned time outlives a change of its zone's offset", () => {
  const zoned = registry.getEncoding("ZonedDateTime");
  const key = keyOf(0, 0, -7200, "Asia/Tokyo");
  const value = zoned.decode(key);
  assert.equal(`${value}`, "1970-01-01T09:00:00+09:00[Asia/Tokyo]");
  assert.equal(hex(zoned.encode(value)), hex(key));
  const text = zoned.toString(value);
  assert.equal(text, "1970-01-01T02:00+02:00[Asia/Tokyo]");
  assert.equal(hex(zoned.encode(zoned.fromString(text))), hex(key));
  assert.equal(
    hex(zoned.encode(Temporal.ZonedDateTime.from(value))),
    hex(keyOf(0, 0, -9 * 3600, "Asia/Tokyo")),
  );
});

test("UTC is stored as Z, and a fixed zone as its offset", () => {
  const zoned = registry.getEncoding("ZonedDateTime");
  for (
    const [zone, offset, stored] of [
      ["UTC", 0, "Z"],
      ["+00:00", 0, "Z"],
      ["-0330", 12_600, "-03:30"],
    ]
  ) {
    assert.equal(
      hex(zoned.encode(new Temporal.ZonedDateTime(0n, zone))),
      hex(keyOf(0, 0, offset, stored)),
    );
  }
});

test("a duration comes back balanced up to hours", () => {
  const duration = registry.getEncoding("Duration");
  const key = duration.encode(Temporal.Duration.from({ seconds: -90_061 }));
  assert.equal(`${duration.decode(key)}`, "-PT25H1M1S");
  assert.throws(
    () => duration.encode(Temporal.Duration.from("P1D")),
    /give it in hours/,
  );
});
