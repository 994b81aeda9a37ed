// The threads must start wherever the package lives.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { outcomeOf } from "../support/cli.ts";
import {
  failureOf,
  lines,
  orders,
  outputOf,
  run,
  sorted,
  SPEC_FILE,
} from "./support.ts";

const skip = !("Deno" in globalThis) && "Deno builds the package for these";
const INPUT = lines(orders(5000));
const SORT = ["encode", SPEC_FILE, "OrderKey", "--sort", "-j2", "--memory=64K"];

async function withBuild(body) {
  const { buildForNode } = await import("../support/node_build.ts");
  const build = await buildForNode("cli/mod.ts");
  try {
    await body(build, sorted(await outputOf(run("encode", "OrderKey", INPUT))));
  } finally {
    build.remove();
  }
}

function execute(program, args, input, options) {
  const child = spawn(program, args, options);
  child.stdin.on("error", () => {}).end(input);
  return outcomeOf(child);
}

test(
  "Node sorts, and takes Temporal from the polyfill if it must",
  { skip },
  () =>
    withBuild(async (build, keys) => {
      const node = (args, input) =>
        execute("node", [build.pathOf("cli/mod.ts"), ...args], input);
      assert.equal(await outputOf(node(SORT, INPUT)), keys);

      const moment = '"2026-01-31T12:00:00Z"\n';
      const key = await outputOf(
        node(["encode", SPEC_FILE, "Moment", "--sort"], moment),
      );
      assert.equal(key, await outputOf(run("encode", "Moment", moment)));
      assert.equal(
        await outputOf(node(["decode", SPEC_FILE, "Moment"], key)),
        moment,
      );

      const modules = join(build.directory, "node_modules");
      const yaml = fs.realpathSync(join(modules, "yaml"));
      fs.unlinkSync(modules);
      fs.mkdirSync(modules);
      fs.symlinkSync(yaml, join(modules, "yaml"), "junction");
      assert.equal(await outputOf(node(SORT, INPUT)), keys);
      if (
        await outputOf(execute("node", ["-p", "typeof Temporal"])) ===
          "undefined\n"
      ) {
        assert.match(
          await failureOf(node(["encode", SPEC_FILE, "Moment"], moment)),
          /install the package temporal-polyfill/,
        );
      }
    }),
);

test(
  "Deno sorts when the package has a remote address",
  { skip },
  () =>
    withBuild(async ({ directory }, keys) => {
      const server = createServer(({ url }, response) => {
        response.setHeader("content-type", "text/javascript");
        response.end(fs.readFileSync(join(directory, url)));
      }).listen(0, "127.0.0.1");
      await once(server, "listening");
      try {
        // A registry would rewrite the imports of packages; here a map stands in.
        const origin = `http://127.0.0.1:${server.address().port}`;
        const imports = {
          yaml: `${origin}/node_modules/yaml/browser/index.js`,
          "ts-morph": "data:text/javascript,",
        };
        const map = join(directory, "imports.json");
        fs.writeFileSync(map, JSON.stringify({ imports }));
        const args = [
          "run",
          "-A",
          "--quiet",
          "--no-config",
          `--import-map=${map}`,
          `${origin}/cli/mod.js`,
          ...SORT,
        ];
        const env = { ...process.env, DENO_DIR: join(directory, "cache") };
        assert.equal(
          await outputOf(execute("deno", args, INPUT, { env })),
          keys,
        );
      } finally {
        server.close();
      }
    }),
);
