import assert from "node:assert/strict";
import { test } from "node:test";
import { runInBrowser } from "../support/browser.ts";
import { needs } from "../support/requirements.ts";
import { CASES } from "./suite/mod.ts";

test("IndexedDB in Chromium", needs("chromium"), async (context) => {
  const outcomes = await runInBrowser(
    new URL("./indexed_db_page.ts", import.meta.url),
  );
  assert.ok(outcomes.length > Object.keys(CASES).length);
  for (const [name, outcome] of outcomes) {
    await context.test(name, () => assert.equal(outcome, "passed"));
  }
});
