// Random and invalid values for every built-in, in their canonical spellings.

import fc from "fast-check";
import "./recordings.ts";

// The shared arbitraries look for Temporal as they load.
const { BUILTIN_VALUES } = await import("../support/arbitraries.ts");

const of = (name) => BUILTIN_VALUES.get(name);
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const summary = (sum, extreme) =>
  record({
    sum: of(sum),
    count: of("long"),
    min: of(extreme),
    max: of(extreme),
  });
const list = (element) => fc.array(element, { maxLength: 24, size: "max" });

const offsets = fc.oneof(
  fc.constantFrom("Z", "+18:00", "-18:00", "-00:00:01"),
  fc.stringMatching(/^[+-](0[1-9]|1[0-7]):[0-5]\d(:[0-5][1-9])?$/),
);
/** `URL` writes an IPv6 address in the same shortest form. */
const ipv6 = fc.array(fc.oneof(fc.constant(0), fc.nat(0xffff)), {
  minLength: 8,
  maxLength: 8,
}).map((groups) => groups.map((group) => group.toString(16)).join(":"))
  .map((text) => new URL(`x://[${text}]`).hostname.slice(1, -1));
const durations = fc.tuple(of("long"), fc.boolean()).map(([total, isLong]) =>
  new Temporal.Instant(0n).until(
    new Temporal.Instant(isLong ? total * 900n : total),
    {
      largestUnit: "hours",
    },
  )
);

const noon = new Temporal.PlainTime(12);
const epoch = new Temporal.Instant(0n);
const gregorian = new Temporal.PlainDate(2026, 1, 31, "gregory");

/** For each type name of the spec language: random values, then invalid ones. */
export const SPEC_TYPES = new Map([
  ["boolean", [of("boolean"), 0, "true"]],
  ["char", [of("char"), "", "ab", "😀", 97]],
  ["float", [of("float"), 1n, "1"]],
  ["double", [of("double"), 1n, "1"]],
  ["byte", [of("byte"), 128, -129, 0.5]],
  ["short", [of("short"), 32768, -32769]],
  ["int", [of("int"), 2 ** 31, 1.5, NaN, 1n]],
  ["int53", [of("int53"), 2 ** 53, -(2 ** 53), 1n]],
  ["long", [of("long"), 2n ** 63n, -(2n ** 63n) - 1n, 1]],
  ["uint", [of("uint"), -1, 2 ** 31]],
  ["bigint", [of("bigint"), 1, "1"]],
  ["decimal", [of("decimal"), 1.5, "", "1.2.3", "NaN", "0E+1"]],
  ["string", [of("string"), 1, ["a"]]],
  ["utf8", [of("utf8"), "\ud800", 1]],
  ["bytes", [of("bytes"), [1], "00"]],
  ["bytes(3)", [of("bytes(3)"), new Uint8Array(2), new Uint8Array(4)]],
  ["uuid", [of("uuid"), "0".repeat(32), 1]],
  ["java-uuid", [of("java-uuid"), "1-2-3-4-5", 1]],
  ["ip", [fc.oneof(fc.ipV4(), ipv6), "localhost", "1.2.3", "fe80::1%eth0", 1]],
  ["date", [of("date"), new Date(NaN), 0, epoch]],
  ["instant", [of("instant"), new Date(0), "1970-01-01T00:00:00Z", noon]],
  ["plain-date", [of("plain-date"), gregorian, { year: 1, month: 1, day: 1 }]],
  ["plain-time", [of("plain-time"), "12:00", epoch]],
  ["plain-date-time", [
    of("plain-date-time"),
    gregorian.toPlainDateTime(),
    noon,
  ]],
  ["zoned-date-time", [
    of("zoned-date-time"),
    epoch,
    epoch.toZonedDateTimeISO("+18:01"),
  ]],
  ["duration", [durations, Temporal.Duration.from("P1D"), "PT1S", 1]],
]);

const as = (name) => SPEC_TYPES.get(name);

/** The same for Permazen's nullable aliases, null aside. */
export const NULLABLE_ALIASES = new Map([
  ["Boolean", as("boolean")],
  ["Byte", as("byte")],
  ["Short", as("short")],
  ["Integer", as("int")],
  ["Long", as("long")],
  ["Character", as("char")],
  ["Float", as("float")],
  ["Double", as("double")],
  ["Void", [fc.constant(null), 0, "null"]],
  ["String", as("string")],
  ["File", as("string")],
  ["Pattern", [of("string"), /a/]],
  ["URI", [of("string"), new URL("urn:a:b")]],
  ["InternetAddress", as("string")],
  ["ZoneId", as("string")],
  ["BigInteger", as("bigint")],
  ["BigDecimal", as("decimal")],
  ["UUID", as("java-uuid")],
  ["BitSet", [fc.bigInt({ min: 0n, max: 2n ** 90n }), -1n, 1]],
  ["Inet4Address", [fc.ipV4(), "::1", "1.2.3.256", "01.2.3.4", 1]],
  ["Inet6Address", [ipv6, "1.2.3.4", ":::", "1::2::3", "1:2:3:4:5:6:7"]],
  ["InetAddress", as("ip")],
  ["IntSummaryStatistics", [summary("long", "int"), { sum: 0n }]],
  ["LongSummaryStatistics", [summary("long", "long"), []]],
  ["DoubleSummaryStatistics", [summary("double", "double"), 0]],
  ["Date", as("date")],
  ["Instant", as("instant")],
  ["Duration", as("duration")],
  ["LocalDate", as("plain-date")],
  ["LocalTime", as("plain-time")],
  ["LocalDateTime", as("plain-date-time")],
  ["ZonedDateTime", as("zoned-date-time")],
  ["Year", [fc.integer({ min: 1 - 1e9, max: 1e9 - 1 }), 1e9, 0.5, "2026"]],
  ["YearMonth", [of("plain-date").map((day) => day.toPlainYearMonth()), 1]],
  ["MonthDay", [of("plain-date").map((day) => day.toPlainMonthDay()), 1]],
  ["Period", [
    record({ years: of("int"), months: of("int"), days: of("int") }),
    { years: 1 },
    "P1Y",
  ]],
  ["ZoneOffset", [offsets, "+18:00:01", "Europe/Paris", "", 3600]],
  ["OffsetTime", [
    record({ time: of("plain-time"), offset: offsets }),
    { time: noon },
    { time: "12:00", offset: "Z" },
  ]],
  ["OffsetDateTime", [
    record({ instant: of("instant"), offset: offsets }),
    { instant: epoch, offset: "+19:00" },
    { instant: null, offset: "Z" },
  ]],
  ...["boolean", "byte", "short", "int", "long", "char", "float", "double"]
    .map((name) => [`${name}[]`, [list(of(name)), [null], [as(name)[1]], "a"]]),
]);
