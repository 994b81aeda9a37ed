// Runs a module of the tests as a program, on the runtime of the test.

import { fileURLToPath } from "node:url";

const CONFIG = fileURLToPath(new URL("../../deno.json", import.meta.url));

/** The arguments with which `process.execPath` runs the module at `url`. */
export function commandFor(url) {
  const flags = "Deno" in globalThis ? ["run", "-A", "--config", CONFIG] : [];
  return [...flags, fileURLToPath(url)];
}
