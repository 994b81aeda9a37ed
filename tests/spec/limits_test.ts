import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { loadSpec } from "../../codegen/spec/load.ts";
import { inFolder } from "../support/cli.ts";
import { faultsOf, yaml } from "./support.ts";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

test("a file may have 2 MiB and no more", () => {
  const full = yaml("A: { type: int }").padEnd(2 ** 21, "#");
  return inFolder({ full, over: `${full}#` }, ({ path }) => {
    assert.equal(loadSpec(join(path, "full")).entries.length, 1);
    assert.throws(
      () => loadSpec(join(path, "over")),
      /larger than the limit of 2097152 bytes/,
    );
    assert.match(faultsOf(`${full}#`)[0], /longer than the limit/);
  });
});

test("deep nesting is refused before it overflows the stack", () => {
  for (const opening of ["[", '{"a":', "- ", "? "]) {
    assert.match(faultsOf(opening.repeat(100_000))[0], /limit of 32 levels/);
  }
});

test("aliases may repeat a part, but not multiply it", () => {
  const shared = yaml("A: { struct: &f { a: int } }", "B: { struct: *f }");
  assert.deepEqual(faultsOf(shared), []);
  const levels = times(
    30,
    (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
  );
  assert.match(
    faultsOf(["a0: &a0 x", ...levels].join("\n"))[0],
    /aliases stand for more than the limit/,
  );
});

test("a chain may have 64 entries, in whichever order they are written", () => {
  const chain = (length) =>
    times(length, (at) => `E${at}: { type: ${at ? `E${at - 1}` : "int"} }`);
  for (const order of [(lines) => lines, (lines) => lines.reverse()]) {
    assert.deepEqual(faultsOf(yaml(...order(chain(64)))), []);
    for (const length of [65, 3000]) {
      const [fault] = faultsOf(yaml(...order(chain(length))));
      assert.match(fault, /limit of 64 levels/);
    }
  }
});

test("a type may have 32 []", () => {
  const arrays = (depth) => yaml(`A: { type: "int${"[]".repeat(depth)}" }`);
  assert.deepEqual(faultsOf(arrays(32)), []);
  assert.match(faultsOf(arrays(33))[0], /limit of 32 "\[\]"/);
});
