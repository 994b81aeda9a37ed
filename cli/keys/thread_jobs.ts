// What the threads of `ordkey encode` run.

import type { Entry } from "../../codegen/layout.ts";
import { transfer } from "../../src/vat/transfer.ts";
import { sortLines } from "../sort/sort_lines.ts";
import type { Converted } from "./convert_lines.ts";
import { type RowEncoder, rowEncoder } from "./row_encoder.ts";
import { provideTemporal } from "./temporal.ts";

await provideTemporal();

/** A pool serves one command, and so one entry. */
let encoder: RowEncoder | undefined;

/** Turns JSON Lines into lines of hex. */
export function encode(
  entry: Entry,
  lines: Uint8Array,
  isSorted: boolean,
): Converted<Uint8Array> {
  const batch: Converted<Uint8Array> = (encoder ??= rowEncoder(entry))(lines);
  const output: Uint8Array = isSorted
    ? sortLines(batch.output)
    : batch.output.slice();
  return transfer({ ...batch, output }, [output.buffer]);
}

/** Puts lines of hex in order. */
export function sort(lines: Uint8Array): Uint8Array {
  const sorted: Uint8Array = sortLines(lines);
  return transfer(sorted, [sorted.buffer]);
}
