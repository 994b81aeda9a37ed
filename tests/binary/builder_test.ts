import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { test } from "node:test";
import { ByteData } from "@ordkey/ordkey";
import { Binary, BinaryBuilder } from "@ordkey/ordkey/binary";
import {
  generate,
  pattern,
  pause,
  testInDirectory,
  watchedStream,
  withDiskRoom,
  writeFile,
} from "./support.ts";

testInDirectory(
  "appends of every kind keep their order without being awaited",
  async (tempDir) => {
    for (const maxMemory of [0, 3, Infinity]) {
      const builder = new BinaryBuilder({ maxMemory, tempDir });
      const reused = Uint8Array.of(0);
      builder.append(reused);
      builder.append(Binary.fromFile(writeFile(tempDir, "\x01")));
      builder.append(reused.fill(2));
      builder.append(new Blob(["\x03"]));
      builder.append(new Response("\x04").body);
      builder.append(generate(ByteData.of(5), Uint8Array.of(6).buffer));
      builder.append(ByteData.of(7));
      builder.append(reused.fill(8).buffer);
      builder.appendString("é", "latin1");
      builder.append(-1);
      reused.fill(0xee);
      assert.equal(
        await (await builder.build()).asHex(),
        "000102030405060708e9ff",
      );
    }
  },
);

test("texts in a row share one byte-order mark", async () => {
  const builder = new BinaryBuilder();
  for (const text of ["", "a", "", "b"]) builder.appendString(text, "utf-16");
  builder.append(0);
  builder.appendString("c", "utf-16");
  assert.equal(await (await builder.build()).asHex(), "feff0061006200feff0063");
});

testInDirectory(
  "past maxMemory there is a private file, which the result takes over",
  async (tempDir) => {
    const builder = new BinaryBuilder({ maxMemory: 10, tempDir });
    await builder.append(pattern(10));
    assert.deepEqual(fs.readdirSync(tempDir), []);
    await builder.append(10);
    const { size, mode } = fs.statSync(
      join(tempDir, ...fs.readdirSync(tempDir)),
    );
    assert.equal(size, 11);
    if (process.platform !== "win32") assert.equal(mode & 0o777, 0o600);

    builder.append(11);
    const building = builder.build();
    await builder[Symbol.asyncDispose]();
    await assert.rejects(builder.append(1), /build\(\) has been called/);
    const built = await building;
    assert.equal(await builder.build(), built);
    assert.deepEqual(await built.asByteArray(), pattern(12));
    await built[Symbol.asyncDispose]();
    assert.deepEqual(fs.readdirSync(tempDir), []);
    await assert.rejects(built.asHex(), /disposed of/);
  },
);

testInDirectory(
  "disposal at any moment removes the file and settles the appends",
  async (tempDir) => {
    for (const wait of [() => {}, () => Promise.resolve().then(), pause]) {
      const builder = new BinaryBuilder({ maxMemory: 0, tempDir });
      const { stream, seen } = watchedStream(pattern(5), 2);
      builder.append(pattern(5));
      const appended = builder.append(stream);
      await wait();
      await builder[Symbol.asyncDispose]();
      assert.deepEqual(fs.readdirSync(tempDir), []);
      await assert.rejects(appended, /disposed of/);
      await assert.rejects(builder.build(), /disposed of/);
      await builder.dispose();
      assert.ok(seen.cancelled);
    }
  },
);

testInDirectory(
  "any failure removes the file and fails all that follows",
  async (tempDir) => {
    for (
      const [append, error] of [
        [
          (builder) => builder.append(pattern(96)),
          /^RangeError.*maxSize is 100/,
        ],
        [
          (builder) => builder.append(generate(pattern(5), pattern(91))),
          /maxSize is 100/,
        ],
        [(builder) => builder.append(pattern(60)), {
          code: "ENOSPC",
          message: /^Cannot spill/,
        }],
        [
          (builder) => builder.append(generate(pattern(5), new Error("lost"))),
          /lost/,
        ],
        [(builder) => builder.append(Binary.fromFile(join(tempDir, "no"))), {
          code: "ENOENT",
        }],
        [(builder) => builder.append("text"), TypeError],
        [(builder) => builder.append(256), RangeError],
        [(builder) => builder.appendString("é", "ascii"), /lacks U\+00E9/],
      ]
    ) {
      await withDiskRoom(50, async () => {
        const builder = new BinaryBuilder({
          maxMemory: 2,
          maxSize: 100,
          tempDir,
        });
        const { stream, seen } = watchedStream(pattern(1));
        await builder.append(pattern(5));
        const failed = append(builder);
        builder.append(stream);
        await assert.rejects(failed, error);
        assert.deepEqual(fs.readdirSync(tempDir), []);
        await assert.rejects(builder.append(1), error);
        await assert.rejects(builder.build(), error);
        assert.deepEqual(seen, { pulls: 0, cancelled: true });
      });
    }
  },
);

test("exactly maxSize is accepted, and bad limits are not", async () => {
  const builder = new BinaryBuilder({ maxSize: 3 });
  await builder.append(pattern(3));
  assert.equal(await (await builder.build()).length(), 3);
  for (const bad of [-1, 1.5, NaN, "1"]) {
    assert.throws(() => new BinaryBuilder({ maxSize: bad }), /maxSize/);
    assert.throws(() => new BinaryBuilder({ maxMemory: bad }), /maxMemory/);
  }
});

testInDirectory(
  "a builder is a target for web and Node streams",
  async (tempDir) => {
    const [web, node, aborted] = [1, 2, 3].map(() =>
      new BinaryBuilder({ maxMemory: 1, tempDir })
    );
    const error = new Error("lost");
    await assert.rejects(
      Binary.from(generate(pattern(5), error)).asStream().pipeTo(
        aborted.writable,
      ),
      error,
    );
    await assert.rejects(aborted.build(), error);
    assert.deepEqual(fs.readdirSync(tempDir), []);

    await new Response("abc").body.pipeTo(web.writable);
    await pipeline(
      Readable.from(generate(pattern(2), pattern(3))),
      node.writable,
    );
    await web.appendString("d");
    assert.equal(await (await web.build()).asString(), "abcd");
    assert.equal(await (await node.build()).asHex(), "0001000102");
  },
);

testInDirectory(
  "a temporary file is never one that exists",
  async (tempDir) => {
    const taken = writeFile(tempDir, "theirs", "ordkey-taken.tmp");
    crypto.randomUUID = () => "taken";
    try {
      const builder = new BinaryBuilder({ maxMemory: 0, tempDir });
      await assert.rejects(builder.append(1), { code: "EEXIST" });
    } finally {
      delete crypto.randomUUID;
    }
    assert.equal(fs.readFileSync(taken, "utf8"), "theirs");
  },
);
