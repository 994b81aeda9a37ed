// A JSR of our own, on loopback, that serves the checkout as it would be
// published.

import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { referencesIn } from "../../tools/npm/references.js";
import { readConfig, ROOT } from "../../tools/npm/sources.js";
import { run } from "./support.ts";

const { name, version, exports, imports } = readConfig();

/**
 * Starts a registry with no package, until `publish(paths)`. `env` aims Deno at
 * it, with a cache in the folder `cache`. `requests` lists what was asked for.
 */
export async function startRegistry(cache) {
  const files = new Map();
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const type = url.endsWith(".ts") ? "typescript" : "json";
    response.writeHead(files.has(url) ? 200 : 404, {
      "content-type": `application/${type}`,
    }).end(files.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  await shareNpmCache(cache);
  return {
    env: { JSR_URL: url, DENO_DIR: cache },
    requests,
    publish(paths) {
      for (const [path, body] of packageFiles(paths)) {
        files.set(`/${name}/${path}`, body);
      }
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** Only what JSR serves must be fetched afresh. */
async function shareNpmCache(cache) {
  const info = await run(["deno", "info", "--json"], { cwd: cache });
  const { npmCache } = JSON.parse(info);
  fs.mkdirSync(npmCache, { recursive: true });
  fs.symlinkSync(npmCache, join(cache, "npm"), "junction");
}

function* packageFiles(paths) {
  const manifest = {};
  for (const path of paths) {
    const text = fs.readFileSync(join(ROOT, path), "utf8");
    const body = path.endsWith(".ts") ? withFullSpecifiers(text) : text;
    manifest[`/${path}`] = {
      size: new TextEncoder().encode(body).length,
      checksum: `sha256-${createHash("sha256").update(body).digest("hex")}`,
    };
    yield [`${version}/${path}`, body];
  }
  yield [`${version}_meta.json`, JSON.stringify({ exports, manifest })];
  const versions = { [version]: {} };
  yield ["meta.json", JSON.stringify({ latest: version, versions })];
}

/** Publishing applies the import map: `"yaml"` becomes `"npm:yaml@^2"`. */
function withFullSpecifiers(text) {
  for (const { specifier, end } of referencesIn(text).reverse()) {
    const full = imports[specifier] ?? specifier;
    text = text.slice(0, end - specifier.length) + full + text.slice(end);
  }
  return text;
}
