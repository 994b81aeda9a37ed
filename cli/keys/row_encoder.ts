import type { Entry } from "../../codegen/layout.ts";
import { EncodeError } from "../../src/encoding/errors.ts";
import { encodeError } from "../../src/encoding/report.ts";
import { checked } from "../../src/wire/output.ts";
import { textsOf, UnreadableLine } from "../input/line_text.ts";
import type { InputOptions } from "../input/options.ts";
import { badRow, type RowSource, type RowType } from "../input/rows.ts";
import { openSource, rowForm, type Source } from "../input/source.ts";
import type { Form } from "../values/form.ts";
import { Scanner } from "../values/scanner.ts";
import type { Converted } from "./convert_lines.ts";
import { KeyLines } from "./key_lines.ts";

type Chunks = AsyncIterable<Uint8Array>;

/** Turns JSON Lines into lines of hex: a view, which its next call spoils. */
export type RowEncoder = (batch: Uint8Array) => Converted<Uint8Array>;

/** Files that were joined with `cat` have one at the start of each. */
const BYTE_ORDER_MARK = 0xfeff;

function rowTypeOf(entry: Entry): RowType {
  const { name, body } = entry;
  return body.kind === "struct"
    ? { name, fields: body.fields }
    : { name, type: { kind: "entry", entry } };
}

/** The encoder of an entry's rows. */
export function rowEncoder(entry: Entry, options: InputOptions): RowEncoder {
  // The lines that `asJsonLines` writes have points, whatever the file had.
  const form: Form = rowForm(rowTypeOf(entry), {
    ...options,
    decimal: undefined,
  });
  const keys: KeyLines = new KeyLines();

  function encodeLine(json: Scanner): void {
    json.tryMark(BYTE_ORDER_MARK);
    if (!json.isAtEnd()) keys.add(entry.codec.write, json.whole(form));
  }

  return (batch: Uint8Array): Converted<Uint8Array> => {
    let lines: number = 0;
    try {
      for (const text of textsOf(batch)) {
        const json: Scanner = new Scanner(text, "lines");
        for (; json.at < text.length; json.at++, lines++) encodeLine(json);
      }
    } catch (fault) {
      const error: unknown = encodeError(entry.name, fault);
      if (!(error instanceof EncodeError || error instanceof UnreadableLine)) {
        throw error;
      }
      return { output: keys.take(), lines, failure: error.message };
    }
    return { output: keys.take(), lines };
  };
}

/** Passes JSON Lines on as they are, for threads to read, and turns any other format into them. */
export async function* asJsonLines(
  chunks: Chunks,
  entry: Entry,
  options: InputOptions,
): Chunks {
  const type: RowType = rowTypeOf(entry);
  const source: Source = await openSource(chunks, type, options);
  if (source.lines && !options.decimal) return yield* source.lines;
  const rows: RowSource = await source.rows();
  const form: Form = rowForm(type, {});
  for await (const batch of rows) {
    let text: string = "";
    try {
      for (const { value, line } of batch) {
        try {
          text += `${form.format(checked(entry.codec.write, value))}\n`;
        } catch (fault) {
          throw badRow(entry.name, line, fault, rows);
        }
      }
    } finally {
      yield new TextEncoder().encode(text);
    }
  }
}
