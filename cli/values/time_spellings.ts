// Days and times as people and spreadsheets write them, turned into ISO 8601.

import { quote } from "../../codegen/spec/wording.ts";
import { expected, Fault } from "../../src/wire/fault.ts";
import type { Conventions } from "./form.ts";

const MONTHS: readonly string[] =
  "january february march april may june july august september october november december"
    .split(" ");

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
/** `Jan 31 2026`, `31-Jan-2026`, `Saturday, January 31, 2026`. */
const NAMED_MONTH =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:([a-z]{3,9})\.? (\d\d?),?|(\d\d?)[- ]([a-z]{3,9})\.?)[- ](\d{4})(?!\d)/i;
const CLOCK = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:\s?([ap])m\b)?/i;
const LEAP_SECOND = /(?:^|[T ])\d\d:?\d\d:?60(?![\d-])/i;

type Day = readonly [year: string, month: string, day: string, length: number];

function namedDay(text: string): Day | undefined {
  const match: RegExpExecArray | null = NAMED_MONTH.exec(text);
  if (!match) return undefined;
  const name: string = (match[1] ?? match[4]).toLowerCase();
  const month: number = MONTHS.findIndex((it) => it.startsWith(name)) + 1;
  return month === 0
    ? undefined
    : [match[5], `${month}`, match[2] ?? match[3], match[0].length];
}

function dayOf(text: string, { dateOrder }: Conventions): Day | undefined {
  const iso: RegExpExecArray | null = YEAR_FIRST.exec(text);
  if (iso) return [iso[1], iso[3], iso[4], iso[0].length];
  const [written, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (written === undefined) return namedDay(text);
  if (year.length < 4) {
    throw expected("a year of four digits, as in 2026-01-31", text);
  }
  if (dateOrder === "dmy") return [year, second, first, written.length];
  if (dateOrder === "mdy") return [year, first, second, written.length];
  throw new Fault(
    `${quote(text)} is ambiguous: such dates open with the day in some ` +
      "countries, and with the month in others; pass --date-order dmy or " +
      "--date-order mdy, or write dates as 2026-01-31",
  );
}

/** `text` with the time of day that opens it on the clock of 24 hours. */
export function isoTime(text: string): string {
  if (LEAP_SECOND.test(text)) {
    throw new Fault(
      `${quote(text)} has a leap second, which neither Date nor Temporal ` +
        "can hold; write the second as 59",
    );
  }
  return text.replace(CLOCK, (clock, hour, rest, half) => {
    if (half === undefined) return hour.padStart(2, "0") + rest;
    if (hour < 1 || hour > 12) return clock;
    const hours: number = hour % 12 + (/p/i.test(half) ? 12 : 0);
    return `${hours}`.padStart(2, "0") + rest;
  });
}

/** A day, with or without a time. What is not understood is left as it is. */
export function isoDateTime(text: string, conventions: Conventions): string {
  text = text.trim();
  const found: Day | undefined = dayOf(text, conventions);
  if (!found) return isoTime(text);
  const [year, month, day, length] = found;
  const date: string = [year, month, day].map((it) => it.padStart(2, "0"))
    .join("-");
  const [, separator = "", time] = /^(T|,? +)?(.*)/is.exec(text.slice(length))!;
  return date + separator.replace(/,? +/, " ") +
    isoTime(time).replace(/ GMT$/, "Z");
}
