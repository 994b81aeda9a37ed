import fs from "node:fs";
import { generate, type GenerateOptions } from "../codegen/generate.ts";
import { quote } from "../codegen/spec/wording.ts";
import { type Command, CommandError, UsageError } from "./command.ts";
import { printFailure } from "./failure.ts";
import { stderr } from "./output.ts";
import { watch } from "./watch.ts";

/** Generates once, says what came of it, and gives the accepted breaks. */
async function generateOnce(
  spec: string,
  options: GenerateOptions,
): Promise<readonly string[]> {
  const { changed, broken, inferred = [] } = await generate(spec, options);
  if (options.check && changed.length > 0) {
    const faults = changed.map((path) =>
      `${path} is ${fs.existsSync(path) ? "stale" : "missing"}\n`
    );
    throw new CommandError(`${faults.join("")}Run again without --check.`);
  }
  for (const name of broken) {
    const warning = `Accepted a break in ${name}: its old keys are not valid`;
    await stderr.write(`${stderr.paint("yellow", warning)}\n`);
  }
  for (const rename of inferred) {
    await stderr.write(`${stderr.paint("yellow", rename)}\n`);
  }
  const outcome = changed.length > 0
    ? `Wrote ${changed.toReversed().join(" and ")}`
    : `The files of ${spec} are up to date`;
  await stderr.write(`${stderr.paint("green", outcome)}\n`);
  return broken;
}

/** `ordkey generate`. */
export const generateCommand: Command = {
  name: "generate",
  summary: "Write a spec's TypeScript, and keep its lock file.",
  usage: "SPEC",
  details: [
    "For keys.yaml it writes keys.ts and keys.lock.json; commit both. The lock file",
    "holds each entry's layout, and an edit that would harm stored keys is refused.",
  ],
  flags: [
    {
      name: "out",
      short: "o",
      value: "FILE",
      help: "Write the TypeScript here. The lock stays beside the spec.",
    },
    {
      name: "check",
      help: "Write nothing, and fail if the output or the lock is stale.",
    },
    { name: "watch", short: "w", help: "Generate again on each save." },
    {
      name: "accept-break",
      value: "NAME",
      repeats: true,
      help:
        "Let this entry change, because none of its keys are stored. NAME.FIELD excuses that field alone. Repeat it for more.",
    },
  ],
  examples: [
    ["Write keys.ts and keys.lock.json", "ordkey generate keys.yaml"],
    ["Check both in CI", "ordkey generate keys.yaml --out src/keys.ts --check"],
    [
      "Work on an entry that has no data yet",
      "ordkey generate keys.yaml --watch --accept-break OrderKey",
    ],
  ],
  async run({ operands: [spec], flags }) {
    const options = {
      out: flags.get("out")?.[0],
      check: flags.has("check"),
      acceptBreak: flags.get("accept-break") ?? [],
    };
    for (const other of ["watch", "accept-break"]) {
      if (options.check && flags.has(other)) {
        throw new UsageError(`Cannot use --check with --${other}`);
      }
    }
    // A mistyped path should fail at once, not be waited for.
    if (flags.has("watch") && fs.existsSync(spec)) {
      return watch(spec, async () => {
        await generateOnce(spec, options).catch(printFailure);
        await stderr.write(`${stderr.paint("dim", `Watching ${spec}`)}\n`);
      });
    }
    const broken = await generateOnce(spec, options);
    for (const name of options.acceptBreak) {
      if (broken.includes(name)) continue;
      await stderr.write(`There was no break to accept in ${quote(name)}\n`);
    }
    return 0;
  },
};
