import { generate } from "../codegen/generate.ts";
import type { Command } from "./command.ts";
import { stderr } from "./output.ts";

/** `ordkey generate`. */
export const generateCommand: Command = {
  name: "generate",
  summary: "Write a spec's TypeScript.",
  usage: "SPEC",
  flags: [
    { name: "out", short: "o", value: "FILE", help: "The file to write." },
    { name: "check", help: "Write nothing, and fail if a file is stale." },
  ],
  examples: [["Write keys.ts", "ordkey generate keys.yaml"]],
  async run({ operands: [spec], flags }) {
    const check = flags.has("check");
    const { changed } = await generate(spec, {
      out: flags.get("out")?.[0],
      check,
    });
    for (const path of changed) {
      await stderr.write(check ? `${path} is stale\n` : `Wrote ${path}\n`);
    }
    return check && changed.length > 0 ? 1 : 0;
  },
};
