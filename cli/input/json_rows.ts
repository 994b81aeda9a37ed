// The rows of a JSON array, of JSON Lines, or of objects that follow one another.

import type { Form } from "../values/form.ts";
import { Mark, Scanner } from "../values/scanner.ts";
import { BadLine, badRow, type SourceRow } from "./rows.ts";

/** A bracket that is never closed must not fill the memory. */
const MAX_ROW_MIB = 16;
const [LINE_FEED, RETURN, SPACE, BACKSLASH] = [0x0a, 0x0d, 0x20, 0x5c];
const BYTE_ORDER_MARK = 0xfeff;

/** What ends a row: a comma in an array, its line's end, or its own last bracket. */
export type JsonLayout = "array" | "lines" | "values";

/** Cuts text into rows without parsing them. */
class Splitter {
  readonly #layout: JsonLayout;
  #line: number = 1;
  #rowLine: number = 1;
  /** The text of the unfinished row, if one has begun. */
  #row: string | undefined;
  #depth: number = 0;
  #isInString: boolean = false;
  #isEscaped: boolean = false;
  /** For an array: outside it, after its opening or a comma, or after a row. */
  #place: "outside" | "opened" | "comma" | "row" = "outside";

  constructor(layout: JsonLayout) {
    this.#layout = layout;
  }

  *push(text: string): Iterable<[row: string, line: number]> {
    let start: number = 0;
    for (let at: number = 0; at < text.length; at++) {
      const unit: number = text.charCodeAt(at);
      const isBreak: boolean = unit === LINE_FEED ||
        (unit === RETURN && text.charCodeAt(at + 1) !== LINE_FEED);
      if (this.#row !== undefined && this.#endsRow(unit)) {
        yield [this.#row + text.slice(start, at), this.#rowLine];
        this.#row = undefined;
      }
      if (this.#row === undefined && this.#startsRow(unit)) {
        [this.#row, this.#rowLine, start] = ["", this.#line, at];
        [this.#depth, this.#isInString] = [0, false];
      }
      if (this.#row !== undefined) this.#follow(unit);
      if (isBreak) this.#line++;
    }
    if (this.#row === undefined) return;
    this.#row += text.slice(start);
    if (this.#row.length <= MAX_ROW_MIB * 2 ** 20) return;
    throw this.#bad(
      `the row is longer than the limit of ${MAX_ROW_MIB} MiB`,
      this.#rowLine,
    );
  }

  *end(): Iterable<[row: string, line: number]> {
    if (this.#row !== undefined) yield [this.#row, this.#rowLine];
    if (this.#place !== "outside") {
      throw this.#bad("the array is not closed; the file is cut short");
    }
  }

  #endsRow(unit: number): boolean {
    const isBreak: boolean = unit === LINE_FEED || unit === RETURN;
    if (this.#layout === "lines" || this.#isInString) return isBreak;
    if (this.#depth > 0) return false;
    return this.#layout === "values" || unit <= SPACE || unit === Mark.comma ||
      unit === Mark.closeArray;
  }

  #startsRow(unit: number): boolean {
    if (unit <= SPACE || unit === BYTE_ORDER_MARK) return false;
    if (this.#layout !== "array") return true;
    const place = this.#place;
    if (place === "outside" && unit === Mark.openArray) this.#place = "opened";
    else if (place === "outside") {
      throw this.#bad("expected an array, and nothing after it");
    } else if (unit === Mark.closeArray && place !== "comma") {
      this.#place = "outside";
    } else if (unit === Mark.closeArray) {
      throw this.#bad("JSON allows no comma after the last item");
    } else if (place !== "row") return !!(this.#place = "row");
    else if (unit === Mark.comma) this.#place = "comma";
    else throw this.#bad('expected "," or "]" after a row');
    return false;
  }

  #follow(unit: number): void {
    if (this.#isEscaped) this.#isEscaped = false;
    else if (unit === Mark.quote) this.#isInString = !this.#isInString;
    else if (this.#isInString) this.#isEscaped = unit === BACKSLASH;
    else if (unit === Mark.openArray || unit === Mark.openObject) this.#depth++;
    else if (unit === Mark.closeArray || unit === Mark.closeObject) {
      this.#depth--;
    }
  }

  #bad(reason: string, line: number = this.#line): BadLine {
    return new BadLine(line, `Cannot read the JSON: ${reason}`);
  }
}

/** The rows of `name` in `texts`. */
export async function* jsonRows(
  name: string,
  form: Form,
  layout: JsonLayout,
  texts: AsyncIterable<string>,
): AsyncGenerator<SourceRow[]> {
  const splitter: Splitter = new Splitter(layout);
  function* batchOf(found: Iterable<[string, number]>): Iterable<SourceRow[]> {
    const rows: SourceRow[] = [];
    try {
      for (const [text, line] of found) {
        try {
          const json: Scanner = new Scanner(
            text,
            layout === "lines" ? "lines" : "value",
          );
          rows.push({ value: json.whole(form), line });
        } catch (fault) {
          throw badRow(name, line, fault);
        }
      }
    } finally {
      yield rows;
    }
  }
  for await (const text of texts) yield* batchOf(splitter.push(text));
  yield* batchOf(splitter.end());
}
