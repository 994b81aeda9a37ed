import { readSpecText } from "../../codegen/spec/load.ts";
import { type Arguments, type Command, UsageError } from "../command.ts";
import {
  INPUT_FLAGS,
  type InputOptions,
  inputOptions,
} from "../input/options.ts";
import { stdout } from "../output.ts";
import { openSpec } from "../spec.ts";
import { convertLines, type Input } from "./convert_lines.ts";
import { Directory, type KeyKind } from "./directory.ts";
import { DEFAULT_MEMORY, encodeOptions } from "./encode_options.ts";
import { asJsonLines, rowEncoder } from "./row_encoder.ts";
import type { Target } from "./thread_jobs.ts";

/** `ordkey encode`. */
export const encodeCommand: Command = {
  name: "encode",
  summary: "Turn the rows of a CSV or JSON file into hex keys, one a line.",
  usage: "SPEC NAME [FILE]",
  details: [
    "NAME is an entry of SPEC, or a collection for its key. FILE is CSV, TSV, JSON",
    "or JSON Lines, gzipped or not; without it, it reads standard input.",
    "Dates are ISO 8601 strings with a zone, and bytes are strings of hex.",
    "A sort that outgrows its memory keeps temporary files in TMPDIR.",
  ],
  flags: [
    { name: "sort", help: "Write the keys in order, duplicates kept." },
    {
      name: "jobs",
      short: "j",
      value: "N",
      help: "Work on N threads (default: 1; with --sort, the cores, up to 4).",
    },
    {
      name: "memory",
      value: "SIZE",
      help:
        `The sort's budget, such as 64M or 2G (default: ${DEFAULT_MEMORY}).`,
    },
    ...INPUT_FLAGS,
  ],
  examples: [
    ["Encode a file", "ordkey encode keys.yaml OrderKey orders.jsonl"],
    ["Encode one value", `echo '"paid"' | ordkey encode keys.yaml Status`],
    [
      "Prepare a bulk load",
      "ordkey encode keys.yaml OrderKey orders.jsonl --sort --memory 64M > orders.hex",
    ],
  ],
  async run({ operands, flags }: Arguments): Promise<number> {
    const [spec, name, file] = operands;
    const { jobs, memory } = encodeOptions(flags);
    const options: InputOptions = inputOptions(flags);
    const target: Target = {
      path: spec,
      text: readSpecText(spec),
      name,
      options,
    };
    const entry: KeyKind = new Directory(await openSpec(spec, target), spec)
      .named(name);
    if (entry.collection && entry.collection.name !== name) {
      throw new UsageError(
        `Cannot encode ${name}: an index's keys come from \`ordkey load\``,
      );
    }
    const input: Input = {
      file,
      prepare: (it) => asJsonLines(it, entry, options),
    };
    // Vats and temporary files are loaded only by the runs that use them.
    if (memory !== undefined) {
      const { encodeSorted } = await import("./encode_sorted.ts");
      await encodeSorted(target, input, memory, jobs);
    } else if (jobs !== undefined && jobs > 1) {
      const { encodeOnThreads } = await import("./encode_on_threads.ts");
      await encodeOnThreads(target, input, jobs);
    } else {
      await convertLines(input, {
        convert: rowEncoder(entry, options),
        consume: (keys: Uint8Array) => stdout.write(keys),
      });
    }
    return 0;
  },
};
