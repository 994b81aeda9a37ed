// Checks the six laws on any encoding. The sixth, that bytes never change, is
// checked against the recorded `keys` that a caller passes.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import {
  ByteData,
  ByteReader,
  ByteWriter,
  DecodeError,
  EncodeError,
  ParseContext,
} from "@ordkey/ordkey";

export const SEED = 20261221;

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const unhex = (text) =>
  Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));

/** A copy that `deepEqual` can judge: Temporal's objects hide their state. */
export function comparable(value) {
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== "object" || value === null) return value;
  const tag = value[Symbol.toStringTag];
  if (tag?.startsWith("Temporal.")) return `${tag} ${value}`;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [name, comparable(each)]),
  );
}

export function assertSame(actual, expected) {
  assert.deepEqual(comparable(actual), comparable(expected));
}

const XML_TEXT = /^[\t\n\r -\ud7ff\ue000-\ufffd]*$/;

function checkRoundTrips(encoding, value, expected) {
  const key = encoding.encode(value);
  assertSame(encoding.decode(key), expected);
  assertSame(encoding.decode(ByteData.from(key)), expected);
  assert.equal(encoding.compare(value, expected), 0);

  if (value !== null) {
    const text = encoding.toString(value);
    assert.match(text, XML_TEXT);
    assertSame(encoding.fromString(text), expected);
  }
  const parseable = encoding.toParseableString(value);
  assert.doesNotMatch(parseable, /^[ \]]/);
  const context = new ParseContext(parseable + parseable + "]");
  assertSame(encoding.fromParseableString(context), expected);
  assert.equal(context.index, parseable.length);
}

function checkFacts(encoding, value) {
  const key = encoding.encode(value);
  if (key[0] === 0x00) assert.ok(encoding.hasPrefix0x00);
  if (key[0] === 0xff) assert.ok(encoding.hasPrefix0xff);
  if (encoding.fixedWidth !== undefined) {
    assert.equal(key.length, encoding.fixedWidth);
  }
  assert.ok(encoding.getKeyRange().contains(key));
}

function checkInPlace(encoding, value, expected) {
  const key = encoding.encode(value);
  const target = new Uint8Array(key.length + 6).fill(0xaa);
  assert.equal(encoding.encodeInto(value, target, 3), key.length + 3);
  assert.equal(hex(target), `aaaaaa${hex(key)}aaaaaa`);
  const decoded = encoding.decode(target, 3, key.length + 3);
  target.fill(0);
  assertSame(decoded, expected);
  assert.throws(
    () => encoding.encodeInto(value, target, 7),
    {
      name: "RangeError",
      message: new RegExp(`needs ${key.length} bytes.* ${key.length - 1}$`),
    },
  );
}

/** Bytes either are refused, or are the one key of their value. */
export function checkCanonical(encoding, bytes) {
  let value;
  try {
    value = encoding.decode(bytes);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    assert.ok(error.offset >= 0 && error.offset <= bytes.length, error.message);
    return;
  }
  assert.equal(hex(encoding.encode(value)), hex(bytes));
}

/** Every index of a short key, and both ends of a long one. */
function positionsIn(key) {
  return [...key.keys()].filter((at) => at < 24 || at >= key.length - 8);
}

/** `key` with one byte changed, at each of several places. */
export function alterations(key, noise) {
  return positionsIn(key).flatMap((at) =>
    [0x00, 0x01, 0xff, key[at] ^ noise].map((byte) => key.with(at, byte))
  );
}

function checkDamage(encoding, value, noise) {
  const key = encoding.encode(value);
  for (const length of positionsIn(key)) {
    // The rest of the key stays in the array, where it must not be read.
    assert.throws(() => encoding.decode(key, 0, length), DecodeError);
    const reader = new ByteReader(key, 0, length);
    assert.throws(() => encoding.skip(reader), DecodeError);
    assert.equal(reader.offset, 0);
  }
  assert.throws(() => encoding.decode(Buffer.concat([key, Buffer.of(noise)])), {
    name: "DecodeError",
    offset: key.length,
  });
  for (const altered of alterations(key, noise)) {
    checkCanonical(encoding, altered);
  }
}

function checkPair(encoding, a, b, expectedB) {
  const [keyA, keyB] = [encoding.encode(a), encoding.encode(b)];
  const { compare } = encoding;
  assert.equal(Math.sign(compare(a, b)), Buffer.compare(keyA, keyB));
  if (hex(keyA) !== hex(keyB)) assert.ok(!hex(keyB).startsWith(hex(keyA)));

  const writer = new ByteWriter(1);
  encoding.write(writer, a);
  encoding.validateAndWrite(writer, b);
  const reader = new ByteReader(writer);
  encoding.skip(reader);
  assert.equal(reader.offset, keyA.length);
  assertSame(encoding.read(reader), expectedB);
  assert.equal(reader.remain(), 0);
}

function checkRefused(encoding, value) {
  const writer = new ByteWriter();
  writer.writeByte(7);
  assert.throws(() => encoding.encode(value), EncodeError);
  assert.throws(() => encoding.validate(value), EncodeError);
  assert.throws(() => encoding.toParseableString(value), EncodeError);
  assert.throws(() => encoding.write(writer, value), EncodeError);
  assert.equal(hex(writer.toByteArray()), "07");
}

/**
 * - `keys`: pairs of a value and its key in hex, in ascending order
 * - `values`: further edge values, in any order
 * - `arbitrary`, `runs`: random values
 * - `invalid`: values outside the type
 * - `canonical`: gives the spelling in which a value comes back
 */
export function checkLaws(encoding, options) {
  const { keys = [], values = [], arbitrary, invalid = [], runs = 40 } =
    options;
  const { canonical = (value) => value } = options;
  const edges = [...keys.map(([value]) => value), ...values];
  assert.ok(arbitrary || edges.length > 0, "there is nothing to check");

  const checkValue = (value, noise) => {
    checkRoundTrips(encoding, value, canonical(value));
    checkFacts(encoding, value);
    checkInPlace(encoding, value, canonical(value));
    checkDamage(encoding, value, noise);
  };
  keys.forEach(([value, key], index) => {
    assert.equal(hex(encoding.encode(value)), hex(unhex(key)));
    if (index > 0) assert.ok(encoding.compare(keys[index - 1][0], value) < 0);
  });
  for (const a of edges) {
    checkValue(a, 0x80);
    for (const b of edges) checkPair(encoding, a, b, canonical(b));
  }
  if (arbitrary) {
    const property = fc.property(
      arbitrary,
      arbitrary,
      fc.integer({ min: 1, max: 255 }),
      (a, b, noise) => {
        checkValue(a, noise);
        checkPair(encoding, a, b, canonical(b));
      },
    );
    fc.assert(property, { seed: SEED, numRuns: runs });
  }
  for (
    const bytes of fc.sample(fc.uint8Array({ maxLength: 10 }), {
      seed: SEED,
      numRuns: runs,
    })
  ) {
    checkCanonical(encoding, bytes);
  }
  const strangers = [
    undefined,
    Symbol("stranger"),
    ...encoding.supportsNull ? [] : [null],
  ];
  for (const value of [...strangers, ...invalid]) checkRefused(encoding, value);
}

/** Whether ordkey threw `error` on purpose. */
function isOwnError(error) {
  return error instanceof EncodeError || error instanceof DecodeError ||
    (/^(Type|Range)Error$/.test(error?.name) &&
      /^Cannot (use|encode|make|get) /.test(error.message));
}

/** What `action` returns, or how ordkey refuses it. A crash is no outcome. */
export function outcome(action) {
  try {
    return comparable(action());
  } catch (error) {
    if (!isOwnError(error)) throw error;
    const { name, message, path, offset } = error;
    return { name, message, path, offset };
  }
}
