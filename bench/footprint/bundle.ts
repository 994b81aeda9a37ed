import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const pathOf = (url: URL): string => fileURLToPath(url);

/** The minified browser bundle of one generated struct, and the modules in it. */
export async function bundleStruct(): Promise<
  { code: Uint8Array; modules: string[] }
> {
  const runtime = new URL("../../src/encoding/runtime.ts", import.meta.url);
  const { outputFiles, metafile } = await build({
    entryPoints: [pathOf(new URL("./keys.ts", import.meta.url))],
    alias: { "@ordkey/ordkey/runtime": pathOf(runtime) },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].contents, modules: Object.keys(inputs) };
}
