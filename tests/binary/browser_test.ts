import assert from "node:assert/strict";
import { test } from "node:test";
import { runInBrowser } from "../support/browser.ts";
import { needs } from "../support/requirements.ts";

const PAGE = new URL("./fixtures/page.ts", import.meta.url);

test("a browser does all but use files", needs("chromium"), async () => {
  assert.deepEqual(await runInBrowser(PAGE), {
    equals: true,
    tail: "0007",
    index: 19_999_998,
    text: "\u2019a\n",
    found: "+/8=",
    written: "a😀",
    malformed:
      "Cannot decode utf-8: malformed bytes at offset 1, starting with c3",
    refusals: [
      'read the file "a"',
      'write the file "b"',
      "write a temporary file",
      "spill to a temporary file past maxMemory (0 bytes)",
    ].map((action) => `Cannot ${action}: this runtime has no file system`),
  });
});
