import assert from "node:assert/strict";
import { test } from "node:test";

// Node 20 has no Temporal. Elsewhere it is taken away before the package loads.
const earlier = globalThis.Temporal?.Instant.from("1970-01-01T00:00:01Z");
delete globalThis.Temporal;
const { ByteReader, DefaultEncodingRegistry, InstantEncoding } = await import(
  "@ordkey/ordkey"
);

const registry = new DefaultEncodingRegistry();
const ADVICE = /install the package temporal-polyfill/;

/** An alias, a text and its key. */
const ROWS = [
  ["Instant", "1970-01-01T00:00:01Z", [0x80, 0x7f]],
  ["Duration", "PT1S", [0x80, 0x7f]],
  ["LocalDate", "1970-01-02", [0x80]],
  ["LocalTime", "00:00", [0x7f]],
  ["LocalDateTime", "1970-01-01T00:00", [0x7f, 0x7f]],
  ["YearMonth", "0001-01", [0x80, 0x80]],
  ["MonthDay", "--01-02", [0x01]],
  ["OffsetTime", "00:00Z", [0x7f, 0x7f]],
  ["OffsetDateTime", "1970-01-01T00:00Z", [0x7f, 0x7f, 0x7f]],
  ["ZonedDateTime", "1970-01-01T00:00Z", [0x7f, 0x7f, 0x7f, 0x5a, 0x00]],
].map(([alias, text, key]) => [
  registry.getEncoding(alias),
  text,
  new Uint8Array(key),
]);

test("without Temporal, the other times work", () => {
  for (
    const [alias, text] of [
      ["Date", "2026-01-31T12:00:00Z"],
      ["Year", "2026"],
      ["Period", "P1Y"],
      ["ZoneOffset", "+05:30"],
      ["Instant[]", "[ null ]"],
    ]
  ) {
    const encoding = registry.getEncoding(alias);
    assert.equal(encoding.toString(encoding.fromString(text)), text);
  }
});

test("Temporal's encodings say what to install, and work once it is", async () => {
  assert.throws(() => new InstantEncoding().encode(earlier ?? {}), ADVICE);
  for (const [encoding, text, key] of ROWS) {
    assert.throws(() => encoding.decode(key), ADVICE);
    assert.throws(() => encoding.fromString(text), ADVICE);
    const reader = new ByteReader(key);
    encoding.skip(reader);
    assert.equal(reader.remain(), 0);
  }

  await import("temporal-polyfill/global");
  for (const [encoding, text, key] of ROWS) {
    assert.equal(encoding.toString(encoding.decode(key)), text);
    assert.deepEqual(encoding.encode(encoding.fromString(text)), key);
  }
});
