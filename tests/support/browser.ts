// Runs a module of this repository in headless Chromium.

import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { build, type Plugin, stop } from "esbuild";
import { chromium } from "playwright-core";
import { pathOf } from "./requirements.ts";

export interface BrowserOptions {
  /** Arguments for the entry's function. */
  readonly args?: readonly unknown[];
  /**
   * More entries, by the names under which they are served. With
   * `{ "worker.js": url }` the page can start `new Worker("/worker.js")`, as a
   * module.
   */
  readonly bundles?: Readonly<Record<string, URL>>;
  /** Is given the text of each `console.log` in the page. */
  readonly onLog?: (text: string) => void;
}

const LOOPBACK = "127.0.0.1";
const PAGE = "<!doctype html><title>ordkey</title><link rel=icon href=data:,>";

/**
 * Bundles `entry`, calls its default export in a page, and gives the result.
 * Arguments and result must be plain data. An uncaught error in the page
 * rejects.
 */
export async function runInBrowser(
  entry: URL,
  { args = [], bundles = {}, onLog }: BrowserOptions = {},
): Promise<unknown> {
  const executablePath = pathOf("chromium");
  const server = await serve(await bundle({ ...bundles, "entry.js": entry }));
  let browser;
  try {
    browser = await chromium.launch({
      executablePath,
      args: [
        "--disable-gpu",
        "--disable-quic",
        `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
      ],
    });
    const page = await browser.newPage();
    page.on("console", (message) => {
      if (message.type() === "log") onLog?.(message.text());
    });
    const { port } = server.address() as AddressInfo;
    await page.goto(`http://${LOOPBACK}:${port}/`);
    return await Promise.race([
      new Promise((_, reject) => page.on("pageerror", reject)),
      page.evaluate(
        async ({ path, args }) => (await import(path)).default(...args),
        { path: "/entry.js", args },
      ),
    ]);
  } finally {
    await browser?.close();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}

/** esbuild does not read deno.json, so the runtime resolves our public names. */
const publicNames: Plugin = {
  name: "public names",
  setup: (build) =>
    build.onResolve({ filter: /^@ordkey\/ordkey/ }, ({ path }) => ({
      path: fileURLToPath(import.meta.resolve(path)),
    })),
};

/** The script of each entry, by its path on the server. */
export async function bundle(
  entries: Record<string, URL>,
): Promise<Map<string, string>> {
  const scripts = new Map<string, string>();
  try {
    for (const [name, entry] of Object.entries(entries)) {
      const { outputFiles, warnings } = await build({
        entryPoints: [fileURLToPath(entry)],
        bundle: true,
        format: "esm",
        platform: "browser",
        plugins: [publicNames],
        logLevel: "silent",
        write: false,
      });
      if (warnings.length > 0) {
        throw new Error(`Cannot bundle ${entry} cleanly: ${warnings[0].text}`);
      }
      scripts.set(`/${name}`, outputFiles[0].text);
    }
  } finally {
    await stop();
  }
  return scripts;
}

function serve(scripts: Map<string, string>): Promise<Server> {
  const server = createServer(({ url = "/" }, response) => {
    const [type, body] = url === "/"
      ? ["text/html", PAGE]
      : ["text/javascript", scripts.get(url)];
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": `${type}; charset=utf-8`,
    }).end(body);
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(0, LOOPBACK, () => resolve(server));
  });
}
