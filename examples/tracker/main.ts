/**
 * A short day in a ticket tracker, on a temporary LMDB database. keys.yaml
 * describes the collections, and tracker.ts uses them.
 *
 * ```sh
 * deno run -A examples/tracker/main.ts
 * ```
 *
 * @module
 */

import { lmdbStore } from "@ordkey/ordkey/stores";
import { open } from "lmdb";
import type { Ticket } from "./keys.ts";
import { Tracker } from "./tracker.ts";

function show(heading: string, rows: Ticket[]): void {
  console.log(`\n${heading}`);
  for (const { project, number, status, title } of rows) {
    console.log(`  ${project}-${number}  ${status.padEnd(7)}  ${title}`);
  }
}

const db = open({ keyEncoding: "binary", encoding: "binary" });
const tracker = new Tracker(lmdbStore(db));
const { tickets } = tracker;

for (const email of ["ops@example.com", "OPS@example.com"]) {
  const isNew = await tracker.register(email);
  console.log(`${email} ${isNew ? "is registered" : "is taken"}`);
}

await tracker.open("web", "Login fails", ["auth"], new Date("2026-03-01"));
await tracker.open("web", "Search is slow", [], new Date("2026-03-02"));
await tracker.open(
  "api",
  "Tokens never expire",
  ["auth"],
  new Date("2026-03-03"),
);
await tracker.open("web", "Logo is blurred", [], new Date("2026-03-04"));
await tracker.open("web", "Export to CSV", [], new Date("2026-03-05"));

await tickets.update({ project: "web", number: 2 }, { status: "blocked" });
await tickets.update({ project: "web", number: 3 }, { status: "closed" });
await tracker.assign("web", 2, "Ops@Example.com");

const first = await tracker.active("web", 2);
show("Active in web, newest first", first.rows);
show("The next page", (await tracker.active("web", 2, first.next)).rows);

const { byAssignee, byTag } = tickets.indexes;
show("Tagged auth", await byTag.where({ tags: "auth" }).scan().toArray());
show(
  "Assigned to ops@example.com",
  await byAssignee.where({ assignee: "ops@example.com" }).scan().toArray(),
);
await db.close();
