import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { testInDirectory } from "./support.ts";

/** Runs a script in a new process of this runtime, and returns what it prints. */
function run(tempDir, script) {
  const program = `
    import fs from "node:fs";
    import process from "node:process";
    import { Binary, BinaryBuilder } from "${
    import.meta.resolve("@ordkey/ordkey/binary")
  }";
    const tempDir = ${JSON.stringify(tempDir)};
    const spill = (builder = new BinaryBuilder({ maxMemory: 0, tempDir })) =>
      builder.append(1).then(() => builder.build());
    const count = () => fs.readdirSync(tempDir).length;
    ${script}`;
  const flags = "Deno" in globalThis
    ? ["eval", "--no-config", "--v8-flags=--expose-gc"]
    : ["--expose-gc", "--input-type=module", "--eval"];
  return execFileSync(process.execPath, [...flags, program], {
    encoding: "utf8",
  });
}

testInDirectory("a forgotten file is removed at exit", (tempDir) => {
  for (const exit of ["", "process.exit(0)"]) {
    assert.equal(
      run(
        tempDir,
        `globalThis.kept = await spill(); console.log("%s", count()); ${exit}`,
      ),
      "1\n",
    );
    assert.deepEqual(fs.readdirSync(tempDir), []);
  }
});

testInDirectory(
  "a forgotten file is removed on collection, unless a subrange needs it",
  (tempDir) => {
    const script = `
    const part = await spill().then((built) => built.subrange(0));
    await spill().then(() => {});
    for (let i = 0; i < 100 && count() > 1; i++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
    }
    console.log("%s", count(), await part.asHex());`;
    assert.equal(run(tempDir, script), "1 01\n");
  },
);

testInDirectory(
  "standard output stays open, and toTempFile's file outlives the process",
  (tempDir) => {
    const script = `
    for (const text of "ab") await Binary.fromString(text).to(process.stdout);
    await Binary.EMPTY.toTempFile({ tempDir });`;
    assert.equal(run(tempDir, script), "ab");
    assert.equal(fs.readdirSync(tempDir).length, 1);
  },
);
