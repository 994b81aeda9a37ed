// Input as people save it, and as pipes deliver it.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { test } from "node:test";
import { lineBatches } from "../../cli/input/line_batches.ts";
import { textsOf } from "../../cli/input/line_text.ts";
import { outcomeOf, startOrdkey } from "../support/cli.ts";
import {
  failureOf,
  lines,
  ORDER,
  ORDER_KEY,
  orders,
  outputOf,
  run,
  SPEC_FILE,
} from "./support.ts";

const ROWS = ['"Zoë"', '"😀"'];
const KEYS = lines(["5a6feb00", "fcd742fcdd0500"]);
const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED = {
  "no last line end": ROWS.join("\n"),
  "CRLF and blank lines": `\r\n${ROWS.join("\r\n \t\r\n")}\r\n\r\n`,
  "CR": `${ROWS.join("\r")}\r`,
  "a byte-order mark in each joined file": lines(
    ROWS.map((row) => `\ufeff${row}`),
  ),
  "UTF-16": utf16(`\ufeff${ROWS.join("\r\n")}`),
  "big-endian UTF-16 with no mark": utf16(lines(ROWS)).swap16(),
};

for (const [name, input] of Object.entries(SAVED)) {
  test(`input with ${name} gives the same keys`, async () => {
    assert.equal(await outputOf(run("encode", "Text", input)), KEYS);
  });
}

test("inputs of no byte and of one are read", async () => {
  assert.equal(await outputOf(run("encode", "Int", "")), "");
  assert.equal(await outputOf(run("encode", "Int", "5")), "84\n");
});

test("a legacy code page is named, with its line", async () => {
  const input = Buffer.from(`${'"a"\r\n'.repeat(20_000)}"Zoë"\r\n`, "latin1");
  for (const flags of [[], ["--sort"]]) {
    assert.match(
      await failureOf(run("encode", "Text", input, ...flags)),
      /^standard input, line 20001: .*0xeb is not UTF-8.*legacy code page/,
    );
  }
});

test("damaged UTF-16 is named, with its line", async () => {
  const outcome = await run("encode", "Int", utf16("\ufeff5\n\udc00\n"));
  assert.equal(outcome.stdout, "84\n");
  assert.match(await failureOf(outcome), /line 2: .*not valid UTF-16/);
});

test("a line past the limit is refused", async () => {
  assert.match(
    await failureOf(run("encode", "Text", `"a"\n"${"x".repeat(2 ** 24)}"\n`)),
    /line 2: .*longer than the limit of 16 MiB$/,
  );
});

test("where the input is cut changes no line", async () => {
  const bytes = Buffer.from("é\r\n\r\rb\n\n😀\r\nc\rd");
  for (let first = 0; first <= bytes.length; first++) {
    for (let second = first; second <= bytes.length; second++) {
      const chunks = [[0, first], [first, second], [second]].map((cut) =>
        bytes.subarray(...cut)
      );
      let text = "";
      for await (const batch of lineBatches(chunks, 0)) {
        text += [...textsOf(batch)].join("");
      }
      assert.equal(text, "é\n\n\nb\n\n😀\nc\nd\n");
    }
  }
});

for (const flags of [[], ["--jobs", "2"]]) {
  test(`${["encode", ...flags].join(" ")} answers while its input stays open`, async () => {
    const child = startOrdkey(["encode", SPEC_FILE, "OrderKey", ...flags]);
    const outcome = outcomeOf(child);
    child.stdin.write(`${ORDER}\n`);
    assert.deepEqual(await once(child.stdout, "data"), [`${ORDER_KEY}\n`]);
    child.stdin.write("oops\n");
    assert.match(await failureOf(outcome), /^standard input, line 2: /);
    child.stdin.destroy();
  });
}

for (
  const [command, ...flags] of [["encode"], ["encode", "--jobs", "2"], [
    "decode",
  ], ["explain"]]
) {
  test(`${[command, ...flags].join(" ")} ends quietly on a closed pipe`, async () => {
    const child = startOrdkey([command, SPEC_FILE, "OrderKey", ...flags]);
    const outcome = outcomeOf(child);
    child.stdout.once("data", () => child.stdout.destroy());
    child.stdin.on("error", () => {});
    // The input is never ended, so only the closed pipe can end the command.
    child.stdin.write(
      command === "encode"
        ? lines(orders(40_000))
        : `${ORDER_KEY}\n`.repeat(40_000),
    );
    await outputOf(outcome);
    child.stdin.destroy();
  });
}
