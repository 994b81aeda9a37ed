import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { test } from "node:test";
import { Binary } from "@ordkey/ordkey/binary";
import {
  generate,
  MIB,
  pattern,
  pause,
  subclass,
  testInDirectory,
  watchedStream,
  withDiskRoom,
} from "./support.ts";

test("a stream is read no further than is needed, and only once", async () => {
  const { stream, seen } = watchedStream(pattern(10));
  const binary = Binary.from(stream);
  const part = binary.subrange(18, 3);
  await pause();
  assert.deepEqual([seen.pulls, binary.hasLength, part.hasLength], [
    0,
    false,
    false,
  ]);
  assert.deepEqual(await Promise.all([part.asHex(), part.length()]), [
    "080900",
    3,
  ]);
  assert.equal(await binary.compareTo(pattern(30)), -1);
  assert.equal(await binary.equals(pattern(10)), false);
  assert.deepEqual([seen.pulls, binary.hasLength, part.hasLength], [
    3,
    false,
    true,
  ]);
});

test("a stream given for a comparison is cancelled after it", async () => {
  const { stream, seen } = watchedStream(pattern(10));
  assert.equal(await Binary.fromHex("ff").compareTo(stream), 1);
  assert.deepEqual(seen, { pulls: 1, cancelled: true });
});

test("a stream given for a comparison is not kept", async () => {
  const block = pattern(MIB);
  const blocks = Array(20).fill(block);
  const binary = subclass(() => blocks);
  await withDiskRoom(0, async () => {
    assert.ok(await binary.equals(generate(pattern(0), ...blocks, pattern(0))));
  });
});

testInDirectory(
  "a reader that stops early takes nothing from the others",
  async (tempDir) => {
    const binary = Binary.from(generate(pattern(3), pattern(2)), {
      maxMemory: 4,
      tempDir,
    });
    const reader = binary.asStream().getReader();
    await reader.read();
    await reader.cancel();
    assert.deepEqual(fs.readdirSync(tempDir), []);
    assert.equal(await binary.asHex(), "0001020001");
    assert.equal(fs.readdirSync(tempDir).length, 1);

    const part = binary.subrange(1);
    await binary.subrange(2).dispose();
    assert.equal(await part.asHex(), "01020001");
    await binary[Symbol.asyncDispose]();
    await binary.dispose();
    assert.deepEqual(fs.readdirSync(tempDir), []);
    await assert.rejects(part.asHex(), /disposed of/);
  },
);

testInDirectory(
  "a stream's error reaches every reader, and removes the file",
  async (tempDir) => {
    const error = new Error("connection lost");
    const binary = Binary.from(generate(pattern(9), pattern(9), error), {
      maxMemory: 0,
      tempDir,
    });
    const paused = binary[Symbol.asyncIterator]();
    await paused.next();
    const isError = (thrown) => thrown === error;
    await Promise.all(
      [binary.asHex(), binary.length(), binary.toFile(join(tempDir, "out"))]
        .map((read) => assert.rejects(read, isError)),
    );
    await assert.rejects(paused.next(), isError);
    await assert.rejects(binary.asStream().getReader().read(), isError);
    assert.equal(binary.hasLength, false);
    assert.deepEqual(fs.readdirSync(tempDir), []);
  },
);

testInDirectory(
  "a Node stream's early error waits for a reader",
  async (directory) => {
    const binary = Binary.from(fs.createReadStream(join(directory, "missing")));
    await pause();
    await assert.rejects(binary.asHex(), { code: "ENOENT" });
  },
);

testInDirectory(
  "maxSize and a full disk cancel the stream and leave nothing",
  async (tempDir) => {
    for (
      const [maxSize, error] of [[25, /maxSize is 25/], [Infinity, {
        code: "ENOSPC",
      }]]
    ) {
      const { stream, seen } = watchedStream(pattern(10));
      const binary = Binary.from(stream, { maxMemory: 0, maxSize, tempDir });
      await withDiskRoom(55, () => assert.rejects(binary.length(), error));
      assert.ok(seen.cancelled);
      assert.deepEqual(fs.readdirSync(tempDir), []);
    }
  },
);

test("neither cancelling nor disposing waits for a stalled stream", async () => {
  const { stream, seen } = watchedStream(pattern(1), 0);
  const node = new PassThrough();
  const never = {
    [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }),
  };
  for (const stalled of [stream, node, never]) {
    const binary = Binary.from(stalled);
    const waiting = assert.rejects(binary.asHex(), /disposed of/);
    const reader = binary.asStream().getReader();
    reader.read();
    await pause();
    await reader.cancel();
    await binary.dispose();
    await waiting;
  }
  assert.ok(seen.cancelled && node.destroyed);
});
