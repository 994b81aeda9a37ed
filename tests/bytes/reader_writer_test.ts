import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { ByteData, ByteReader, ByteWriter } from "@ordkey/ordkey";
import { anyData, BAD_POSITIONS, hex, SEEDED } from "./support.ts";

test("a reader moves within its span of any source", () => {
  const bytes = hex("00 01 ff 03 04 05");
  const writer = new ByteWriter();
  writer.write(bytes);
  for (
    const source of [bytes, Buffer.from(bytes), ByteData.from(bytes), writer]
  ) {
    const reader = new ByteReader(source, 1, 4);
    assert.deepEqual([reader.offset, reader.max, reader.remain()], [1, 5, 4]);
    reader.skip(1);
    const mark = reader.mark();
    assert.deepEqual([reader.peek(), reader.readByte()], [255, 255]);
    assert.deepEqual(reader.readRemaining(), hex("03 04"));
    assert.throws(() => reader.peek(), RangeError);
    assert.throws(() => reader.readByte(), /the input ends at offset 5/);
    reader.unread();
    assert.deepEqual(reader.getBytes(), hex("01 ff 03 04"));
    assert.deepEqual(reader.getBytes(2, 1), hex("ff"));
    assert.equal(reader.offset, 4);
    reader.reset(mark);
    assert.deepEqual(reader.readBytes(2), hex("ff 03"));
  }
});

test("a reader reads an array in place, and hands out copies", () => {
  const source = Buffer.from([1, 2]);
  const reader = new ByteReader(source);
  source[0] = 9;
  const read = reader.readBytes(2);
  source.fill(0);
  assert.deepEqual(read, hex("09 02"));
});

test("a reader's stream delivers the rest, and moves it only when read", async () => {
  const bytes = Uint8Array.from({ length: 200_000 }, (_, i) => i % 251);
  const reader = new ByteReader(bytes, 5);
  const stream = reader.toStream();
  await new Promise((resolve) => setTimeout(resolve));
  assert.equal(reader.offset, 5);
  assert.deepEqual(
    new Uint8Array(await new Response(stream).arrayBuffer()),
    bytes.slice(5),
  );
  assert.equal(reader.remain(), 0);
});

test("a bad position moves neither a reader nor a writer", () => {
  const reader = new ByteReader(new Uint8Array(9), 1, 4);
  reader.skip(2);
  const writer = new ByteWriter();
  writer.write(hex("01 02"));
  for (const bad of [...BAD_POSITIONS, 6]) {
    for (const name of ["readBytes", "skip", "unread", "reset", "getBytes"]) {
      assert.throws(() => reader[name](bad), RangeError);
    }
    assert.throws(() => reader.getBytes(1, bad), RangeError);
    assert.throws(() => writer.reset(bad), RangeError);
    assert.throws(() => new ByteReader(writer, bad), RangeError);
    assert.throws(() => new ByteReader(writer, 0, bad), RangeError);
  }
  assert.throws(
    () => reader.reset(0),
    /mark to be an integer from 1 to 5, got 0/,
  );
  assert.throws(() => reader.unread(3), RangeError);
  assert.throws(() => new ByteWriter(-1), RangeError);
  for (const bad of ["01", [1], null, NaN, reader]) {
    assert.throws(() => new ByteReader(bad), TypeError);
    assert.throws(() => writer.write(bad), TypeError);
    assert.throws(() => writer.writeByte(bad), TypeError);
  }
  assert.equal(reader.offset, 3);
  assert.deepEqual(writer.toByteArray(), hex("01 02"));
});

test("a writer acts as an array, and what was taken from it never changes", () => {
  const steps = fc.array(fc.tuple(fc.nat(3), anyData, fc.nat(), fc.boolean()));
  const property = fc.property(fc.nat(100), steps, (capacity, steps) => {
    const writer = new ByteWriter(capacity);
    const model = [];
    const taken = [];
    for (const [kind, { bytes, data }, n, takes] of steps) {
      if (kind === 0) {
        writer.writeByte(n);
        model.push(n & 255);
      } else if (kind === 1) {
        model.length = n % (model.length + 1);
        writer.reset(model.length);
      } else {
        writer.write(kind === 2 ? bytes : data);
        model.push(...bytes);
      }
      assert.deepEqual([writer.size, writer.mark()], [
        model.length,
        model.length,
      ]);
      if (takes) {
        taken.push([
          new Uint8Array(model),
          writer.toByteArray(),
          writer.toByteData(),
          new ByteReader(writer),
        ]);
      }
    }
    for (const [expected, array, data, reader] of taken) {
      assert.deepEqual([array, data.toByteArray(), reader.readRemaining()], [
        expected,
        expected,
        expected,
      ]);
    }
  });
  fc.assert(property, SEEDED);
});
