// The surroundings in which a page's blocks run: `ordkey` on PATH, the
// package's names resolved to the checkout, and stand-ins for what a reader
// installs from.

import fs from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { readConfig, readSources, ROOT } from "../../tools/npm/sources.js";
import { startRegistry } from "../package/registry.ts";
import { commitCheckout, writeJson } from "../package/support.ts";
import { packageTarball } from "../package/tarball.ts";

/** How the manual writes the place of a reader's clone. */
const CLONE = "/path/to/ordkey";
/** An install from git builds the package anew; tests/package tries that once. */
const NPM_INSTALL =
  /(?<=\bnpm (?:install|i|add) (?:.* )?)(@ordkey|git\+file:\/\/\/path\/to)\/ordkey\b/g;
const NPX_IF_INSTALLED =
  "$(test -x node_modules/.bin/ordkey && echo npx) ordkey";

/** `folder(name)` makes an empty folder. */
export async function openStage(folder) {
  const registry = await startRegistry(folder("cache"));
  registry.publish([...readSources().keys()]);
  const bin = folder("bin");
  const config = writeConfig(folder("config"));
  const cli = join(ROOT, "cli/mod.ts");
  fs.writeFileSync(
    join(bin, "ordkey"),
    `#!/bin/sh\nexec deno run -A --quiet --config '${config}' '${cli}' "$@"\n`,
    { mode: 0o755 },
  );
  const env = { ...registry.env, PATH: bin + delimiter + process.env.PATH };

  let pages = 0;
  let clone;
  return {
    env,
    config,
    close: () => registry.close(),

    /** An empty folder. Until it has a configuration, Deno finds ours above. */
    newFolder() {
      writeConfig(folder(`page-${++pages}`));
      return folder(`page-${pages}/work`);
    },

    /** An empty folder, in which Deno knows nothing of the package. */
    newBareFolder: () => folder(`page-${++pages}`),

    /** Aims a block at our stand-ins, so that no registry is asked for us. */
    async localise(text) {
      if (text.match(NPM_INSTALL)) {
        const tarball = await packageTarball(folder("tarball"));
        text = text.replace(NPM_INSTALL, tarball);
      }
      if (text.includes(CLONE)) {
        clone ??= await commitCheckout(folder("clone/ordkey"));
      }
      return text.replaceAll(CLONE, clone)
        // Or npm would look upwards for a project to install into.
        .replace(/^npm (install|i|add) /gm, "mkdir -p node_modules; $&")
        .replaceAll("npx ordkey", NPX_IF_INSTALLED);
    },
  };
}

/** Packages come from Deno's cache, so a block cannot harm the checkout's. */
function writeConfig(folder) {
  const { name, exports, imports, unstable } = readConfig();
  const ours = Object.entries(exports).map(([subpath, source]) => [
    subpath.replace(".", name),
    pathToFileURL(join(ROOT, source)).href,
  ]);
  writeJson(folder, "deno.json", {
    imports: { ...imports, ...Object.fromEntries(ours) },
    nodeModulesDir: "none",
    unstable,
    compilerOptions: { checkJs: true },
  });
  fs.copyFileSync(join(ROOT, "deno.lock"), join(folder, "deno.lock"));
  return join(folder, "deno.json");
}
