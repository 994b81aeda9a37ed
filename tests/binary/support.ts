import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Binary } from "@ordkey/ordkey/binary";

export const MIB = 2 ** 20;

/** A test that gets an empty directory. */
export function testInDirectory(
  name: string,
  body: (directory: string) => unknown,
  options = {},
): void {
  test(name, options, async () => {
    const directory = fs.realpathSync(
      fs.mkdtempSync(join(tmpdir(), "ordkey-test-")),
    );
    try {
      await body(directory);
    } finally {
      fs.rmSync(directory, { recursive: true });
    }
  });
}

/** Bytes whose period is no power of two, so that a misplaced block shows. */
export function pattern(size: number): Uint8Array {
  return new Uint8Array(size).map((_, i) => i % 251);
}

export function writeFile(
  directory: string,
  content: Uint8Array | string,
  name = "file",
): string {
  fs.writeFileSync(join(directory, name), content);
  return join(directory, name);
}

/** Yields the chunks, and throws any error among them. */
export async function* generate(...items: unknown[]): AsyncIterable<unknown> {
  for (const item of items) {
    if (item instanceof Error) throw item;
    yield item;
  }
}

/** A subclass with the one method that it needs. */
export function subclass(chunks: () => unknown): Binary {
  return new class extends Binary {
    chunks() {
      return chunks();
    }
  }();
}

/** A web stream that never ends, or stalls after `limit` chunks. It notes what is done to it. */
export function watchedStream(chunk: Uint8Array, limit = Infinity) {
  const seen = { pulls: 0, cancelled: false };
  const stream = new ReadableStream({
    pull: (controller) =>
      void (seen.pulls++ < limit && controller.enqueue(chunk)),
    cancel: () => void (seen.cancelled = true),
  }, { highWaterMark: 0 });
  return { stream, seen };
}

export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 20));
}

/** Runs `body` with a method of every file handle wrapped. */
export async function withHandleMethod(
  name: string,
  wrapper,
  body: () => Promise<void>,
): Promise<void> {
  const handle = await fs.promises.open(new URL(import.meta.url));
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const original = prototype[name];
  prototype[name] = function (...args) {
    return wrapper(original.bind(this), ...args);
  };
  try {
    await body();
  } finally {
    prototype[name] = original;
  }
}

/** Runs `body` on a disk with room for so many bytes, where the last write takes only a part. */
export function withDiskRoom(
  room: number,
  body: () => Promise<void>,
): Promise<void> {
  return withHandleMethod("write", (write, bytes, offset, length, position) => {
    if (room === 0) {
      throw Object.assign(new Error("no space left on device"), {
        code: "ENOSPC",
      });
    }
    const taken = Math.min(length, room);
    room -= taken;
    return write(bytes, offset, taken, position);
  }, body);
}
