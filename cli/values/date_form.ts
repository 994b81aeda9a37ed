import { parseDate } from "../../src/encoding/text/date.ts";
import type { Conventions, Form } from "./form.ts";
import { momentSpelling } from "./moment_spelling.ts";
import type { Scanner } from "./scanner.ts";

/** What `toISOString` writes for most dates, with or without milliseconds. */
const USUAL =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-[0-3]\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z$/;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) & 15) * 10 + (text.charCodeAt(at + 1) & 15);
}

/** Reads the usual spelling without the captures that make `parseDate` slow. */
function parseUsualDate(text: string): Date | undefined {
  if (!USUAL.test(text)) return undefined;
  const day: number = twoDigits(text, 8);
  const date: Date = new Date(Date.UTC(
    twoDigits(text, 0) * 100 + twoDigits(text, 2),
    twoDigits(text, 5) - 1,
    day,
    twoDigits(text, 11),
    twoDigits(text, 14),
    twoDigits(text, 17),
    text.length > 20
      ? twoDigits(text, 20) * 10 + (text.charCodeAt(22) & 15)
      : 0,
  ));
  // Date.UTC carries a day that the month lacks into the next one.
  return (day > 0 && day <= 28) || date.getUTCDate() === day ? date : undefined;
}

/** Dates are strings. A number could be seconds or milliseconds. */
export function dateForm(conventions: Conventions): Form<Date> {
  const spell: (text: string) => string = momentSpelling(conventions, "UTC");
  const parse = (text: string): Date =>
    parseUsualDate(text) ?? parseDate(spell(text));
  return {
    read: (json: Scanner): Date =>
      parse(json.string('a date such as "2026-01-31T12:00:00Z"')),
    parse,
    format: (value: Date): string => `"${value.toISOString()}"`,
  };
}
