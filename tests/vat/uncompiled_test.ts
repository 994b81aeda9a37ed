import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { inFolder } from "../support/cli.ts";
import { buildForNode } from "../support/node_build.ts";

test("on Node, a .ts module that cannot load says what to do", async (context) => {
  const build = await buildForNode("src/vat/mod.ts");
  context.after(() => build.remove());
  const program = `
    import { WorkerVat } from "${
    pathToFileURL(build.pathOf("src/vat/mod.ts"))
  }";
    const vat = WorkerVat.start();
    for (const name of ["source", "compiled"]) {
      await vat.load(new URL(name + ".ts", import.meta.url))
        .catch((error) => console.log(error.message));
    }
    await vat.stop();`;
  const files = { "app.mjs": program, "source.ts": "export {};" };
  await inFolder(files, ({ path }) => {
    const output = execFileSync("node", ["app.mjs"], {
      cwd: path,
      encoding: "utf8",
    });
    // Later versions of Node run TypeScript themselves.
    assert.match(output, /compiled\.ts.*load its \.js file\n$/);
    for (const line of output.trim().split("\n")) {
      assert.match(line, /compile the module and load its \.js file$/);
    }
  });
});
