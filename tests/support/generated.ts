// Generates code into a temporary folder, to import it or to run Deno on it.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { emit } from "../../codegen/emit/emit.ts";

const CONFIG = fileURLToPath(new URL("../../deno.json", import.meta.url));

export function sourceOf(spec) {
  return emit(spec, {
    source: "keys.yaml",
    converterSpecifier: (module) => module,
  });
}

/** Runs `body` on a folder that holds `files`, and removes it afterwards. */
export async function withFiles(files, body) {
  const path = mkdtempSync(join(tmpdir(), "ordkey-generated-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(path, name), text);
    }
    return await body({
      path,
      load: (name) => import(pathToFileURL(join(path, name)).href),
      /** What a Deno subcommand complains of in these files; empty if nothing. */
      complaints(...command) {
        const paths = Object.keys(files).map((name) => join(path, name));
        const { status, stdout, stderr } = spawnSync(
          "deno",
          [...command, "--config", CONFIG, ...paths],
          { encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } },
        );
        return status === 0 ? "" : `exit ${status}\n${stdout}${stderr}`;
      },
    });
  } finally {
    rmSync(path, { recursive: true });
  }
}

/** The module generated from `spec`. */
export function loadGenerated(spec, otherFiles = {}) {
  return withFiles(
    { ...otherFiles, "keys.ts": sourceOf(spec) },
    ({ load }) => load("keys.ts"),
  );
}
