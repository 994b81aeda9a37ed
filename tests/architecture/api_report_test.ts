import assert from "node:assert/strict";
import { test } from "node:test";
import { reportApi } from "../../tools/api_report.ts";

const FILES = {
  "mod.d.ts": `export { Box, open } from "./box.js";`,
  "box.d.ts": `
    import type { Options } from "./options.js";
    /** A box. */
    export declare class Box {
      private secret;
      protected lid: number;
    }
    export declare function open(name: string): Box;
    export declare function open(options: Options): Box;
    export declare function internal(): void;`,
  "options.d.ts": `
    type Size = "small" | "large";
    export interface Options { size?: Size }`,
};

function reportAfter(before = "", after = "") {
  const files = Object.entries(FILES)
    .map((file) => file.map((text) => text.replaceAll(before, after)));
  return reportApi(new Map(files), { box: "./mod.d.ts" });
}

for (
  const [change, before, after] of [
    ["a removed export", "Box, open", "Box"],
    ["a renamed export", "Box, open", "Box, open as unlock"],
    ["a class that is only a type now", "{ Box,", "{ type Box,"],
    ["a changed overload", "options: Options", "options: Options[]"],
    ["a changed protected member", "lid: number", "lid: string"],
    ["a hidden constructor", "private secret", "private constructor()"],
    ["a change deep in unexported types", ' | "large"', ""],
  ]
) {
  test(`the API report shows ${change}`, () => {
    assert.notEqual(reportAfter(before, after), reportAfter());
  });
}

for (
  const [change, before, after] of [
    ["a comment", "A box.", "A crate."],
    ["a private member", "secret", "mystery"],
    ["an internal function", "internal()", "inner(n: number)"],
    ["a moved file", "box.", "crate."],
    ["the order of exports", "Box, open", "open, Box"],
  ]
) {
  test(`the API report ignores ${change}`, () => {
    assert.equal(reportAfter(before, after), reportAfter());
  });
}
