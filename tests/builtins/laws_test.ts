import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { descending } from "@ordkey/ordkey";
import { checkLaws } from "../support/laws.ts";
import { registry, rowsOf } from "./recordings.ts";
import { NULLABLE_ALIASES, SPEC_TYPES } from "./samples.ts";

const arrays = (element) => fc.option(fc.array(element, { maxLength: 3 }));

for (const [name, [arbitrary, ...invalid]] of SPEC_TYPES) {
  test(`${name} keeps the laws`, () => {
    const encoding = registry.getEncoding(`urn:ordkey:2026:${name}`) ??
      registry.getEncoding(name);
    checkLaws(encoding, { arbitrary, invalid, runs: 25 });
  });
}

for (const [alias, [values, ...invalid]] of NULLABLE_ALIASES) {
  test(`${alias} keeps the laws: alone, descending and in arrays`, () => {
    const encoding = registry.getEncoding(alias);
    const arbitrary = fc.option(values, { freq: 10 });
    checkLaws(encoding, { arbitrary, values: [null], invalid, runs: 20 });
    checkLaws(descending(encoding), { arbitrary, runs: 4 });
    checkLaws(registry.getEncoding(`${alias}[]`), {
      arbitrary: arrays(arbitrary),
      invalid: invalid.map((value) => [value]),
      runs: 4,
    });
  });
}

test("String[][] keeps the laws", () => {
  const strings = fc.option(NULLABLE_ALIASES.get("String")[0]);
  checkLaws(registry.getEncoding("String[][]"), {
    arbitrary: arrays(arrays(strings)),
  });
});

test("the tests above leave no alias of the catalog out", () => {
  const left = rowsOf("catalog").map(({ alias }) => alias).filter((alias) =>
    !SPEC_TYPES.has(alias) && !NULLABLE_ALIASES.has(alias) &&
    !NULLABLE_ALIASES.has(alias.slice(0, -2))
  );
  assert.deepEqual(left, ["String[][]"]);
});
