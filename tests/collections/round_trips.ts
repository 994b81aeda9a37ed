import assert from "node:assert/strict";
import { Collection } from "@ordkey/ordkey/collections";
import { Item } from "./suite/keys.ts";
import { count, item } from "./suite/support.ts";

/** Holds that a page of each of `limits` adds two to `requests()`. */
export async function checkTripsOfPages(store, limits, requests) {
  const items = new Collection(store, Item);
  const rows = count(Math.max(...limits) + 1)
    .map((at) => item("a", at, { rank: at }));
  await items.putMany(rows);
  const selection = items.indexes.byRank.where();
  // The first query reads the collection's record.
  await selection.first();
  for (const limit of limits) {
    const before = requests();
    assert.equal((await selection.page({ limit })).rows.length, limit);
    assert.equal(requests() - before, 2, `for ${limit} rows`);
  }
}
