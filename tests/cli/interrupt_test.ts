import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { generate } from "@ordkey/ordkey/codegen";
import { replaceFiles } from "../../codegen/replace_files.ts";
import { yaml } from "../spec/support.ts";
import { inFolder, ORDKEY } from "../support/cli.ts";

const KILLED = fileURLToPath(new URL("./fixtures/killed.ts", import.meta.url));
const [OLD, NEW] = ["int", "int53"].map((type) => yaml(`A: { type: ${type} }`));
const FILES = ["keys.lock.json", "keys.ts", "keys.yaml"];

/** Generates from `spec`, and gives the text of all that the folder then holds. */
async function generated(folder, spec) {
  folder.write("keys.yaml", spec);
  await generate(join(folder.path, "keys.yaml"));
  assert.deepEqual(folder.list(), FILES);
  return FILES.map(folder.read);
}

async function killedRun(folder, call, nth) {
  folder.write("keys.yaml", NEW);
  const [program, ...flags] = ORDKEY.slice(0, -1);
  const args = [...flags, KILLED, call, nth, "generate", "keys.yaml"];
  const child = spawn(program, args, { cwd: folder.path, stdio: "ignore" });
  assert.deepEqual(await once(child, "close"), [null, "SIGKILL"]);
}

for (
  const [moment, call, nth, isLocked] of [
    ["while it writes the lock", "writeFileSync", "1", false],
    ["while it writes the code", "writeFileSync", "2", false],
    ["between its two renames", "renameSync", "2", true],
  ]
) {
  test(`a run killed ${moment} leaves whole files, and the next completes it`, () =>
    inFolder({}, async (folder) => {
      const after = await inFolder({}, (other) => generated(other, NEW));
      const before = await generated(folder, OLD);
      await killedRun(folder, call, nth);
      const [lock] = isLocked ? after : before;
      assert.deepEqual(FILES.map(folder.read), [lock, before[1], NEW]);
      assert.deepEqual(await generated(folder, NEW), after);
    }));
}

test("a killed run's drafts are removed even if nothing is stale", () =>
  inFolder({}, async (folder) => {
    const before = await generated(folder, OLD);
    await killedRun(folder, "renameSync", "1");
    assert.equal(folder.list().length, FILES.length + 2);
    assert.deepEqual(await generated(folder, OLD), before);
  }));

test("a run that another overtakes succeeds only if they wrote the same", () =>
  inFolder({}, (folder) => {
    const path = join(folder.path, "keys.ts");
    const { renameSync } = fs;
    const overtaken = (mine, theirs) => {
      fs.renameSync = (...paths) => {
        fs.renameSync = renameSync;
        replaceFiles([[path, theirs]]);
        renameSync(...paths);
      };
      replaceFiles([[path, mine]]);
    };
    overtaken("same", "same");
    assert.throws(() => overtaken("mine", "theirs"), /another run/);
    assert.deepEqual(folder.list().map(folder.read), ["theirs"]);
  }));
