import assert from "node:assert/strict";
import { test } from "node:test";
import { runInBrowser } from "../support/browser.ts";
import { needs } from "../support/requirements.ts";

const PAGE = new URL("./fixtures/page.ts", import.meta.url);
const WORKER = new URL("./fixtures/page_worker.ts", import.meta.url);
const STOPPED = "VatStoppedError: Cannot finish an event: the worker";

test("a bundled page uses every kind of vat", needs("chromium"), async () => {
  const { lostWorker, ...seen } = await runInBrowser(PAGE, {
    bundles: { "own.js": WORKER },
  });
  assert.match(lostWorker, /must supply the worker.*setDefaultWorker/);
  assert.deepEqual(seen, {
    frame: true,
    sequence: true,
    inOrder: 1000,
    bytes: "02ff",
    error: [true, "URIError: inner"],
    moved: [3, 0],
    titles: ["ordkey", "ordkey"],
    deaths: [
      `${STOPPED} exited`,
      `${STOPPED} failed: Uncaught RangeError: outer`,
    ],
    replaced: 1,
    shared: 42,
    daemon: false,
  });
});
