import assert from "node:assert/strict";
import { test } from "node:test";
import { StringEncoding } from "@ordkey/ordkey";
import { indexedDbStore, jsonCodec, Table } from "@ordkey/ordkey/stores";
import { runInBrowser } from "../support/browser.ts";
import { needs } from "../support/requirements.ts";
import { reportOutcomes } from "./support.ts";

test("IndexedDB in Chromium", needs("chromium"), async (context) => {
  const page = new URL("./indexed_db_page.ts", import.meta.url);
  await reportOutcomes(context, await runInBrowser(page));
});

test("fake-indexeddb 4, which takes a view for its whole buffer", async () => {
  const { indexedDB, IDBKeyRange } = await import("fake-indexeddb");
  globalThis.IDBKeyRange = IDBKeyRange;
  const request = indexedDB.open("fake");
  request.onupgradeneeded = () => request.result.createObjectStore("rows");
  await new Promise((resolve) => request.onsuccess = resolve);
  const store = indexedDbStore(request.result, "rows");
  const table = new Table(store, new StringEncoding(), jsonCodec());
  for (const key of ["a", "b", "c"]) await table.put(key, key);
  await table.delete("c");
  assert.deepEqual(
    await Promise.all(["a", "b", "c"].map((key) => table.get(key))),
    ["a", "b", undefined],
  );
});
