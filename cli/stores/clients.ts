// Finds a store's client in the user's project. ordkey depends on none.

import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { CommandError } from "../command.ts";

const NOT_FOUND = /^(ERR_)?MODULE_NOT_FOUND$/;

/** The package `name`, from the current folder's project or else from beside ordkey. */
export async function loadClient<Module>(
  name: string,
  purpose: string,
): Promise<Module> {
  try {
    return createRequire(join(process.cwd(), "package.json"))(name);
  } catch (error) {
    if (!NOT_FOUND.test((error as { code?: string }).code ?? "")) throw error;
  }
  try {
    const module = await import(name);
    return { ...module.default, ...module };
  } catch (cause) {
    const command: string = "Deno" in globalThis
      ? `deno add npm:${name}`
      : `npm install ${name}`;
    throw new CommandError(
      `Cannot use ${purpose}: its client is not installed; run \`${command}\``,
      { cause },
    );
  }
}
