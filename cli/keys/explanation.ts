// The table that `ordkey explain` prints.

import type { Entry } from "../../codegen/layout.ts";
import { entryEncoding } from "../../codegen/codecs.ts";
import { count, printable } from "../../codegen/spec/wording.ts";
import { toHex } from "../../src/bytes/hex.ts";
import { DecodeError } from "../../src/encoding/errors.ts";
import { stdout, type Style } from "../output.ts";
import { dissect, pathTo, type Piece } from "./dissect.ts";

const BYTES_A_LINE = 16;

type Cells = readonly [at: string, hex: string, ...rest: string[]];

interface Row {
  readonly cells: Cells;
  readonly styles: readonly (Style | undefined)[];
}

const HEADINGS: Row = {
  cells: ["at", "bytes", "field", "type", "value"],
  styles: ["dim", "dim", "dim", "dim", "dim"],
};
const SOUND: Row["styles"] = ["dim", "cyan", "bold", "dim"];
const DAMAGED: Row["styles"] = ["dim", "red", "bold", "dim", "red"];

/** A key laid out field by field, and the error if it does not decode. */
export interface Explanation {
  readonly text: string;
  readonly error?: DecodeError;
}

/** A piece's row, and more rows if its bytes are many. */
function rowsOf(key: Uint8Array, piece: Piece, styles: Row["styles"]): Row[] {
  const rows: Row[] = [];
  let at: number = piece.start;
  do {
    const end: number = Math.min(at + BYTES_A_LINE, piece.end);
    const labels: string[] = at === piece.start
      ? [piece.path, piece.type, piece.value].map(printable)
      : [];
    const hex: string = toHex(key.subarray(at, end));
    rows.push({ cells: [`${at}`, hex, ...labels], styles });
    at = end;
  } while (at < piece.end);
  return rows;
}

/** The columns that a text takes on a terminal. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [
    ...text.replace(/\p{M}/gu, "").replace(
      /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{EPres}]/gu,
      "..",
    ),
  ].length;
}

function table(rows: readonly Row[]): string {
  const widths: number[] = HEADINGS.cells.map((_, column) =>
    rows.reduce(
      (widest, { cells }) => Math.max(widest, widthOf(cells[column] ?? "")),
      0,
    )
  );
  return rows.map(({ cells, styles }) =>
    cells.map((cell, column) => {
      const style: Style | undefined = styles[column];
      const text: string = style ? stdout.paint(style, cell) : cell;
      if (column === cells.length - 1) return `${text}\n`;
      const padding: string = " ".repeat(widths[column] - widthOf(cell));
      return column === 0 ? padding + text : text + padding;
    }).join("  ")
  ).join("");
}

function damageOf(entry: Entry, key: Uint8Array): DecodeError | undefined {
  try {
    entryEncoding(entry).decode(key);
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

/** Lines up the bytes of `key` with their fields and values. */
export function explain(entry: Entry, key: Uint8Array): Explanation {
  const error: DecodeError | undefined = damageOf(entry, key);
  const pieces: Piece[] = dissect(entry, key).filter(({ end }) =>
    !error || end <= error.offset
  );
  const rows: Row[] = pieces.flatMap((piece) => rowsOf(key, piece, SOUND));
  const rest: Row[] = error === undefined ? [] : rowsOf(key, {
    start: pieces.at(-1)?.end ?? 0,
    end: key.length,
    path: error.path.reduce(pathTo, ""),
    type: "",
    value: `(stopped at byte ${error.offset}: ${error.reason})`,
  }, DAMAGED);
  const title: string = `${entry.name}, ${count(key.length, "byte")}\n`;
  return { text: title + table([HEADINGS, ...rows, ...rest]), error };
}
