import { createRequire } from "node:module";
import type { Endpoint } from "comlink";

/** A Web Worker or scope as it is; a Node one through Comlink's own adapter. */
export function comlinkEndpoint(port: unknown): Endpoint {
  if ("Deno" in globalThis) return port as Endpoint;
  return createRequire(import.meta.url)("comlink/dist/umd/node-adapter.js")(
    port,
  );
}
