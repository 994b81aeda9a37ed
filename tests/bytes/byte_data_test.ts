import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { inspect } from "node:util";
import { ByteData } from "@ordkey/ordkey";
import { BAD_POSITIONS } from "./support.ts";

test("data is made from integers, buffers and views", () => {
  const bytes = Uint8Array.of(0, 1, 2, 3, 4, 5);
  assert.equal(ByteData.of(-1, 256, 0x1234).toHex(), "ff0034");
  assert.equal(ByteData.from(bytes.buffer, 4).toHex(), "0405");
  assert.equal(
    ByteData.from(new DataView(bytes.buffer, 1, 4), 1, 2).toHex(),
    "0203",
  );
  assert.equal(
    ByteData.from(new Uint16Array(bytes.buffer, 2, 1)).toHex(),
    "0203",
  );
  assert.equal(ByteData.from(new SharedArrayBuffer(2)).toHex(), "0000");
  assert.equal(ByteData.zeros(3).toHex(), "000000");
  assert.equal(ByteData.concat([]).size, 0);
});

test("nothing that a caller holds can change the data", () => {
  for (const size of [3, 300]) {
    const source = Buffer.alloc(size, 7);
    const all = [
      ByteData.from(source),
      ByteData.empty().concat(source),
      ByteData.concat([source]),
    ];
    source.fill(0);
    for (const data of all) {
      data.toByteArray().fill(0);
      data.newReader().readRemaining().fill(0);
      const { buffer } = data.drop(1).toByteArray();
      structuredClone(buffer, { transfer: [buffer] });
      assert.equal(data.toHex(), "07".repeat(size));
    }
  }
  assert.throws(() => new ByteData(new Uint8Array(1)), /use ByteData.from/);
});

test("hashCode is Java's, with signed bytes and 32-bit overflow", () => {
  assert.equal(ByteData.empty().hashCode(), 1);
  assert.equal(ByteData.of(1, 2, 3).hashCode(), 30817);
  assert.equal(ByteData.of(255).hashCode(), 30);
  assert.equal(ByteData.zeros(7).hashCode(), 1742810335);
  assert.equal(ByteData.zeros(8).hashCode(), -1807454463);
});

test("flatten returns the same object only if that is one exact segment", () => {
  const whole = ByteData.zeros(1000);
  assert.equal(whole.flatten(), whole);
  for (const data of [whole.drop(1), whole.concat(whole)]) {
    const flat = data.flatten();
    assert.notEqual(flat, data);
    assert.equal(flat.flatten(), flat);
    assert.ok(flat.equals(data));
  }
});

test("long data is abbreviated in hex and in the console", () => {
  const data = ByteData.of(1, 2, 171);
  assert.deepEqual([0, 2, 3, 4].map((n) => data.toHex(n)), [
    "...",
    "0102...",
    "0102ab",
    "0102ab",
  ]);
  assert.equal(inspect([data]), "[ ByteData(3) 0102ab ]");
  assert.equal(`${ByteData.zeros(99)}`, `ByteData(99) ${"00".repeat(32)}...`);
});

test("a bad position throws a RangeError and writes nothing", () => {
  const data = ByteData.of(1, 2, 3, 4, 5, 6, 7, 8);
  const target = new Uint8Array(8);
  const calls = [
    ...[
      "byteAt",
      "ubyteAt",
      "shortAt",
      "intAt",
      "longAt",
      "substring",
      "head",
      "drop",
      "values",
      "newReader",
    ]
      .map((name) => (n) => data[name](n)),
    (n) => data.substring(0, n),
    (n) => data.indexOf(1, n),
    (n) => data.writeTo(target, n),
    (n) => data.dropTo(n, target),
    (n) => data.dropTo(1, target, n),
    (n) => ByteData.from(target, n),
    (n) => ByteData.from(target, 0, n),
    (n) => ByteData.numEqual(data, 0, data, n),
  ];
  for (const bad of BAD_POSITIONS) {
    for (const call of calls) assert.throws(() => call(bad), RangeError);
    assert.equal(
      data.isValidPosition(bad) || data.isValidRange(bad, 0) ||
        data.isValidRange(0, bad),
      false,
    );
  }
  assert.throws(() => data.intAt(5), {
    message: "Cannot read 32 bits at index 5: the size is 8",
  });
  assert.throws(() => data.substring(3, 2), RangeError);
  assert.throws(() => data.writeTo(target, 1), RangeError);
  assert.throws(() => data.toHex(-1), RangeError);
  assert.throws(() => ByteData.zeros(1.5), RangeError);
  assert.deepEqual(target, new Uint8Array(8));
  assert.deepEqual([7, 8].map((n) => data.isValidPosition(n)), [true, false]);
  assert.deepEqual([0, 1].map((n) => data.isValidRange(8, n)), [true, false]);
});

test("what is not bytes is refused", () => {
  const data = ByteData.of(1);
  for (const bad of ["01", [1], null, undefined, 1.5]) {
    for (
      const name of [
        "concat",
        "compareTo",
        "startsWith",
        "endsWith",
        "indexOf",
        "writeTo",
      ]
    ) {
      assert.throws(() => data[name](bad), /^TypeError: Cannot .*: expected/);
    }
    assert.throws(() => ByteData.from(bad), TypeError);
    assert.throws(() => ByteData.of(bad), TypeError);
    assert.throws(() => ByteData.numEqual(bad, 0, data, 0), /Cannot compare/);
    assert.throws(() => ByteData.concat(bad), /Cannot join bytes/);
    assert.equal(data.equals(bad), false);
  }
});

test("concat refuses parts that are not in a list", () => {
  for (const first of [ByteData.empty(), new Uint8Array(0), ByteData.of(1)]) {
    assert.throws(() => ByteData.concat(first, ByteData.of(2)), /a list of/);
  }
});

test("numEqual takes arrays too", () => {
  const array = Uint8Array.of(9, 1, 2, 4);
  assert.equal(ByteData.numEqual(ByteData.of(1, 2, 3), 0, array, 1), 2);
});

test("200,000 alternating appends and prepends keep their order", () => {
  const count = 200_000;
  let data = ByteData.empty();
  for (let i = 0; i < count; i++) {
    data = i % 2 ? data.concat(ByteData.of(i)) : ByteData.of(i).concat(data);
  }
  const middle = count / 2;
  const model = Uint8Array.from(
    { length: count },
    (_, i) => i < middle ? 2 * (middle - 1 - i) : 2 * (i - middle) + 1,
  );
  assert.deepEqual(new Uint8Array(data), model);
});

test("joining and cutting share data, so a terabyte fits in memory", () => {
  let data = ByteData.zeros(1023).concat(ByteData.of(1));
  for (let i = 0; i < 30; i++) data = data.concat(data);
  assert.equal(data.size, 2 ** 40);
  assert.equal(data.drop(5).ubyteAt(2 ** 40 - 6), 1);
  assert.equal(data.indexOf(Uint8Array.of(1, 0), 2 ** 39), 2 ** 39 + 1023);
});
