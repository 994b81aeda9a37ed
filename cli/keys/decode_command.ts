import fs from "node:fs";
import type { Arguments, Command } from "../command.ts";
import { stdout } from "../output.ts";
import { openSpec } from "../spec.ts";
import { jsonString } from "../values/scanner.ts";
import { convertLines } from "./convert_lines.ts";
import { Directory, type KeyKind } from "./directory.ts";
import { keyJson } from "./key_json.ts";
import { showKeys } from "./typed_keys.ts";

/** `ordkey decode`. */
export const decodeCommand: Command = {
  name: "decode",
  summary: "Turn hex keys, one a line, into JSON Lines.",
  usage: "SPEC [NAME] [FILE]",
  details: [
    "NAME is an entry, a collection or COLLECTION.INDEX of SPEC. Without it, each",
    'key\'s prefix tells, and a line is {"name": ..., "key": ...}. Without FILE, it',
    "reads standard input. `ordkey encode` turns an entry's output into keys again.",
  ],
  flags: [],
  examples: [
    ["Decode a file of keys", "ordkey decode keys.yaml OrderKey orders.hex"],
    [
      "Decode all the keys of an SQLite table",
      `sqlite3 shop.db "select hex(key) from orders" | ordkey decode keys.yaml`,
    ],
  ],
  async run({ operands: [spec, ...rest] }: Arguments): Promise<number> {
    const directory: Directory = new Directory(await openSpec(spec), spec);
    const isFile: boolean = rest.length === 1 && !directory.has(rest[0]) &&
      (rest[0] === "-" || fs.existsSync(rest[0]));
    const [name, file] = isFile ? [undefined, rest[0]] : rest;
    const named: KeyKind | undefined = name === undefined
      ? name
      : directory.named(name);
    const rowOf = (key: Uint8Array): string => {
      if (named) return `${keyJson(named, key)}\n`;
      const kind: KeyKind = directory.holding(key);
      return `{"name":${jsonString(kind.name)},"key":${keyJson(kind, key)}}\n`;
    };
    await convertLines({ file }, {
      convert: (lines: Uint8Array) => showKeys(lines, rowOf),
      consume: (rows: string) => stdout.write(rows),
    });
    return 0;
  },
};
