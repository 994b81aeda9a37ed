// Text → YAML document. JSON is read by the same parser, as the YAML that it is.

import {
  Composer,
  type CST,
  type Document,
  Lexer,
  Parser,
  type YAMLError,
} from "yaml";
import { MAX_NESTING } from "./limits.ts";
import type { Report } from "./report.ts";
import { printable } from "./wording.ts";

const SLASH_COMMENT = /^\s*\/[/*]/;
const NO_SLASHES = 'a spec has no "//" or "/*" comments; in YAML, use "#"';

/** What pasting and other languages leave on a line that then cannot be parsed. */
const LINE_HABITS: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, "this line is a Markdown fence; remove it, and its partner"],
  [/^(<{7}|={7}|>{7})/, "this line is the marker of a merge conflict"],
  [SLASH_COMMENT, NO_SLASHES],
  [
    /^ *\u00a0|:\u00a0/,
    "this line has a no-break space (U+00A0) where YAML needs a plain one",
  ],
];

/** Stops at once on deep nesting, which would overflow the composer's stack. */
function tokenize(text: string, report: Report): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  const isJson = /^\s*\{/.test(text);
  for (const lexeme of new Lexer().lex(text)) {
    const start = parser.offset;
    // YAML would take the comment for a part of the next name.
    if (isJson && SLASH_COMMENT.test(lexeme)) {
      report.add({ start, end: start + 2 }, NO_SLASHES);
      throw report.toError();
    }
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > MAX_NESTING + 2) {
      report.add(
        { start, end: start },
        `the spec nests deeper than the limit of ${MAX_NESTING} levels`,
      );
      throw report.toError();
    }
  }
  return [...tokens, ...parser.end()];
}

/** The parser's complaint, or the habit that usually lies behind it. */
function explain(
  { code, message, pos }: YAMLError,
  text: string,
  line: string,
): string {
  const habit = LINE_HABITS.find(([pattern]) => pattern.test(line));
  if (habit) return habit[1];
  if (/^[\w?)]\[\]/.test(text.slice(pos[0] - 1, pos[0] + 2))) {
    return 'inside [ ] or { }, a type with "[]" needs quotes, as in "int[]"';
  }
  if (code === "TAB_AS_INDENT") return "YAML is indented with spaces, not tabs";
  const said = printable(message.slice(0, 200));
  const advice = code === "BLOCK_AS_IMPLICIT_KEY"
    ? '; check the indentation, and put a text that holds ": " in quotes'
    : "";
  return `invalid syntax: ${said[0].toLowerCase()}${said.slice(1)}${advice}`;
}

/** Parses `text`, and throws if its structure cannot be trusted. */
export function parseDocument(text: string, report: Report): Document.Parsed {
  // The parser's own search for duplicate keys takes quadratic time.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const [document, another] = composer.compose(
    tokenize(text, report),
    true,
    text.length,
  );
  // A slip sets off several errors, of which the first on a line tells most.
  const reported = new Set<number>();
  const lines = document.errors.length > 0 ? text.split("\n") : [];
  for (const error of document.errors) {
    const span = { start: error.pos[0], end: error.pos[1] };
    const line = report.lineOf(span);
    if (reported.has(line)) continue;
    reported.add(line);
    report.add(span, explain(error, text, lines[line - 1]));
  }
  if (another && report.size === 0) {
    const [start] = another.range;
    report.add({ start, end: start }, "a spec is one YAML document, not two");
  }
  if (report.size > 0) throw report.toError();
  return document;
}
