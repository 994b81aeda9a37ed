// What the threads of `ordkey encode` run.

import { loadSpec } from "../../codegen/spec/load.ts";
import { transfer } from "../../src/vat/transfer.ts";
import type { InputOptions } from "../input/options.ts";
import { sortLines } from "../sort/sort_lines.ts";
import { borrow, giveBack } from "../sort/spare_buffers.ts";
import { provideTemporal } from "../values/temporal.ts";
import type { Converted } from "./convert_lines.ts";
import { Directory } from "./directory.ts";
import { type RowEncoder, rowEncoder } from "./row_encoder.ts";

await provideTemporal();

/** The entry to encode. A checked spec holds functions, so each thread checks the text. */
export interface Target {
  readonly path: string;
  readonly text: string;
  readonly name: string;
  readonly options: InputOptions;
}

/** A pool serves one command, and so one entry. */
let encoder: RowEncoder | undefined;

/** Turns JSON Lines into lines of hex. */
export function encode(
  { path, text, name, options }: Target,
  rows: Uint8Array,
  isSorted: boolean,
): Converted<Uint8Array> {
  encoder ??= rowEncoder(
    new Directory(loadSpec(path, text), path).named(name),
    options,
  );
  const batch: Converted<Uint8Array> = encoder(rows);
  giveBack(rows);
  const output: Uint8Array = borrow(batch.output.length);
  if (isSorted) sortLines(batch.output, output);
  else output.set(batch.output);
  return transfer({ ...batch, output }, [output.buffer]);
}

/** Puts lines of hex in order. */
export function sort(lines: Uint8Array): Uint8Array {
  const sorted: Uint8Array = borrow(lines.length);
  sortLines(lines, sorted);
  giveBack(lines);
  return transfer(sorted, [sorted.buffer]);
}
