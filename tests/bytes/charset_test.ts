import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ByteData } from "@ordkey/ordkey";
import { Binary } from "@ordkey/ordkey/binary";
import { anyCuts, cut, hex, SEEDED } from "./support.ts";

const UNICODE = [
  "utf-8",
  "utf-16",
  "utf-16be",
  "utf-16le",
  "utf-32",
  "utf-32be",
  "utf-32le",
];
const REPLACE = { replace: true };

/** Decodes chunk by chunk, and gives the text or the error's message. */
function decode(chunks, charset, options) {
  const binary = new class extends Binary {
    chunks() {
      return chunks;
    }
  }();
  return binary.asString(charset, options).catch((error) => `${error}`);
}

function* everyCut(bytes) {
  for (let at = 0; at <= bytes.length; at++) yield cut(bytes, [at]);
  yield [...bytes].map((byte) => Uint8Array.of(byte));
}

test("each charset has its bytes, under each of its names", async () => {
  for (
    const [names, text, bytes] of [
      [
        [undefined, "UTF-8", "utf8"],
        "\ufeffé😀\ufffd",
        "efbbbf c3a9 f09f9880 efbfbd",
      ],
      [["UTF-16BE", "utf_16_be"], "\ufeffé😀", "feff 00e9 d83dde00"],
      [["utf16le", "UCS-2"], "é😀", "e900 3dd800de"],
      [["UTF-16"], "\ufeffé", "feff feff 00e9"],
      [["UTF-32BE"], "é😀", "000000e9 0001f600"],
      [["utf-32le"], "é😀", "e9000000 00f60100"],
      [["UTF-32"], "é", "0000feff 000000e9"],
      [["ascii", "US-ASCII"], "\0a\x7f", "00 61 7f"],
      [
        ["latin1", "ISO-8859-1", "ISO8859_1", "Latin-1"],
        "\x80\x92ÿ",
        "80 92 ff",
      ],
      [["Windows-1252", "CP1252"], "€\x81\u2019Ÿÿ", "80 81 92 9f ff"],
    ]
  ) {
    for (const name of names) {
      assert.deepEqual(
        ByteData.fromString(text, name).toByteArray(),
        hex(bytes),
      );
      for (const chunks of everyCut(hex(bytes))) {
        assert.equal(await decode(chunks, name), text);
      }
    }
  }
  assert.throws(
    () => ByteData.fromString("", "koi8-r"),
    /^RangeError.*windows-1252, got the string "koi8-r"/,
  );
  assert.throws(() => ByteData.fromString(7), TypeError);
});

test("a byte-order mark decides, and big-endian is the default", async () => {
  for (
    const [charset, bytes] of [["utf-16", "fffe e900"], ["utf-16", "00e9"], [
      "utf-32",
      "fffe0000 e9000000",
    ], ["utf-32", "000000e9"]]
  ) {
    for (const chunks of everyCut(hex(bytes))) {
      assert.equal(await decode(chunks, charset), "é");
    }
  }
});

test("every byte of the one-byte charsets comes back", async () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
  for (const charset of ["latin1", "windows-1252"]) {
    assert.ok(
      ByteData.fromString(await decode([bytes], charset), charset).equals(
        bytes,
      ),
    );
  }
});

test("a character that the charset lacks throws with its index, or is replaced", () => {
  for (
    const [charset, text, code, replaced] of [
      ["ascii", "aé", "00E9", "613f"],
      ["ascii", "a\ufffd", "FFFD", "613f"],
      ["iso-8859-1", "a\u2019", "2019", "613f"],
      ["windows-1252", "a\x92", "0092", "613f"],
      ["windows-1252", "a😀b", "1F600", "613f62"],
      ["utf-8", "a\ud800", "D800", "61efbfbd"],
      ["utf-16le", "a\udc00b", "DC00", "6100fdff6200"],
      ["utf-32", "a\ud800", "D800", "0000feff000000610000fffd"],
    ]
  ) {
    const message =
      `Cannot encode text: ${charset} lacks U+${code}, at index 1`;
    assert.throws(
      () => ByteData.fromString(text, charset),
      new TypeError(message),
    );
    assert.equal(ByteData.fromString(text, charset, REPLACE).toHex(), replaced);
  }
});

test("malformed bytes throw with their offset, or are replaced", async () => {
  for (
    const [charset, bytes, offset, replaced] of [
      ["utf-8", "c3a9 80", 2, "é\ufffd"],
      ["utf-8", "efbfbd efbf", 3, "\ufffd\ufffd"],
      ["utf-8", "61 efbf 62", 1, "a\ufffdb"],
      ["utf-8", "61 c080", 1, "a\ufffd\ufffd"],
      ["utf-8", "eda080", 0, "\ufffd\ufffd\ufffd"],
      ["utf-16", "fffe 6100 00d8 6200", 4, "a\ufffdb"],
      ["utf-16", "00", 0, "\ufffd"],
      ["utf-16be", "0061 d83d", 2, "a\ufffd"],
      ["utf-32be", "00000061 00110000", 4, "a\ufffd"],
      ["utf-32le", "00d80000 6100", 0, "\ufffd\ufffd"],
      ["ascii", "61 80", 1, "a\ufffd"],
    ]
  ) {
    const error = new RegExp(
      `^TypeError: Cannot decode ${charset}: malformed bytes at offset ${offset},`,
    );
    for (const chunks of everyCut(hex(bytes))) {
      assert.match(await decode(chunks, charset), error);
      assert.equal(await decode(chunks, charset, REPLACE), replaced);
    }
  }
});

test("any text comes back, however its bytes are cut", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: "binary" }),
      anyCuts,
      async (text, cuts) => {
        for (const charset of UNICODE) {
          const bytes = ByteData.fromString(text, charset).toByteArray();
          assert.equal(await decode(cut(bytes, cuts), charset), text);
        }
      },
    ),
    SEEDED,
  ));

test("cutting any bytes changes neither the text nor the error", () => {
  const byte = fc.constantFrom(
    ...hex("00 00 00 61 80 90 bd bf c3 d8 dc e0 ed ef f0 f4 fe ff"),
  );
  const property = fc.asyncProperty(
    fc.array(byte),
    anyCuts,
    async (values, cuts) => {
      const bytes = new Uint8Array(values);
      for (const charset of UNICODE) {
        for (const options of [undefined, REPLACE]) {
          assert.equal(
            await decode(cut(bytes, cuts), charset, options),
            await decode([bytes], charset, options),
          );
        }
      }
      const standard = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
        bytes,
      );
      assert.equal(await decode(cut(bytes, cuts), "utf-8", REPLACE), standard);
    },
  );
  return fc.assert(property, { ...SEEDED, numRuns: 500 });
});
