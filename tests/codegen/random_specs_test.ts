import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ByteReader } from "@ordkey/ordkey";
import { entryEncoding } from "../../codegen/codecs.ts";
import { loadGenerated, sourceOf, withFiles } from "../support/generated.ts";
import { alterations, checkLaws, hex, outcome } from "../support/laws.ts";
import { entryValues, randomSpec } from "../support/random_spec.ts";

const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);
const FACTS = [
  "id",
  "supportsNull",
  "hasPrefix0x00",
  "hasPrefix0xff",
  "fixedWidth",
  "sortsNaturally",
];

/** `value` with each of its parts in turn replaced by `wrong`. */
function spoiled(value, wrong) {
  const isComposite = Array.isArray(value) ||
    Object.getPrototypeOf(value ?? 0) === Object.prototype;
  const parts = isComposite ? Object.keys(value) : [];
  return [
    wrong,
    ...parts.flatMap((part) =>
      spoiled(value[part], wrong).map((each) =>
        Array.isArray(value)
          ? value.with(+part, each)
          : { ...value, [part]: each }
      )
    ),
  ];
}

function assertAgree(generated, reference, values) {
  const agree = (action) =>
    assert.deepEqual(
      outcome(() => action(generated)),
      outcome(() => action(reference)),
    );
  const agreeOnBytes = (bytes) => {
    agree((encoding) => encoding.decode(bytes));
    agree((encoding) => {
      const reader = new ByteReader(bytes);
      encoding.skip(reader);
      return reader.offset;
    });
  };
  for (const fact of FACTS) agree((encoding) => encoding[fact]);
  agree((encoding) => encoding.getDefaultValue());
  assert.ok(generated.equals(reference));
  for (const value of values) {
    const key = reference.encode(value);
    assert.equal(hex(generated.encode(value)), hex(key));
    agree((encoding) => Math.sign(encoding.compare(value, values[0])));
    for (const wrong of [undefined, null, 1.5, -1, "?", []]) {
      for (const each of spoiled(value, wrong)) {
        agree((encoding) => hex(encoding.encode(each)));
      }
    }
    for (const at of key.keys()) agreeOnBytes(key.subarray(0, at));
    for (const altered of alterations(key, 0x55)) agreeOnBytes(altered);
    if (value === null) continue;
    const text = reference.toString(value);
    assert.equal(generated.toString(value), text);
    for (let at = 0; at < Math.min(text.length, 40); at += 3) {
      agree((encoding) =>
        encoding.fromString(text.slice(0, at) + "!" + text.slice(at + 1))
      );
    }
  }
}

for (const seed of SEEDS) {
  test(`generated code keeps the laws and equals the combinators: spec ${seed}`, async () => {
    const { spec } = randomSpec(seed);
    const module = await loadGenerated(spec);
    for (const entry of spec.entries) {
      const arbitrary = entryValues(entry);
      checkLaws(module[entry.name], { arbitrary, runs: 6 });
      assertAgree(
        module[entry.name],
        entryEncoding(entry),
        fc.sample(arbitrary, { seed, numRuns: 3 }),
      );
    }
  });
}

test("generated code is clean under Deno's checks", async () => {
  const files = Object.fromEntries(
    SEEDS.map((seed) => [`keys${seed}.ts`, sourceOf(randomSpec(seed).spec)]),
  );
  assert.doesNotMatch(Object.values(files).join(), /\bany\b|\beval\b/);
  await withFiles(files, ({ complaints }) => {
    assert.equal(complaints("fmt", "--check"), "");
    assert.equal(complaints("check"), "");
  });
  // The linter finds nothing even where it is not told to pass the file by.
  for (const [name, source] of Object.entries(files)) {
    files[name] = source.replace("// deno-lint-ignore-file\n", "");
  }
  await withFiles(
    files,
    ({ complaints }) => assert.equal(complaints("lint"), ""),
  );
});

test("the output is the same on every run", () => {
  assert.equal(sourceOf(randomSpec(1).spec), sourceOf(randomSpec(1).spec));
});
