/**
 * The `ordkey` command. Run this module as a program, or call
 * {@linkcode main} from one of your own.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { main } from "@ordkey/ordkey/cli";
 *
 * assert.equal(await main(["generate", "--help"]), 0);
 * ```
 *
 * @module
 */

import fs from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { dispatch } from "./dispatch.ts";
import { generateCommand } from "./generate.ts";
import { initCommand } from "./init.ts";
import { KEY_COMMANDS } from "./keys/commands.ts";
import { STORE_COMMANDS } from "./stores/commands.ts";

/**
 * Runs `ordkey` with `args`, on this process's standard streams. It gives the
 * exit status: 0 done, 1 bad input or a failed check, 2 bad usage.
 *
 * @example
 * ```ts
 * import { main } from "@ordkey/ordkey/cli";
 *
 * const status = await main(["--version"]);
 * ```
 */
export function main(args: readonly string[]): Promise<number> {
  return dispatch([
    initCommand,
    generateCommand,
    ...KEY_COMMANDS,
    ...STORE_COMMANDS,
  ], args);
}

/** Node 20 has no `import.meta.main`, and npm starts a program through a link. */
function isProgram(): boolean {
  const { main, url } = import.meta as { main?: boolean; url: string };
  if (main !== undefined) return main;
  const [, program] = process.argv;
  return program !== undefined && fs.existsSync(program) &&
    pathToFileURL(fs.realpathSync(program)).href === url;
}

// An unanswered read of standard input would keep the process alive.
// A top-level `await` would keep `require` from loading this module.
if (isProgram()) main(process.argv.slice(2)).then(process.exit);
