import { printable } from "../../codegen/spec/wording.ts";
import { type Arguments, type Command, CommandError } from "../command.ts";
import { stdout } from "../output.ts";
import { openSpec } from "../spec.ts";
import { type Converted, convertLines } from "./convert_lines.ts";
import { Directory, formFor, type KeyKind } from "./directory.ts";
import { explain } from "./explanation.ts";
import { showKeys } from "./typed_keys.ts";

/** Explains the key on each line of `lines`, a damaged one as far as it goes. */
function explainKeys(
  kindOf: (key: Uint8Array) => KeyKind,
  lines: Uint8Array,
  gap: string,
): Converted<string> {
  let damaged: string = "";
  const batch: Converted<string> = showKeys(
    lines,
    (key: Uint8Array): string => {
      const { text, error } = explain(formFor(kindOf(key), key), key);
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
  usage: "SPEC [NAME] [HEX]",
  details: [
    "NAME is an entry, a collection or COLLECTION.INDEX of SPEC. Without it, the",
    "key's prefix tells. Without HEX, it reads keys from standard input, one a line.",
    "A damaged key is shown as far as it goes, and ends in status 1.",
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
  async run({ operands: [spec, ...rest] }: Arguments): Promise<number> {
    const directory: Directory = new Directory(await openSpec(spec), spec);
    const isHex: boolean = rest.length === 1 && !directory.has(rest[0]) &&
      /^(-|[\da-fx'\\\s]+)$/i.test(rest[0]);
    const [name, hex] = isHex ? [undefined, rest[0]] : rest;
    const named: KeyKind | undefined = name === undefined
      ? name
      : directory.named(name);
    const kindOf = (key: Uint8Array): KeyKind =>
      named ?? directory.holding(key);
    if (hex === undefined || hex === "-") {
      await convertLines({ file: hex }, {
        convert: (lines: Uint8Array) => explainKeys(kindOf, lines, "\n"),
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
    const { output, failure } = explainKeys(kindOf, line, "");
    await stdout.write(output);
    if (failure !== undefined) throw new CommandError(printable(failure));
    return 0;
  },
};
