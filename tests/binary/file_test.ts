import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { Binary } from "@ordkey/ordkey/binary";
import {
  generate,
  MIB,
  pattern,
  subclass,
  testInDirectory,
  withDiskRoom,
  withHandleMethod,
  writeFile,
} from "./support.ts";

const LINUX_ONLY = { skip: process.platform !== "linux" };

function openFilesIn(directory) {
  return fs.readdirSync("/proc/self/fd").filter((fd) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${fd}`).startsWith(directory);
    } catch {
      return false; // The handle of the listing itself.
    }
  }).length;
}

testInDirectory("a file is read only where it must be", async (directory) => {
  const path = writeFile(directory, pattern(3 * MIB));
  const binary = Binary.fromFile(pathToFileURL(path));
  const reads = [];
  const record = (read, ...args) => (reads.push(args.slice(2)), read(...args));
  await withHandleMethod("read", record, async () => {
    assert.ok(binary.hasLength);
    assert.equal(await binary.equals(pattern(5)), false);
    assert.equal(await binary.subrange(250).subrange(251, 2).asHex(), "fa00");
    assert.equal(await binary.compareTo(new Uint8Array(3 * MIB)), 1);
  });
  assert.deepEqual(reads, [[2, 501], [MIB, 0]]);
});

testInDirectory(
  "a file that changes size is an error, never a short result",
  async (directory) => {
    for (const size of [0, MIB + 5, 3 * MIB]) {
      const path = writeFile(directory, pattern(2 * MIB));
      const binary = Binary.fromFile(path);
      await assert.rejects(async () => {
        for await (const _ of binary) fs.truncateSync(path, size);
      }, /Cannot read the file ".*": its size changed/);
      await assert.rejects(
        binary.subrange(0, 1).asHex(),
        new RegExp(`from ${2 * MIB} to ${size} bytes`),
      );
    }
  },
);

testInDirectory(
  "what is missing or no regular file is named",
  async (directory) => {
    const missing = join(directory, "no", "file");
    await assert.rejects(Binary.fromFile(missing).asHex(), {
      code: "ENOENT",
      message: /^Cannot read the file/,
    });
    await assert.rejects(Binary.EMPTY.toFile(missing), {
      code: "ENOENT",
      message: /^Cannot write the file/,
    });
    await assert.rejects(
      Binary.fromFile(directory).length(),
      /not a regular file/,
    );
    await assert.rejects(Binary.EMPTY.toFile(directory), /not a regular file/);
    assert.deepEqual(fs.readdirSync(directory), []);
  },
);

testInDirectory(
  "a file that hides its size does not read as empty",
  async () => {
    await assert.rejects(
      Binary.fromFile("/proc/self/status").asHex(),
      /content but no size/,
    );
  },
  LINUX_ONLY,
);

testInDirectory(
  "a file is closed at the end, on an error and on an early exit",
  async (directory) => {
    const binary = Binary.fromFile(writeFile(directory, pattern(2 * MIB)));
    const fail = () => Promise.reject(new Error("refused"));
    const uses = [
      () => binary.hashCode(),
      () => binary.compareTo(binary.subrange(1)),
      () => binary.toFile(join(directory, "copy")),
      () =>
        Binary.from(binary.asStream(), { maxMemory: 0, tempDir: directory })
          .hashCode(),
      () => assert.rejects(binary.asString("ascii")),
      () => assert.rejects(binary.to(new WritableStream({ write: fail }))),
      () => assert.rejects(binary.compareTo(generate(pattern(5), new Error()))),
      () =>
        withDiskRoom(
          5,
          () => assert.rejects(binary.toTempFile({ tempDir: directory })),
        ),
      async () => {
        for await (const _ of binary) {
          break;
        }
      },
      async () => {
        const reader = binary.asStream().getReader();
        await reader.read();
        assert.equal(openFilesIn(directory), 1);
        await reader.cancel();
        await reader.cancel();
      },
    ];
    for (const use of uses) {
      await use();
      assert.equal(openFilesIn(directory), 0, `${use}`);
    }
  },
  LINUX_ONLY,
);

testInDirectory("toFile can replace its own source", async (directory) => {
  const path = writeFile(directory, pattern(2 * MIB));
  await Binary.fromFile(path).subrange(251).toFile(pathToFileURL(path));
  assert.ok(fs.readFileSync(path).equals(pattern(2 * MIB - 251)));
  assert.deepEqual(fs.readdirSync(directory), ["file"]);
});

testInDirectory(
  "toFile shows nothing half written, and a failure leaves the old file",
  async (directory) => {
    const path = writeFile(directory, "old");
    const error = new Error("source failed");
    const failing = subclass(function* () {
      yield pattern(10);
      assert.equal(fs.readFileSync(path, "utf8"), "old");
      throw error;
    });
    await assert.rejects(failing.toFile(path), error);
    await withDiskRoom(
      5,
      () =>
        assert.rejects(Binary.from(pattern(10)).toFile(path), {
          code: "ENOSPC",
        }),
    );
    assert.equal(fs.readFileSync(path, "utf8"), "old");
    assert.deepEqual(fs.readdirSync(directory), ["file"]);
  },
);

testInDirectory(
  "toFile keeps links and modes, and toTempFile is private",
  async (tempDir) => {
    const modeOf = (path) => fs.statSync(path).mode & 0o777;
    const [link, path] = [
      join(tempDir, "link"),
      join(tempDir, "n".repeat(255)),
    ];
    fs.symlinkSync("n".repeat(255), link);
    await Binary.fromString("first").toFile(link);
    assert.equal(modeOf(path), modeOf(writeFile(tempDir, "")));
    fs.chmodSync(path, 0o750);
    await Binary.fromString("second").toFile(link);
    assert.ok(fs.lstatSync(link).isSymbolicLink());
    assert.deepEqual([fs.readFileSync(path, "utf8"), modeOf(path)], [
      "second",
      0o750,
    ]);
    assert.equal(modeOf(await Binary.EMPTY.toTempFile({ tempDir })), 0o600);
  },
  LINUX_ONLY,
);
