import type { Entry } from "../../codegen/layout.ts";
import { printable } from "../../codegen/spec/wording.ts";
import { type Arguments, type Command, CommandError } from "../command.ts";
import { stdout } from "../output.ts";
import { type Converted, convertLines } from "./convert_lines.ts";
import { explain } from "./explanation.ts";
import { loadEntry } from "./load_entry.ts";
import { showKeys } from "./typed_keys.ts";

/** Explains the key on each line of `lines`, a damaged one as far as it goes. */
function explainKeys(
  entry: Entry,
  lines: Uint8Array,
  gap: string,
): Converted<string> {
  let damaged: string = "";
  const batch: Converted<string> = showKeys(
    lines,
    (key: Uint8Array): string => {
      const { text, error } = explain(entry, key);
      if (!error) return text + gap;
      damaged = text;
      throw error;
    },
  );
  return { ...batch, output: batch.output + damaged };
}

/** `ordkey explain`. */
export const explainCommand: Command = {
  name: "explain",
  summary: "Show which bytes of a key are which field.",
  usage: "SPEC NAME [HEX]",
  details: [
    "NAME is an entry of SPEC. Without HEX, it reads keys from standard input,",
    "one a line. A damaged key is shown as far as it goes, and ends in status 1.",
  ],
  flags: [],
  examples: [
    [
      "Explain one key",
      "ordkey explain keys.yaml OrderKey 0761636d650003fe648925587701ff",
    ],
    [
      "Explain the first keys of a file",
      "head -n 3 orders.hex | ordkey explain keys.yaml OrderKey",
    ],
  ],
  async run({ operands: [spec, name, hex] }: Arguments): Promise<number> {
    const entry: Entry = await loadEntry(spec, name);
    if (hex === undefined || hex === "-") {
      await convertLines(hex, {
        convert: (lines: Uint8Array) => explainKeys(entry, lines, "\n"),
        consume: (tables: string) => stdout.write(tables),
      });
      return 0;
    }
    if (hex.trim() === "") {
      throw new CommandError("Cannot read the key: expected hex, got nothing");
    }
    // A key that was pasted from a dump may run over several lines.
    const line: Uint8Array = new TextEncoder().encode(
      `${hex.replace(/[\r\n]/g, " ")}\n`,
    );
    const { output, failure } = explainKeys(entry, line, "");
    await stdout.write(output);
    if (failure !== undefined) throw new CommandError(printable(failure));
    return 0;
  },
};
