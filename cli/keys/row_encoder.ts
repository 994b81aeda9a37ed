import type { Entry } from "../../codegen/layout.ts";
import { typeCodec } from "../../codegen/codecs.ts";
import { EncodeError } from "../../src/encoding/errors.ts";
import { encodeError } from "../../src/encoding/report.ts";
import { Fault } from "../../src/wire/fault.ts";
import type { Write } from "../../src/wire/output.ts";
import type { Converted } from "./convert_lines.ts";
import type { JsonForm } from "./json/form.ts";
import { Mark, Scanner } from "./json/scanner.ts";
import { entryForm } from "./json/type_form.ts";
import { KeyLines } from "./key_lines.ts";
import { textsOf, UnreadableLine } from "./line_text.ts";

/** Turns JSON Lines into lines of hex: a view, which its next call spoils. */
export type RowEncoder = (batch: Uint8Array) => Converted<Uint8Array>;

/** Files that were joined with `cat` have one at the start of each. */
const BYTE_ORDER_MARK = 0xfeff;
const NOT_LINES =
  "expected an object, got an array; the input must have one value a line, as `jq -c '.[]'` writes them";

/** The encoder of an entry's rows. */
export function rowEncoder(entry: Entry): RowEncoder {
  const form: JsonForm = entryForm(entry);
  const write: Write<unknown> = typeCodec({ kind: "entry", entry }).write;
  const keys: KeyLines = new KeyLines();
  const wantsObject: boolean = ["struct", "union"].includes(entry.body.kind);

  function encodeLine(json: Scanner): void {
    json.tryMark(BYTE_ORDER_MARK);
    if (json.isAtLineEnd()) return;
    if (wantsObject && json.peek() === Mark.openArray) {
      throw new Fault(NOT_LINES);
    }
    const value: unknown = form.read(json);
    if (!json.isAtLineEnd()) throw json.unexpected("the end of the line");
    keys.add(write, value);
  }

  return (batch: Uint8Array): Converted<Uint8Array> => {
    let lines: number = 0;
    try {
      for (const text of textsOf(batch)) {
        const json: Scanner = new Scanner(text);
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
