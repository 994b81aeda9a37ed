import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { ByteData } from "@ordkey/ordkey";
import { anyBytes, anyCuts, anyData, cut, SEEDED, without } from "./support.ts";

test("any series of cuts and joins gives what it gives on an array", () => {
  const step = fc.tuple(fc.nat(5), anyData, fc.nat(), fc.nat());
  const property = fc.property(
    fc.array(step, { maxLength: 30, size: "max" }),
    (steps) => {
      let data = ByteData.empty();
      let model = [];
      const history = [];
      for (const [kind, other, a, b] of steps) {
        const [start, end] = [a, b].map((n) => n % (model.length + 1)).sort((
          x,
          y,
        ) => x - y);
        [data, model] = [
          () => [data.concat(other.data), [...model, ...other.bytes]],
          () => [other.data.concat(data), [...other.bytes, ...model]],
          () => [data.substring(start, end), model.slice(start, end)],
          () => [data.drop(start).concat(data.head(end)), [
            ...model.slice(start),
            ...model.slice(0, end),
          ]],
          () => [data.concat(ByteData.of(a)), [...model, a & 255]],
          () => [data.flatten(), model],
        ][kind]();
        history.push([data, model]);
      }
      for (const [data, model] of history) {
        assert.equal(data.size, model.length);
        assert.equal(data.isEmpty, model.length === 0);
        assert.deepEqual(data.toByteArray(), new Uint8Array(model));
      }
    },
  );
  fc.assert(property, SEEDED);
});

test("every way of reading agrees with the array", () => {
  const property = fc.property(anyData, fc.nat(), ({ bytes, data }, n) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (let i = 0; i < bytes.length; i++) {
      assert.equal(data.ubyteAt(i), bytes[i]);
      assert.equal(data.byteAt(i), view.getInt8(i));
      if (i + 2 <= bytes.length) {
        assert.equal(data.shortAt(i), view.getInt16(i));
      }
      if (i + 4 <= bytes.length) assert.equal(data.intAt(i), view.getInt32(i));
      if (i + 8 <= bytes.length) {
        assert.equal(data.longAt(i), view.getBigInt64(i));
      }
    }
    const at = n % (bytes.length + 1);
    assert.deepEqual([...data], [...bytes]);
    assert.deepEqual([...data.values(at >> 1, at)], [
      ...bytes.subarray(at >> 1, at),
    ]);
    assert.equal(data.toHex(), Buffer.from(bytes).toString("hex"));
    assert.equal(data.toBase64(), Buffer.from(bytes).toString("base64"));
    assert.equal(data.hashCode(), ByteData.from(bytes).hashCode());

    const target = new Uint8Array(at + 2).fill(9);
    assert.deepEqual(data.dropTo(at, target, 1).toByteArray(), bytes.slice(at));
    assert.deepEqual([...target], [9, ...bytes.subarray(0, at), 9]);
    assert.deepEqual(data.newReader(at).readRemaining(), bytes.slice(at));
  });
  fc.assert(property, SEEDED);
});

const comparing = fc.property(
  anyData,
  fc.nat(),
  anyBytes,
  anyCuts,
  ({ bytes, data }, n, tail, cuts) => {
    const at = n % (bytes.length + 1);
    for (
      const rest of [tail, [], bytes.subarray(at), [
        ...bytes.subarray(at),
        ...tail,
      ]]
    ) {
      const model = Uint8Array.of(...bytes.subarray(0, at), ...rest);
      const order = Buffer.compare(bytes, model);
      const differsAt = bytes.findIndex((byte, i) => byte !== model[i]);
      const shared = differsAt < 0 ? bytes.length : differsAt;
      const other = ByteData.concat(cut(model, cuts));
      for (
        const [a, b] of [[data, other], [data.flatten(), other.flatten()], [
          data,
          model,
        ]]
      ) {
        assert.equal(a.compareTo(b), order);
        assert.equal(a.equals(b), order === 0);
        assert.equal(a.startsWith(b), shared === model.length);
      }
      assert.equal(
        ByteData.numEqual(data, at >> 1, other, at >> 1),
        shared - (at >> 1),
      );
    }
    assert.ok(data.endsWith(bytes.subarray(at)));
    assert.equal(
      data.endsWith(tail),
      `,${bytes}`.endsWith(`,${tail}`) || tail.length === 0,
    );
  },
);

const searching = fc.property(
  anyData,
  fc.nat(),
  fc.nat(400),
  fc.nat(),
  ({ bytes, data }, n, size, m) => {
    const [at, start] = [n, m].map((position) => position % (bytes.length + 1));
    for (const length of [0, 1, size % 12, size]) {
      const present = bytes.subarray(at, at + length);
      for (const needle of [present, Uint8Array.of(...present, 1)]) {
        const expected = Buffer.from(bytes).indexOf(needle, start);
        assert.equal(data.indexOf(needle, start), expected);
        assert.equal(
          data.flatten().indexOf(ByteData.from(needle), start),
          expected,
        );
      }
    }
    assert.equal(data.indexOf(size & 255), bytes.indexOf(size & 255));
  },
);

for (const [name, property] of Object.entries({ comparing, searching })) {
  test(`${name} agrees with the array`, () => fc.assert(property, SEEDED));

  test(`${name} agrees with the array where there is no Buffer`, () => {
    without(globalThis, "Buffer", () => {
      assert.equal("Buffer" in globalThis, false);
      fc.assert(property, SEEDED);
    });
  });
}
