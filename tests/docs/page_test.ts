// The test of the manual must be able to fail, for every kind of block.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { scratchFolders } from "../package/support.ts";
import { testPage } from "./page.ts";
import { openStage } from "./stage.ts";

const stage = await openStage(scratchFolders());
after(() => stage.close());

function tryPage(...blocks) {
  const fenced = blocks.map(([kind, text]) => `~~~${kind}\n${text}\n~~~\n`);
  return testPage("page.md", fenced.join("\n"), stage);
}

test("a page's blocks share their files, and its output is compared", () =>
  tryPage(
    ["jsonl", '# rows.jsonl\n"paid"'],
    [
      "yaml",
      "# keys.yaml\nnamespace: urn:ab:c\nencodings: {S: {enum: [a, paid]}}",
    ],
    [
      "sh",
      "npx ordkey generate keys.yaml\nordkey encode keys.yaml S rows.jsonl\n# 01",
    ],
    [
      "ts",
      '// app.ts\nimport { S } from "./keys.ts";\nconsole.log(S.encode("a")[0]);',
    ],
    ["sh", "deno run app.ts\n# 0\nls missing\n# ls: ...missing..."],
    ["ts check", 'throw new Error("not run");'],
    ["sh fresh", "ls -A | wc -l\n# 0"],
    ["sh check", "deno task api # A comment.\nA=1 deno test -A tests/docs"],
  ));

test("installs come from stand-ins", () =>
  tryPage(
    [
      "sh",
      "git clone --quiet /path/to/ordkey\nls ordkey/mod.ts\n# ordkey/mod.ts",
    ],
    ["sh fresh", "npm install @ordkey/ordkey\nnpx ordkey --version\n# ...0..."],
    ["sh fresh", "deno run -A jsr:@ordkey/ordkey/cli --version\n# ...0..."],
  ));

for (
  const [fault, kind, text, message] of [
    ["an exception", "ts", 'throw new Error("oh");', /page.md:1: [^]*oh/],
    ["a wrong type", "ts", 'export const n: number = "";', /TS2322/],
    ["a wrong type", "js check", "Math.abs([]);", /TS2345/],
    ["an unused file that throws", "ts", "// a.ts\nthrow 17;", /17/],
    ["a failing command", "sh", "false\ntrue", /it failed/],
    ["a failure before the output", "sh", "false\necho a\n# a", /it failed/],
    ["other output", "sh", "echo ab\n# b", /but the page shows/],
    ["a syntax error", "sh", "echo (", /it ended early/],
    ["a missing task", "sh check", "deno task nothing", /no task nothing/],
    ["a missing file", "sh check", "deno run tools/no.ts", /no file/],
    ["a missing program", "sh check", "cd . && dneo fmt", /dneo/],
    ["a bad entry", "yaml", "Key: { type: datetime }", /unknown type/],
    ["a bad row", "jsonl", "1\n{", /JSON/],
    ["a block that opts out", "ts ignore", "", /no test knows/],
    ["a block with no language", "", "a", /no test knows/],
  ]
) {
  test(`${fault} fails a block marked "${kind}"`, () =>
    assert.rejects(tryPage([kind, text]), message));
}
