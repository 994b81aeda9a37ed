import assert from "node:assert/strict";
import { test } from "node:test";
import { LOCAL_FAULTS, OTHER_FAULTS } from "./invalid_specs.ts";
import { check, faultsOf, specErrorOf, yaml } from "./support.ts";

const errorOf = (text) => specErrorOf(() => check(text));

test("one fault gives one diagnostic, at its place", () => {
  const wrong = [...LOCAL_FAULTS, ...OTHER_FAULTS]
    .map(([text, start]) => ({ start, faults: faultsOf(text) }))
    .filter(({ start, faults }) =>
      faults.length !== 1 || !faults[0].startsWith(start)
    );
  assert.deepEqual(wrong, []);
});

test("a slip of syntax is named by its cause", () => {
  const spec = yaml("A: { type: int }");
  for (
    const [text, cause] of [
      [`\`\`\`yaml\n${spec}\`\`\``, /^1:1: this line is a Markdown fence/],
      [`// Keys\n${spec}`, /^1:1: a spec has no "\/\/"/],
      [`<<<<<<< ours\n${spec}`, /^1:1: this line is the marker of a merge/],
      [`${spec}\tB: { type: int }`, /^4:1: YAML is indented with spaces/],
      [yaml("A:", "  doc: Note: this", "  type: int"), /^4:10: .* in quotes$/],
      ['{ "namespace": "urn:ab:c"', /^1:26: invalid syntax/],
    ]
  ) assert.match(faultsOf(text)[0], cause);
});

test("the message shows every fault in order, with its line and carets", () => {
  const text = yaml(
    "A:",
    "  struct:",
    "    first: B",
    "    placed: datetime desc",
    "B: { enum: [] }",
  );
  assert.equal(
    errorOf(text).message,
    `keys.yaml:6:15: unknown type "datetime"; did you mean "date" or "instant"?
 6 |       placed: datetime desc
   |               ^^^^^^^^

keys.yaml:7:8: the enum is empty; it needs at least one case
 7 |   B: { enum: [] }
   |        ^^^^`,
  );
});

test("carets stay under the fault after wide characters and in a long line", () => {
  const excerptOf = (text) => errorOf(text).diagnostics[0].excerpt.split("\n");
  const [, carets] = excerptOf(yaml("A: { struct: { 注文: nope } }"));
  assert.equal(carets, `   | ${" ".repeat(23)}^^^^`);
  const [line, below] = excerptOf(
    yaml(`A: { doc: ${"x".repeat(5000)}, type: nope }`),
  );
  assert.ok(line.length < 160);
  assert.equal(below.indexOf("^"), line.indexOf("nope"));
});

test("a spec's text cannot steer the terminal", () => {
  const { message } = errorOf(yaml('A: { type: "\x1b[2J\u202e" }'));
  assert.ok(!message.includes("\x1b") && !message.includes("\u202e"), message);
});

test("any cut or one-character slip gives a spec or a SpecError", () => {
  const text = yaml(
    "A: &a",
    "  enum: { a: 1, 'b': 0x2 }",
    "B:",
    "  doc: |",
    "    Text",
    '  tuple: [A?, { type: "int[] desc" }]',
    "C: *a",
  );
  let refused = 0;
  for (let at = 0; at < text.length; at++) {
    const [head, tail] = [text.slice(0, at), text.slice(at + 1)];
    const slips = [..."\n\t\0:[{*!?'-#%"].map((unit) => head + unit + tail);
    for (const variant of [head, ...slips]) if (errorOf(variant)) refused++;
  }
  assert.ok(refused > 1000);
});
