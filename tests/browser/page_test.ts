import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generateSource } from "@ordkey/ordkey/codegen";
import { runInBrowser } from "../support/browser.ts";
import { inFolder } from "../support/cli.ts";
import { needs } from "../support/requirements.ts";

const FIXTURES = fileURLToPath(new URL("./fixtures", import.meta.url));
const SPEC = new URL("../package/fixtures/keys.yaml", import.meta.url);

test(
  "a bundled page uses generated keys, IndexedDB, and a worker that calls Vat.main",
  needs("chromium"),
  async () => {
    const keys = await generateSource(fs.readFileSync(SPEC, "utf8"));
    const result = await inFolder({ "keys.ts": keys }, ({ path }) => {
      fs.cpSync(FIXTURES, path, { recursive: true });
      const urlOf = (name) => pathToFileURL(join(path, name));
      return runInBrowser(urlOf("page.js"), {
        bundles: { "worker.js": urlOf("worker.js") },
      });
    });
    assert.deepEqual(result, {
      worker: { titleLength: 6, hasDocument: false },
      title: "4 keys",
      firstKey: "0761636d650003fe648925587701ff",
      rows: [["2026-02-01T00:00:00.000Z", 2], ["2026-01-01T00:00:00.000Z", 0]],
    });
  },
);
