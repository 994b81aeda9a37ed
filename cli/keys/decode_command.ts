import type { Entry } from "../../codegen/layout.ts";
import { entryEncoding } from "../../codegen/codecs.ts";
import type { Encoding } from "../../src/encoding/encoding.ts";
import type { Arguments, Command } from "../command.ts";
import { stdout } from "../output.ts";
import { convertLines } from "./convert_lines.ts";
import type { JsonForm } from "./json/form.ts";
import { entryForm } from "./json/type_form.ts";
import { loadEntry } from "./load_entry.ts";
import { showKeys } from "./typed_keys.ts";

/** `ordkey decode`. */
export const decodeCommand: Command = {
  name: "decode",
  summary: "Turn hex keys, one a line, into JSON Lines.",
  usage: "SPEC NAME [FILE]",
  details: [
    "NAME is an entry of SPEC. Without FILE, it reads standard input.",
    "`ordkey encode` turns the output into the same keys again.",
  ],
  flags: [],
  examples: [
    ["Decode a file of keys", "ordkey decode keys.yaml OrderKey orders.hex"],
    [
      "Decode the keys of an SQLite table",
      `sqlite3 shop.db "select hex(key) from orders" | ordkey decode keys.yaml OrderKey`,
    ],
  ],
  async run({ operands: [spec, name, file] }: Arguments): Promise<number> {
    const entry: Entry = await loadEntry(spec, name);
    const encoding: Encoding<unknown> = entryEncoding(entry);
    const form: JsonForm = entryForm(entry);
    const rowOf = (key: Uint8Array): string =>
      `${form.format(encoding.decode(key))}\n`;
    await convertLines(file, {
      convert: (lines: Uint8Array) => showKeys(lines, rowOf),
      consume: (rows: string) => stdout.write(rows),
    });
    return 0;
  },
};
