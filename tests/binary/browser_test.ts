import assert from "node:assert/strict";
import fs from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build, stop } from "esbuild";
import { chromium } from "playwright-core";

const executablePath = process.env.PATH.split(delimiter)
  .map((directory) => join(directory, "chromium")).find((path) =>
    fs.existsSync(path)
  );

/** Runs in the page. */
async function useInBrowser() {
  const { Binary, BinaryBuilder, BinaryMap, NewLine } = globalThis.ordkey;
  const failure = (promise) => promise.catch((error) => error.message);
  const large = new Uint8Array(20_000_000).fill(7, -1);
  const streamed = Binary.from(new Response(large).body);
  const builder = new BinaryBuilder();
  await Binary.fromHex("92").asStream().pipeTo(builder.writable);
  await Binary.from(new File(["-a\r\n"], "name")).subrange(1).to(
    new WritableStream({ write: (chunk) => builder.append(chunk) }),
  );
  const built = await builder.build();
  const map = new BinaryMap();
  await map.set(built, Binary.fromBase64("-_8"));
  return [
    await streamed.equals(large),
    await streamed.subrange(large.length - 2).asHex(),
    (await streamed.asByteData()).indexOf(Uint8Array.of(0, 7)),
    NewLine.normalize(await built.asString("windows-1252")),
    await (await map.get(Binary.fromString("\x92a\r\n", "latin1"))).asBase64(),
    await failure(Binary.fromFile("a").length()),
    await failure(built.toFile("b")),
    await failure(built.toTempFile()),
    await failure(new BinaryBuilder({ maxMemory: 0 }).append(1)),
  ];
}

test(
  "a browser does all that needs no file system, and says why not the rest",
  {
    skip: executablePath === undefined && "chromium is not on PATH",
  },
  async () => {
    const { outputFiles, warnings } = await build({
      entryPoints: [
        fileURLToPath(import.meta.resolve("@ordkey/ordkey/binary")),
      ],
      bundle: true,
      platform: "browser",
      globalName: "ordkey",
      write: false,
    }).finally(stop);
    assert.deepEqual(warnings, []);

    const browser = await chromium.launch({
      executablePath,
      args: ["--disable-gpu", "--disable-quic"],
    });
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: outputFiles[0].text });
      assert.deepEqual(await page.evaluate(useInBrowser), [
        true,
        "0007",
        19_999_998,
        "\u2019a\n",
        "+/8=",
        ...[
          'read the file "a"',
          'write the file "b"',
          "write a temporary file",
          "spill to a temporary file past maxMemory (0 bytes)",
        ].map((action) => `Cannot ${action}: this runtime has no file system`),
      ]);
    } finally {
      await browser.close();
    }
  },
);
