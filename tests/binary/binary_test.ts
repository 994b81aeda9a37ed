import assert from "node:assert/strict";
import { EOL } from "node:os";
import { PassThrough, Writable } from "node:stream";
import { test } from "node:test";
import { Binary, NewLine } from "@ordkey/ordkey/binary";
import {
  generate,
  MIB,
  pattern,
  pause,
  subclass,
  watchedStream,
} from "./support.ts";

test("the empty Binary is one object that survives disposal", async () => {
  await Binary.EMPTY.dispose();
  assert.equal(Binary.from(Binary.EMPTY), Binary.EMPTY);
  assert.equal(await Binary.EMPTY.length(), 0);
});

test("changing or transferring what went in or came out changes nothing", async () => {
  const bytes = pattern(200);
  const all = [Binary.from(bytes), Binary.from(generate(pattern(200)))];
  bytes.fill(0);
  for (const binary of all) {
    for await (const chunk of binary) chunk.fill(0);
    const { value } = await binary.subrange(10, 100).asStream().getReader()
      .read();
    structuredClone(value, { transfer: [value.buffer] });
    assert.deepEqual(await binary.asByteArray(), pattern(200));
  }
});

test("a subrange of a Blob reads only that range", async () => {
  const blob = new Blob([pattern(MIB)]);
  const slices = [];
  blob.slice = (
    ...range
  ) => (slices.push(range), Blob.prototype.slice.apply(blob, range));
  const part = Binary.from(blob).subrange(1000).subrange(4, 2);
  assert.equal(await part.length(), 2);
  assert.equal(await part.asHex(), "0001");
  assert.deepEqual(slices, [[1004, 1006]]);
});

test("subranges nest to any depth", async () => {
  let binary = Binary.from(pattern(50_001));
  for (let i = 0; i < 50_000; i++) binary = binary.subrange(1);
  assert.deepEqual([...await binary.asByteArray()], [50_000 % 251]);
});

test("a subclass is closed on an early exit, and must not change", async () => {
  let [opened, closed] = [0, 0];
  const binary = subclass(function* () {
    try {
      yield* [pattern(2), pattern(++opened)];
    } finally {
      closed++;
    }
  });
  assert.equal(binary.hasLength, false);
  assert.equal(await binary.length(), 3);
  assert.equal(await binary.subrange(0, 1).asHex(), "00");
  await assert.rejects(binary.asHex(), /no longer add up to 3 bytes/);
  assert.deepEqual([opened, closed], [3, 3]);
});

test("to waits for its target, and closes it unless told not to", async () => {
  const target = new PassThrough();
  await Binary.fromString("a").to(target, { preventClose: true });
  await Binary.fromString("b").to(target);
  assert.equal(await Binary.from(target).asString(), "ab");

  const events = [];
  const web = new WritableStream({
    write: ([byte]) => events.push(byte),
    close: () => events.push("end"),
  });
  await Binary.fromHex("01").to(web, { preventClose: true });
  await Binary.fromHex("02").to(web);
  assert.deepEqual(events, [1, 2, "end"]);

  for (
    const stuck of [
      new Writable({ write() {} }),
      new WritableStream({ write: () => new Promise(() => {}) }),
    ]
  ) {
    const { stream, seen } = watchedStream(pattern(100_000));
    Binary.from(stream).to(stuck);
    await pause();
    assert.ok(seen.pulls <= 2);
  }
});

test("to passes an error on in either direction", async () => {
  const error = new Error("broken");
  const fail = () => Promise.reject(error);
  await assert.rejects(
    Binary.fromHex("00").to(new WritableStream({ write: fail })),
    error,
  );
  await assert.rejects(
    Binary.fromHex("00").to(
      new Writable({ write: (_, __, done) => done(error) }),
    ),
    error,
  );

  const failing = Binary.from(generate(pattern(1), error));
  const reasons = [];
  const node = new PassThrough();
  await assert.rejects(
    failing.to(new WritableStream({ abort: (reason) => reasons.push(reason) })),
    error,
  );
  await assert.rejects(failing.to(node), error);
  assert.deepEqual([reasons, node.destroyed], [[error], true]);
});

test("to waits for a Node stream that stays open, and lets go of it", async () => {
  let written = 0;
  const target = new Writable({
    write: (_, __, done) => setTimeout(() => (written++, done())),
  });
  for (let count = 1; count <= 12; count++) {
    await Binary.fromHex("00").to(target, { preventClose: true });
    assert.equal(written, count);
  }
  assert.equal(target.listenerCount("error"), 0);
  assert.ok(target.writable);
});

test("to rejects whenever a Node stream does not take the bytes", async () => {
  const error = new Error("broken");
  const destroySoon = (stream) => setTimeout(() => stream.destroy(error));
  for (const preventClose of [false, true]) {
    for (
      const [write, prepare, expected] of [
        [(done) => setTimeout(done, 1, error), () => {}, error],
        [() => {}, destroySoon, error],
        [(done) => done(), (stream) => stream.destroy(error), error],
        [(done) => done(), (stream) => stream.end(), /has already ended/],
      ]
    ) {
      const target = new Writable({ write: (_, __, done) => write(done) });
      prepare(target);
      await assert.rejects(
        Binary.fromHex("00").to(target, { preventClose }),
        expected,
      );
    }
    const target = new PassThrough();
    const failing = Binary.from(generate(pattern(1), error));
    await assert.rejects(failing.to(target, { preventClose }), error);
    assert.ok(target.destroyed);
  }
});

test("a bare value is not mistaken for options", async () => {
  for (
    const misuse of [
      () => Binary.EMPTY.asBase64("base64url"),
      () => Binary.EMPTY.asString("ascii", true),
      () => Binary.EMPTY.to(new WritableStream(), true),
      () => Binary.EMPTY.toTempFile("folder"),
      () => Binary.from(generate(), 1000),
      () => Binary.fromBase64("", "base64url"),
      () => Binary.fromString("", "ascii", null),
    ]
  ) {
    await assert.rejects(async () => await misuse(), /an object of options/);
  }
});

test("bad arguments are named", async () => {
  for (const bad of ["text", [1], 7, null, undefined, Promise.resolve()]) {
    assert.throws(
      () => Binary.from(bad),
      /^TypeError: Cannot make a Binary: expected bytes/,
    );
    await assert.rejects(
      Binary.EMPTY.to(bad),
      /expected a web or Node writable stream/,
    );
  }
  assert.throws(
    () => Binary.fromFile(3),
    /expected a path or a file URL, got 3/,
  );
  await assert.rejects(Binary.EMPTY.toFile(""), TypeError);
  await assert.rejects(Binary.EMPTY.asString("ebcdic"), RangeError);
  await assert.rejects(
    Binary.from(generate("text")).asHex(),
    /expected bytes, got the string "text"/,
  );

  const { stream } = watchedStream(pattern(1));
  assert.throws(() => Binary.from(stream, { maxMemory: -1 }), /maxMemory/);
  Binary.from(stream);
  assert.throws(() => Binary.from(stream), /locked to another reader/);
});

test("mixed line ends are normalized", () => {
  const text = "a\r\nb\rc\n\rd\r\r\n\u2028";
  for (
    const end of [NewLine.UNIX, NewLine.WINDOWS, NewLine.MAC, NewLine.LOCAL]
  ) {
    assert.equal(
      NewLine.normalize(text, end),
      ["a", "b", "c", "", "d", "", "\u2028"].join(end),
    );
  }
  assert.equal(NewLine.normalize(text), "a\nb\nc\n\nd\n\n\u2028");
  assert.deepEqual([NewLine.WINDOWS, NewLine.MAC, NewLine.LOCAL], [
    "\r\n",
    "\r",
    EOL,
  ]);
  assert.throws(() => NewLine.normalize(text, "$&"), TypeError);
});
