// A source that can be read only once is never split between two readers.

import assert from "node:assert/strict";
import { once } from "node:events";
import { Readable } from "node:stream";
import { test } from "node:test";
import { Binary, BinaryBuilder } from "@ordkey/ordkey/binary";

const LOCKED = { name: "TypeError", message: /locked to another reader/ };

async function* twoBytes() {
  yield Uint8Array.of(1);
  yield Uint8Array.of(2);
}

const ONE_SHOT = {
  "a Node stream": () => Readable.from(twoBytes()),
  "a web stream": () => new Blob([Uint8Array.of(1, 2)]).stream(),
  "a generator": twoBytes,
  "a wrapped generator": () => {
    const iterator = twoBytes();
    return { [Symbol.asyncIterator]: () => iterator };
  },
};

for (const [kind, make] of Object.entries(ONE_SHOT)) {
  test(`${kind} is taken over once`, async () => {
    const stream = make();
    const first = Binary.from(stream);
    assert.throws(() => Binary.from(stream), LOCKED);
    await assert.rejects(new BinaryBuilder().append(stream), LOCKED);
    await assert.rejects(Binary.EMPTY.equals(stream), LOCKED);
    assert.equal(await first.asHex(), "0102");
    assert.throws(() => Binary.from(stream), LOCKED);
  });
}

test("an iterable that starts afresh can be taken again", async () => {
  const fresh = { [Symbol.asyncIterator]: twoBytes };
  assert.ok(await Binary.from(fresh).equals(fresh));
  let inner;
  const rewinding = {
    [Symbol.asyncIterator]: () => (inner = twoBytes(), rewinding),
    next: () => inner.next(),
  };
  assert.equal(await Binary.from(rewinding).asHex(), "0102");
  assert.equal(await Binary.from(rewinding).asHex(), "0102");
});

test("a Node stream that was drained meanwhile is not read as empty", async () => {
  const stream = Readable.from(twoBytes());
  const binary = Binary.from(stream);
  await once(stream.resume(), "end");
  await assert.rejects(binary.length(), /another reader took its bytes/);
});

test("a Node stream may be taken over after its head was read", async () => {
  const stream = Readable.from(twoBytes());
  await once(stream, "readable");
  stream.read();
  assert.equal(await Binary.from(stream).asHex(), "02");
});
