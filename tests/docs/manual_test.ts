import assert from "node:assert/strict";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { ROOT } from "../../tools/npm/sources.js";
import { scratchFolders } from "../package/support.ts";
import { testPage } from "./page.ts";
import { openStage } from "./stage.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs.readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const stage = await openStage(scratchFolders());
after(() => stage.close());

const read = (page) => fs.readFileSync(join(ROOT, page), "utf8");

for (const page of PAGES) {
  test(`the blocks of ${page} work`, () => testPage(page, read(page), stage));

  test(`the links of ${page} lead to files`, () => {
    const prose = read(page).replace(/^ *```[^]*?```|`.*?`/gm, "");
    const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)]
      .map(([, path]) => path)
      .filter((path) => !fs.existsSync(join(ROOT, dirname(page), path)));
    assert.deepEqual(broken, []);
  });
}
