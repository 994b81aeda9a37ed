import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { open } from "lmdb";
import { CASES, runCase } from "./suite/mod.ts";

/** Runs the suite, and the store's `ownCases`, as subtests of `context`. */
export async function conform(context, subject, ownCases = {}) {
  for (const [name, body] of Object.entries({ ...CASES, ...ownCases })) {
    await context.test(name, () => runCase(subject, body));
  }
}

/** Reports as subtests what `outcomesOf` found elsewhere. */
export async function reportOutcomes(context, outcomes) {
  assert.ok(outcomes.length > Object.keys(CASES).length);
  for (const [name, outcome] of outcomes) {
    await context.test(name, () => assert.equal(outcome, "passed"));
  }
}

/** Runs `body` on the path of a temporary folder, and then deletes the folder. */
export async function inTemporaryFolder(body) {
  const path = fs.mkdtempSync(join(tmpdir(), "ordkey-stores-"));
  try {
    return await body(path);
  } finally {
    fs.rmSync(path, { recursive: true });
  }
}

export const BINARY = { keyEncoding: "binary", encoding: "binary" } as const;

/** Runs `body` on a new database of LMDB. */
export function withLmdb(body, options = {}) {
  return inTemporaryFolder(async (path) => {
    const db = open({ path, noSync: true, ...BINARY, ...options });
    try {
      await body(db);
    } finally {
      await db.close();
    }
  });
}
