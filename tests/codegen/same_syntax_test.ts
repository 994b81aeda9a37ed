import assert from "node:assert/strict";
import { test } from "node:test";
import { isSameSyntax } from "../../codegen/same_syntax.ts";
import { sourceOf } from "../support/generated.ts";
import { specOf } from "../support/random_spec.ts";

const SOURCE = sourceOf(specOf({
  namespace: "urn:example:shop",
  encodings: {
    Status: { enum: ["open"] },
    Score: { type: "int", min: -5 },
    Order: {
      doc: "An order.",
      prefix: 7,
      struct: { "first-name": "string", at: "date desc", tags: "int?[]" },
    },
  },
}));

function edited(before, after) {
  const text = SOURCE.replace(before, after);
  assert.notEqual(text, SOURCE);
  return text;
}

for (
  const [change, before, after] of [
    ["quotes", /^(?! \*).*/gm, (line) => line.replaceAll('"', "'")],
    ["semicolons", /;$/gm, ""],
    ["trailing commas", /,(\s*[}\]])/g, "$1"],
    ["indentation", /^ +/gm, "\t"],
    ["an arrow's parentheses", "(input) =>", "input =>"],
    ["quotes around a name", "prefix: 7", '"prefix": 7'],
    ["a leading bar", '= "open"', '=\n  | "open"'],
    ["a comment's lines", "/** An order. */", "/**\n * An order.\n */"],
    ["the order of imports", /(import type .*\n)(import .*\n)/, "$2$1"],
    ["the directives", "// deno-fmt-ignore-file\n", ""],
  ]
) {
  test(`a change of ${change} is formatting`, () => {
    assert.ok(isSameSyntax(edited(before, after), SOURCE));
  });
}

for (
  const [change, before, after] of [
    ["a number", "prefix: 7", "prefix: 8"],
    ["a sign", "min: -5", "min: +5"],
    ["a codec", "dateDesc.write", "date.write"],
    ["an operator", " ||", " &&"],
    ["the operands", "(a.at, b.at)", "(b.at, a.at)"],
    ["a string", '"urn:example:shop:Order"', '"urn:example:shop:order"'],
    ["a type's parentheses", "(number | null)[]", "number | null[]"],
    ["a keyword", "const orderCodec", "let orderCodec"],
    ["an import's kind", "import type", "import"],
    ["an export", "export const Order", "const Order"],
    ["a doc", "An order.", "A sale."],
    ["an annotation", "/* @__PURE__ */ new", "new"],
    ["the syntax", /\}\n$/, ""],
  ]
) {
  test(`a change of ${change} is an edit`, () => {
    assert.ok(!isSameSyntax(edited(before, after), SOURCE));
  });
}
