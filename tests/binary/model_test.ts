import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import { ByteData } from "@ordkey/ordkey";
import { Binary, BinaryBuilder } from "@ordkey/ordkey/binary";
import { anyBytes, anyCuts, cut, SEEDED } from "../bytes/support.ts";
import {
  generate,
  MIB,
  pattern,
  subclass,
  testInDirectory,
  writeFile,
} from "./support.ts";

/** Yields every chunk in the same memory. */
async function* reusing(chunks) {
  const buffer = new Uint8Array(
    Math.max(...chunks.map(({ length }) => length)),
  );
  for (const chunk of chunks) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

function build(chunks, options) {
  const builder = new BinaryBuilder(options);
  for (const chunk of chunks) builder.append(chunk);
  return builder.build();
}

const whole = (chunks) => Buffer.concat(chunks);

const SOURCES = {
  bytes: (chunks) => Binary.from(whole(chunks)),
  "a ByteData": (chunks) => Binary.from(ByteData.concat(chunks)),
  "a Blob": (chunks) => Binary.from(new Blob(chunks)),
  "a string": (chunks) =>
    Binary.fromString(whole(chunks).toString("latin1"), "latin1"),
  hex: (chunks) => Binary.fromHex(whole(chunks).toString("hex")),
  base64: (chunks) => Binary.fromBase64(whole(chunks).toString("base64url")),
  "a file": (chunks, tempDir) =>
    Binary.fromFile(writeFile(tempDir, whole(chunks), crypto.randomUUID())),
  "a web stream": (chunks) =>
    Binary.from(Readable.toWeb(Readable.from(chunks))),
  "a Node stream": (chunks) => Binary.from(Readable.from(chunks)),
  "an iterable": (chunks) => Binary.from(reusing(chunks)),
  "a spilled stream": (chunks, tempDir) =>
    Binary.from(generate(...chunks), { maxMemory: 50, tempDir }),
  "a subclass": (chunks) => subclass(() => reusing(chunks)),
  "a builder": (chunks) => build(chunks),
  "a spilled builder": (chunks, tempDir) =>
    build(chunks, { maxMemory: 50, tempDir }),
};

async function collect(iterable) {
  const chunks = [];
  for await (const chunk of iterable) chunks.push(chunk);
  return whole(chunks);
}

const READERS = {
  asByteArray: (binary) => binary.asByteArray(),
  asArrayBuffer: async (binary) => new Uint8Array(await binary.asArrayBuffer()),
  asByteData: async (binary) => (await binary.asByteData()).toByteArray(),
  asString: async (binary) =>
    Buffer.from(await binary.asString("latin1"), "latin1"),
  asHex: async (binary) => Buffer.from(await binary.asHex(), "hex"),
  asBase64: async (binary) => Buffer.from(await binary.asBase64(), "base64"),
  asStream: (binary) => collect(binary.asStream()),
  iteration: collect,
  async toWeb(binary) {
    const { readable, writable } = new TransformStream();
    return (await Promise.all([collect(readable), binary.to(writable)]))[0];
  },
  async toNode(binary, directory) {
    await binary.to(fs.createWriteStream(join(directory, "piped")));
    return fs.readFileSync(join(directory, "piped"));
  },
  async toFile(binary, directory) {
    await binary.toFile(join(directory, "out"));
    return fs.readFileSync(join(directory, "out"));
  },
  toTempFile: async (binary, tempDir) =>
    fs.readFileSync(await binary.toTempFile({ tempDir })),
};

/** Reads in every way at once. */
async function assertHolds(binary, bytes, directory, readers = READERS) {
  await Promise.all(
    Object.entries(readers).map(async ([name, read]) => {
      assert.equal(
        Buffer.compare(await read(binary, directory), bytes),
        0,
        name,
      );
    }),
  );
  assert.ok(binary.hasLength);
  assert.equal(await binary.length(), bytes.length);
  assert.equal(await binary.hashCode(), ByteData.from(bytes).hashCode());
  assert.ok(await binary.equals(bytes));
}

for (const [name, make] of Object.entries(SOURCES)) {
  testInDirectory(
    `${name} and its subranges read the same in every way`,
    async (directory) => {
      const property = fc.asyncProperty(
        anyBytes,
        anyCuts,
        fc.nat(),
        fc.nat(),
        async (bytes, cuts, a, b) => {
          const binary = await make(cut(bytes, cuts), directory);
          const [head, middle] = cut(bytes, [a, b]);
          const skipped = head.length >> 1;
          const nested = binary.subrange(skipped).subrange(
            0,
            head.length - skipped + middle.length,
          )
            .subrange(head.length - skipped);
          await assertHolds(nested, middle, directory);
          await assertHolds(binary, bytes, directory);
          await binary.dispose();
        },
      );
      await fc.assert(property, { ...SEEDED, numRuns: 10 });
    },
  );

  testInDirectory(`${name} reads across blocks`, async (directory) => {
    const bytes = pattern(2 * MIB + 3);
    const binary = await make(
      cut(bytes, [7, 100_000, 400_000, 2 * MIB]),
      directory,
    );
    const { asByteArray, asStream, toFile } = READERS;
    await assertHolds(
      binary.subrange(5, MIB + 1),
      bytes.subarray(5, MIB + 6),
      directory,
      { asByteArray },
    );
    await assertHolds(binary, bytes, directory, { asStream, toFile });
    await binary.dispose();
  });

  testInDirectory(
    `${name} refuses a subrange past its end`,
    async (directory) => {
      for (
        const range of [[4], [4, 0], [1, 3], [-1], [0.5], [0, NaN], [0, -1]]
      ) {
        for (const ask of ["asHex", "length"]) {
          const binary = await make([pattern(3)], directory);
          await assert.rejects(
            async () => await binary.subrange(...range)[ask](),
            RangeError,
          );
          assert.throws(() => binary.subrange(0, 1).subrange(0, 2), RangeError);
          assert.equal(await binary.subrange(3).asHex(), "");
        }
      }
    },
  );
}

testInDirectory(
  "any two sources compare as ByteData does",
  async (directory) => {
    const side = fc.tuple(
      fc.constantFrom(...Object.values(SOURCES)),
      fc.uint8Array({ min: 127, max: 128, maxLength: 2 }),
      anyCuts,
    );
    const property = fc.asyncProperty(
      anyBytes,
      side,
      side,
      async (shared, ...sides) => {
        const models = sides.map(([, tail]) => ByteData.concat([shared, tail]));
        const [a, b] = await Promise.all(
          sides.map(([make, , cuts], i) =>
            make(cut(models[i].toByteArray(), cuts), directory)
          ),
        );
        assert.equal(await a.compareTo(b), models[0].compareTo(models[1]));
        assert.equal(await b.equals(a), models[0].equals(models[1]));
      },
    );
    await fc.assert(property, SEEDED);
  },
);
