// What arguments, results and errors look like on the other side.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { ByteData, DecodeError, EncodeError } from "@ordkey/ordkey";
import { Binary } from "@ordkey/ordkey/binary";
import { aLater, VatStoppedError } from "@ordkey/ordkey/vat";
import { range, withService } from "./support.ts";

const check = (name, body) => test(name, withService(body));

check("values arrive as structuredClone gives them", async ({ echo }) => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const isFaithful = async (value) => {
    const [plain, walked] = await Promise.all([
      echo(value),
      echo([value, ByteData.of(1)]),
    ]);
    assert.deepEqual(plain, structuredClone(value));
    assert.deepEqual(walked[0], structuredClone(value));
  };
  await fc.assert(fc.asyncProperty(anything, isFaithful), { seed: 1 });
  await isFaithful([new Date(5), /a/g, JSON.parse('{"__proto__":{"a":1}}')]);
  await isFaithful([new DataView(new ArrayBuffer(2)), new ArrayBuffer(3)]);
});

check("cycles and shared objects keep their shape", async ({ echo }) => {
  const bytes = ByteData.of(1);
  const node = { bytes, again: bytes };
  node.self = node;
  const copy = await echo(node);
  assert.equal(copy.self, copy);
  assert.equal(copy.again, copy.bytes);
});

check("a batch holds values as they were when sent", async (service) => {
  const row = { n: 0 };
  const echoes = range(3).map((n) => service.echo(Object.assign(row, { n })));
  const logs = range(3).map((n) => (service.append(n), service.readLog()));
  assert.deepEqual(await Promise.all(echoes), [{ n: 0 }, { n: 1 }, { n: 2 }]);
  assert.deepEqual(await Promise.all(logs), [[0], [0, 1], [0, 1, 2]]);
});

check("ByteData stays ByteData, however nested", async (service) => {
  const bytes = ByteData.fromHex("00ff10");
  const copy = await service.echo({
    list: [bytes.drop(1)],
    map: new Map([[bytes.head(1), new Set([bytes])]]),
  });
  const [[key, [member]]] = copy.map;
  const found = [copy.list[0], key, member];
  assert.ok(found.every((each) => each instanceof ByteData));
  assert.deepEqual(found.map((each) => each.toHex()), ["ff10", "00", "00ff10"]);
  assert.ok(
    await service.isOurs(bytes, new EncodeError(""), new DecodeError("")),
  );
});

check("a view carries only its own bytes", async ({ echo, bufferSize }) => {
  const pool = Uint8Array.from(range(200));
  assert.equal(await bufferSize(pool.subarray(5, 8)), 3);
  assert.equal(await bufferSize(Buffer.from("pooled")), 6);
  assert.deepEqual(
    await echo(new Uint16Array(pool.buffer, 2, 1)),
    new Uint16Array(pool.slice(2, 4).buffer),
  );
});

check("what cannot be cloned fails its own call", async (service, vat) => {
  const deep = range(5000).reduce((inner) => [inner], []);
  const outcomes = await Promise.allSettled([
    service.add(0, 1),
    service.add(0, 2),
    service.echo({ onDone() {} }),
    service.uncloneable(),
    service.echo([Symbol()]),
    service.echo(new WeakMap()),
    service.echo(deep),
    aLater(vat, () => Promise.reject(() => {})),
    service.add(0, 3),
  ]);
  assert.deepEqual(
    outcomes.map(({ value, reason }) => value ?? reason.name),
    [1, 2, ...range(6).fill("DataCloneError"), 3],
  );
  assert.equal(
    outcomes[2].reason.message,
    "Cannot send arguments[0].onDone to another thread: a function cannot be cloned",
  );
  assert.match(outcomes[3].reason.message, /^Cannot send result\.list\[0\] /);
});

check("an object is refused rather than emptied", async ({ echo }) => {
  const day = Temporal.PlainDate.from("2026-01-01");
  for (const value of [Binary.fromHex("00"), day, new URL("file:///a")]) {
    await assert.rejects(echo({ value }), {
      name: "DataCloneError",
      message: /^Cannot send arguments\[0\]\.value /,
    });
  }
  const point = new class {
    x = 1;
  }();
  assert.deepEqual(await echo([point, {}]), [{ x: 1 }, {}]);
});

check("an error keeps its class and its fields", async ({ raise }) => {
  const details = { path: ["rows", 1], reason: "why", offset: 4 };
  for (
    const error of [
      ...[Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError]
        .map((Class) => new Class("plain")),
      new URIError("outer", { cause: new TypeError("inner", { cause: 5 }) }),
      new AggregateError([new RangeError("one")], "many"),
      new DOMException("gone", "NotFoundError"),
      new EncodeError("bad value", details),
      new DecodeError("bad bytes", details),
      new VatStoppedError("stopped"),
      Object.assign(new Error("system"), { code: "ENOENT", at: new Date(1) }),
    ]
  ) {
    const copy = await raise(error).catch((thrown) => thrown);
    assert.equal(Object.getPrototypeOf(copy), Object.getPrototypeOf(error));
    for (const key of ["name", "message", "stack", "cause", "errors", "code"]) {
      assert.deepEqual(copy[key], error[key]);
    }
    assert.deepEqual({ ...copy }, { ...error });
  }
});

check("an odd error loses only what cannot cross", async ({ raise }) => {
  class QuotaError extends RangeError {
    name = "QuotaError";
    retry = () => {};
    key = ByteData.of(7);
    cause = this;
  }
  const copy = await raise(new QuotaError("full")).catch((thrown) => thrown);
  assert.ok(copy instanceof RangeError);
  assert.deepEqual(Object.keys(copy).sort(), ["cause", "key", "name"]);
  assert.equal(String(copy), "QuotaError: full");
  assert.equal(copy.key.toHex(), "07");
  assert.equal(copy.cause, copy);
});

check("anything else is thrown as it is", async ({ raise }) => {
  for (const thrown of ["a string", undefined, null, 0, { code: 1 }]) {
    assert.deepEqual(await Promise.allSettled([raise(thrown)]), [
      { status: "rejected", reason: thrown },
    ]);
  }
});

check("an array of billions of holes crosses at once", async ({ echo }) => {
  const sparse = Object.assign(["a"], { 4e9: ByteData.of(1), named: 1 });
  const copy = await echo(sparse);
  assert.deepEqual(Object.keys(copy), ["0", "4000000000"]);
  assert.equal(copy[4e9].toHex(), "01");
});
