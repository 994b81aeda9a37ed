import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { yaml } from "../spec/support.ts";
import { inFolder, startOrdkey } from "../support/cli.ts";

const SPEC = yaml("Key:", "  struct:", "    from: int", "    to: int");
const SWAPPED = yaml("Key:", "  struct:", "    to: int", "    from: int");
const GENERATE = ["generate", "keys.yaml"];

const contents = (folder) => folder.list().map(folder.read);

/** Runs a command that must fail, and change no file. Gives what it says. */
async function refused(folder, args) {
  const before = contents(folder);
  const { status, stdout, stderr } = await folder.run(args);
  assert.deepEqual([status, stdout], [1, ""], stderr);
  assert.deepEqual(contents(folder), before);
  assert.doesNotMatch(stderr, /^\s+at /m);
  return stderr;
}

test("generate writes the code and the lock, and --check holds them current", () =>
  inFolder({ "keys.yaml": SPEC }, async (folder) => {
    const check = [...GENERATE, "--check"];
    assert.match(await refused(folder, check), /keys.lock.json is missing/);
    assert.deepEqual(await folder.run(GENERATE), {
      status: 0,
      stdout: "",
      stderr: "Wrote keys.ts and keys.lock.json\n",
    });
    assert.match(folder.read("keys.ts"), /export class KeyEncoding/);
    assert.equal((await folder.run(check)).status, 0);
    folder.write("keys.yaml", `${SPEC}    doc: New.\n`);
    assert.match(await refused(folder, check), /^keys.ts is stale\n/);
  }));

test("a harmful edit is refused until its entry is named", () =>
  inFolder({ "keys.yaml": SPEC }, async (folder) => {
    await folder.run(GENERATE);
    folder.write("keys.yaml", SWAPPED);
    const message = await refused(folder, [
      ...GENERATE,
      "--accept-break=Other",
    ]);
    assert.match(message, /^keys.yaml:5:7: Key.to would break stored keys/);
    assert.match(message, /new id and\s+prefix, and migrate/);
    assert.match(message, /--accept-break Key\n$/);
    const { status, stderr } = await folder.run([
      ...GENERATE,
      "--accept-break=Key",
    ]);
    assert.equal(status, 0);
    assert.match(stderr, /^Accepted a break in Key/);
    assert.match(folder.read("keys.lock.json"), /"to"[^]*"from"/);
  }));

test("a spec that leaves its lock behind is refused", () =>
  inFolder({ "keys.yaml": SPEC, "package.json": "{}" }, async (folder) => {
    const move = (from, to) =>
      fs.renameSync(join(folder.path, from), join(folder.path, to));
    await folder.run(GENERATE);
    move("keys.yaml", "shop.yaml");
    assert.match(
      await refused(folder, ["generate", "shop.yaml"]),
      /keys.lock.json has lost its spec, and has the same id urn:example:shop:Key/,
    );
    folder.write("shop.yaml", SWAPPED.replace("shop", "store"));
    assert.match(
      await refused(folder, ["generate", "shop.yaml"]),
      /keys.lock.json has lost its spec\./,
    );
    folder.write("shop.yaml", SWAPPED);
    fs.mkdirSync(join(folder.path, "src"));
    move("shop.yaml", "src/shop.yaml");
    const elsewhere = () => folder.run(["generate", "src/shop.yaml"]);
    assert.match(
      (await elsewhere()).stderr,
      /keys.lock.json has lost its spec/,
    );
    move("keys.lock.json", "src/shop.lock.json");
    assert.match((await elsewhere()).stderr, /Key.to would break stored keys/);
  }));

test("a rename that is inferred is printed", () =>
  inFolder({ "keys.yaml": SPEC }, async (folder) => {
    await folder.run(GENERATE);
    folder.write("keys.yaml", SPEC.replace("to:", "until:"));
    assert.match(
      (await folder.run(GENERATE)).stderr,
      /^Key.until is taken for the field "to"\nWrote/,
    );
  }));

test("messages name their cause, and no file's name steers the terminal", () =>
  inFolder({
    "packed.yaml": gzipSync(SPEC),
    "urn.yaml": SPEC.replace("urn:example:shop", "urn:x:y"),
  }, async (folder) => {
    const said = (name) => refused(folder, ["generate", name]);
    assert.match(await said("packed.yaml"), /compressed with gzip/);
    assert.match(await said("urn.yaml"), /after "urn:" come 2 to 32/);
    assert.equal(
      await said("\x1b[2J\r.yaml"),
      "Cannot read \ufffd[2J\ufffd.yaml: there is no such file\n",
    );
  }));

test("a damaged lock is never rewritten", () =>
  inFolder({ "keys.yaml": SPEC, "keys.lock.json": "{" }, async (folder) => {
    assert.match(
      await refused(folder, [...GENERATE, "--accept-break=Key"]),
      /^Cannot use the damaged lock file keys.lock.json: it is not JSON/,
    );
  }));

test("one run shows every fault of a spec", () => {
  const spec = yaml("A: { type: strng }", "B: { type: int, convert: ./no.ts }");
  return inFolder({ "keys.yaml": spec }, async (folder) => {
    assert.equal(
      await refused(folder, GENERATE),
      `keys.yaml:3:14: unknown type "strng"; did you mean "string"?
 3 |   A: { type: strng }
   |              ^^^^^

keys.yaml:4:28: cannot find the converter module "./no.ts"; a path starts from the spec's folder
 4 |   B: { type: int, convert: ./no.ts }
   |                            ^^^^^^^

Found 2 errors.
`,
    );
    assert.equal(
      await refused(folder, ["generate", "other.yaml", "--watch"]),
      "Cannot read other.yaml: there is no such file\n",
    );
  });
});

test("--watch generates on each save, and outlives a bad one", () =>
  inFolder({ "keys.yaml": SPEC }, async (folder) => {
    const child = startOrdkey([...GENERATE, "--watch"], { cwd: folder.path });
    const chunks = child.stderr.setEncoding("utf8")[Symbol.asyncIterator]();
    const closed = once(child, "exit");
    const deadline = setTimeout(() => child.kill(), 60_000);
    const round = async (spec) => {
      if (spec) folder.write("keys.yaml", spec);
      let said = "";
      while (!said.includes("Watching keys.yaml")) {
        const { done, value } = await chunks.next();
        assert.ok(!done, said);
        said += value;
      }
      return said;
    };
    try {
      assert.match(await round(), /^Wrote keys.ts/);
      assert.match(await round("namespace: ["), /^keys.yaml:1:/);
      assert.match(await round(SWAPPED), /would break stored keys/);
      assert.match(await round(`${SPEC}  More: { type: int }\n`), /^Wrote/);
      assert.match(folder.read("keys.ts"), /class MoreEncoding/);
    } finally {
      clearTimeout(deadline);
      child.kill();
      await closed;
    }
  }));
