import type { Entry } from "../../codegen/layout.ts";
import { readSpecText } from "../../codegen/spec/load.ts";
import type { Arguments, Command } from "../command.ts";
import { stdout } from "../output.ts";
import { convertLines } from "./convert_lines.ts";
import { DEFAULT_MEMORY, encodeOptions } from "./encode_options.ts";
import { loadEntry } from "./load_entry.ts";
import { rowEncoder } from "./row_encoder.ts";
import type { Target } from "./thread_jobs.ts";

/** `ordkey encode`. */
export const encodeCommand: Command = {
  name: "encode",
  summary: "Turn JSON Lines into hex keys, one a line.",
  usage: "SPEC NAME [FILE]",
  details: [
    "NAME is an entry of SPEC. Without FILE, it reads standard input.",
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
    const target: Target = { path: spec, text: readSpecText(spec), name };
    const entry: Entry = await loadEntry(spec, name, target.text);
    // Vats and temporary files are loaded only by the runs that use them.
    if (memory !== undefined) {
      const { encodeSorted } = await import("./encode_sorted.ts");
      await encodeSorted(target, file, memory, jobs);
    } else if (jobs !== undefined && jobs > 1) {
      const { encodeOnThreads } = await import("./encode_on_threads.ts");
      await encodeOnThreads(target, file, jobs);
    } else {
      await convertLines(file, {
        convert: rowEncoder(entry),
        consume: (keys: Uint8Array) => stdout.write(keys),
      });
    }
    return 0;
  },
};
