import { type Diagnostic, SpecError } from "./diagnostics.ts";
import { printable } from "./wording.ts";

/** A stretch of a spec's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How much of a line is shown on each side: minified JSON is one long line. */
const CONTEXT = 70;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

/** One character for each cell that `text` takes in a terminal. */
function cells(text: string, filler: string): string {
  return text.replace(/\p{M}/gu, "").replace(WIDE, "..")
    .replace(/[^\t]/gu, filler);
}

/** Collects the faults of one spec, so that one run shows them all. */
export class Report {
  readonly #fileName: string;
  readonly #text: string;
  /** Keyed, because an aliased part of a spec is checked at each of its uses. */
  readonly #faults = new Map<string, [Span, string]>();
  #lineStarts?: number[];

  /** Starts a report on `text`, whose lines end in `\n`. */
  constructor(fileName: string, text: string) {
    this.#fileName = fileName;
    this.#text = text;
  }

  /** How many faults there are so far. */
  get size(): number {
    return this.#faults.size;
  }

  /** Notes a fault. It returns nothing, so that a reader can return its result. */
  add(span: Span, message: string): undefined {
    this.#faults.set(`${span.start} ${message}`, [span, message]);
  }

  /** The line, from 1, on which `span` starts. */
  lineOf({ start }: Span): number {
    const starts = this.#lineStarts ??= [
      0,
      ...Array.from(this.#text.matchAll(/\n/g), ({ index }) => index! + 1),
    ];
    let [low, high] = [1, starts.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle - 1] <= start) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The error that holds every fault, and `advice` on them all. */
  toError(advice?: string): SpecError {
    return new SpecError(
      [...this.#faults.values()].sort(([a], [b]) => a.start - b.start)
        .map(([span, message]) => this.#diagnostic(span, message)),
      advice,
    );
  }

  #diagnostic(span: Span, message: string): Diagnostic {
    const { start, end } = span;
    const line = this.lineOf(span);
    const lineStart = this.#lineStarts![line - 1];
    const lineEnd = (this.#lineStarts![line] ?? this.#text.length + 1) - 1;
    const from = Math.max(lineStart, start - CONTEXT);
    const to = Math.min(lineEnd, start + CONTEXT);
    const part = (a: number, b: number): string =>
      printable(this.#text.slice(a, b));
    const before = (from > lineStart ? "..." : "") + part(from, start);
    const after = part(start, to) + (to < lineEnd ? "..." : "");
    const carets = cells(part(start, Math.min(end, to)), "^") || "^";
    const gutter = " ".repeat(`${line}`.length);
    return {
      fileName: this.#fileName,
      line,
      column: start - lineStart + 1,
      message,
      excerpt: ` ${line} | ${before}${after}\n` +
        ` ${gutter} | ${cells(before, " ")}${carets}`,
    };
  }
}
