// The table that `ordkey explain` prints.

import type { Entry } from "../../codegen/layout.ts";
import { entryEncoding } from "../../codegen/codecs.ts";
import { count, printable } from "../../codegen/spec/wording.ts";
import { toHex } from "../../src/bytes/hex.ts";
import { DecodeError } from "../../src/encoding/errors.ts";
import { headings, table, type TableRow as Row } from "../table.ts";
import { dissect, pathTo, type Piece } from "./dissect.ts";

const BYTES_A_LINE = 16;

const HEADINGS: Row = headings(["at", "bytes", "field", "type", "value"]);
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
  return { text: title + table([HEADINGS, ...rows, ...rest], [0]), error };
}
