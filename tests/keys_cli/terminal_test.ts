// `script`, from util-linux, gives the command a terminal.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import * as shop from "../stores_cli/support.ts";
import { inFolder, ORDKEY } from "../support/cli.ts";
import { lines, ORDER_KEY, orders, sorted, SPEC } from "./support.ts";

const skip = !/util-linux/.test(spawnSync("script", ["--version"]).stdout) &&
  "install util-linux, for its command script";
const ESCAPE = "\x1b[";

/** What a terminal is sent by `ordkey` and the rest of a shell's line. */
function onTerminal(folder, rest, env) {
  const program = ORDKEY.map((word) => `'${word.replaceAll("'", "'\\''")}'`)
    .join(" ");
  const { status, stdout } = spawnSync("script", [
    "-qec",
    `${program} ${rest}`,
    "/dev/null",
  ], {
    cwd: folder.path,
    env: {
      ...process.env,
      SHELL: "/bin/sh",
      TERM: "xterm",
      NO_COLOR: "",
      ...env,
    },
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout);
  return stdout;
}

test(
  "explain has colour on a terminal, unless NO_COLOR is set",
  { skip },
  () =>
    inFolder({ "keys.yaml": SPEC }, (folder) => {
      const line = `explain keys.yaml OrderKey ${ORDER_KEY}`;
      assert.ok(onTerminal(folder, line).includes(ESCAPE));
      const plain = onTerminal(folder, line, { NO_COLOR: "1" });
      assert.ok(plain.includes("tenant") && !plain.includes(ESCAPE));
    }),
);

test(
  "a sort shows its progress on a terminal, and wipes it",
  { skip },
  () =>
    inFolder(
      { "keys.yaml": SPEC, "rows.jsonl": lines(orders(1000)) },
      (folder) => {
        const shown = onTerminal(
          folder,
          "encode keys.yaml OrderKey rows.jsonl --sort > keys.hex",
        );
        assert.match(shown, /^\rEncoding: \d+ lines.*\r +\r$/s);
        const keys = folder.read("keys.hex");
        assert.match(keys, /^(?:[\da-f]+\n){1000}$/);
        assert.equal(keys, sorted(keys));
      },
    ),
);

test(
  "load shows its progress, and dump a table whose text stays text",
  { skip },
  () =>
    inFolder({
      "keys.yaml": shop.SPEC,
      "rows.csv": shop.CSV.replace("Oslo", `${ESCAPE}2J`),
    }, (folder) => {
      const on = (line) =>
        onTerminal(folder, `${line} --store lmdb:data`, { NO_COLOR: "1" });
      assert.match(
        on("load keys.yaml Customer rows.csv"),
        /^\rLoading: .*\r +\rLoaded 3 rows/s,
      );
      const table = on("dump keys.yaml Customer");
      assert.match(table, /^id +email +city +tags\r\n 9 +b@example\.com/);
      assert.ok(!table.includes(ESCAPE));
    }),
);
