import fs from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { FileError } from "../codegen/files.ts";
import { replaceFiles } from "../codegen/replace_files.ts";
import { schemaText } from "../codegen/spec/schema.ts";
import type { Command } from "./command.ts";
import { stderr } from "./output.ts";
import { starterJson, starterYaml } from "./starter.ts";

const INSTALLED_SCHEMA = "node_modules/@ordkey/ordkey/spec.schema.json";
const SCHEMA_COPY = "ordkey.schema.json";

/** The schema of the package that a module in `folder` would import. */
function installedSchema(folder: string): string | undefined {
  const path = join(folder, INSTALLED_SCHEMA);
  if (fs.existsSync(path)) return path;
  const parent = dirname(folder);
  return parent === folder ? undefined : installedSchema(parent);
}

/** `ordkey init`. */
export const initCommand: Command = {
  name: "init",
  summary: "Write a small spec to start from.",
  usage: "[SPEC]",
  details: [
    "The spec is keys.yaml unless you name another. It refers to ordkey's JSON",
    "Schema, so that editors complete and check it: to the one in node_modules if",
    `there is one, or else to a copy, ${SCHEMA_COPY}. No file is replaced.`,
  ],
  flags: [],
  examples: [
    ["Write keys.yaml", "ordkey init"],
    ["Write a JSON spec in another folder", "ordkey init src/keys.json"],
  ],
  async run({ operands: [spec = "keys.yaml"] }) {
    if (fs.existsSync(spec)) {
      throw new FileError(`Cannot write ${spec}: it exists already`);
    }
    const folder = dirname(spec);
    const schema = installedSchema(resolve(folder)) ??
      join(folder, SCHEMA_COPY);
    const reference = relative(folder, schema).split(sep).join("/")
      .replace(/^(?!\.\.\/)/, "./");
    const starter = /\.json$/i.test(spec) ? starterJson : starterYaml;
    const files: [path: string, text: string][] = [[spec, starter(reference)]];
    if (!fs.existsSync(schema)) files.unshift([schema, schemaText()]);
    replaceFiles(files);
    const written = files.map(([path]) => path).reverse().join(" and ");
    await stderr.write(
      `${stderr.paint("green", `Wrote ${written}`)}\n` +
        `Edit the spec, and then run: ordkey generate ${spec}\n`,
    );
    return 0;
  },
};
