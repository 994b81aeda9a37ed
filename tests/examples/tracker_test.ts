import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { lmdbStore } from "@ordkey/ordkey/stores";
import { Tracker } from "../../examples/tracker/tracker.ts";
import { withLmdb } from "../stores/support.ts";
import { outcomeOf } from "../support/cli.ts";

const PROGRAM = fileURLToPath(
  new URL("../../examples/tracker/main.ts", import.meta.url),
);

const withTracker = (body) =>
  withLmdb((db) => body(new Tracker(lmdbStore(db))));

test("the tracker's program answers from each index", async () => {
  const flags = "Deno" in globalThis ? ["run", "-A"] : [];
  const { status, stdout, stderr } = await outcomeOf(
    spawn(process.execPath, [...flags, PROGRAM]),
  );
  assert.equal(status, 0, stderr);
  assert.equal(
    stdout,
    `ops@example.com is registered
OPS@example.com is taken

Active in web, newest first
  web-4  open     Export to CSV
  web-2  blocked  Search is slow

The next page
  web-1  open     Login fails

Tagged auth
  api-1  open     Tokens never expire
  web-1  open     Login fails

Assigned to ops@example.com
  web-2  blocked  Search is slow
`,
  );
});

test("100 tickets opened at once get the numbers 1 to 100", () =>
  withTracker(async (tracker) => {
    const wanted = Array.from({ length: 100 }, (_, index) => index + 1);
    const numbers = await Promise.all(
      wanted.map((it) => tracker.open("web", `Ticket ${it}`, ["new"])),
    );
    assert.deepEqual(numbers.sort((a, b) => a - b), wanted);
    assert.deepEqual(await tracker.tickets.verify(), {
      rows: 100,
      missing: 0,
      dangling: 0,
      unreadable: 0,
    });
  }));

test("one of several who register an address at once gets it", () =>
  withTracker(async (tracker) => {
    const spellings = ["a@example.com", "A@example.com", "a@EXAMPLE.com"];
    const outcomes = await Promise.all(
      spellings.map((it) => tracker.register(it)),
    );
    assert.deepEqual(outcomes.sort(), [false, false, true]);
  }));

test("assigning takes a user and a ticket that exist", () =>
  withTracker(async (tracker) => {
    await tracker.register("a@example.com");
    await tracker.open("web", "Login");
    await assert.rejects(tracker.assign("web", 1, "b@example.com"), /no user/);
    await assert.rejects(
      tracker.assign("web", 2, "a@example.com"),
      /no ticket/,
    );
    assert.equal(await tracker.tickets.indexes.byAssignee.where().count(), 0);
  }));
