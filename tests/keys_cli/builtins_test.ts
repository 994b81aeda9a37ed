// A spec may name any built-in by its URN, so each needs a lossless JSON form.

import assert from "node:assert/strict";
import { test } from "node:test";
import { rowsByAlias } from "../builtins/recordings.ts";
import { inFolder } from "../support/cli.ts";
import { lines, outputOf } from "./support.ts";

test("every key that Permazen wrote comes back from its JSON", () => {
  const groups = [...rowsByAlias("values")];
  const union = Object.fromEntries(
    groups.map((
      [alias],
      index,
    ) => [`case${index}`, `urn:fdc:permazen.io:2020:${alias}`]),
  );
  const keys = lines(
    groups.flatMap(([, rows], index) =>
      rows.map(({ hex }) => index.toString(16).padStart(2, "0") + hex)
    ),
  );
  const spec = { namespace: "urn:example:all", encodings: { Any: { union } } };
  return inFolder({ "keys.json": JSON.stringify(spec) }, async (folder) => {
    const on = (command, input) =>
      outputOf(folder.run([command, "keys.json", "Any"], { input }));
    assert.equal(await on("encode", await on("decode", keys)), keys);
  });
});
