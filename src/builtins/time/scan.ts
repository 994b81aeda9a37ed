// The pieces of dates and times, in the spellings of Java, JavaScript and ISO
// 8601. A time is a count of nanoseconds, and an offset one of seconds.

import { Scanner } from "../scanner.ts";
import { type CalendarDay, isDay, joinDay, SECOND } from "./calendar.ts";

const BASIC_DAY = /(\d{4})(\d\d)(\d\d)(?![\d-])/y;
const HOUR = /[01]\d|2[0-3]/y;
const SIXTIETH = /:?([0-5]\d)/y;

/** Reads the whole of `text`, which should be `wanted`, with `scan`. */
export function scanAll<T>(
  text: unknown,
  wanted: string,
  scan: (scanner: Scanner) => T,
): T {
  const scanner = new Scanner(text, wanted);
  return scanner.end(scan(scanner));
}

/** Reads a year of at least four digits. */
export function scanYear(scanner: Scanner): number {
  return Number(scanner.expect(/[+-]?\d{4,9}/y)[0]) + 0;
}

/** Reads a dash and a month. */
export function scanMonth(scanner: Scanner): number {
  scanner.expect(/-/y);
  return Number(scanner.expect(/0[1-9]|1[0-2]/y)[0]);
}

/** Returns `date`, which was just read, if the calendar has it. */
export function existing(scanner: Scanner, date: CalendarDay): CalendarDay {
  if (isDay(date)) return date;
  throw scanner.fault("a day that exists", scanner.at - 2);
}

/** Reads `2026-01-31` or `20260131`. */
export function scanDay(scanner: Scanner): CalendarDay {
  const [year, month, day] = scanner.accept(BASIC_DAY)?.slice(1).map(Number) ??
    [scanYear(scanner), scanMonth(scanner), +scanner.expect(/-(\d\d)/y)[1]];
  return existing(scanner, { year, month, day });
}

/** Reads hours, then perhaps minutes, then perhaps seconds, as seconds. */
function scanClock(scanner: Scanner): [seconds: number, isComplete: boolean] {
  const hours = Number(scanner.expect(HOUR)[0]);
  const minutes = scanner.accept(SIXTIETH)?.[1];
  const seconds = scanner.accept(SIXTIETH)?.[1];
  return [hours * 3600 + +(minutes ?? 0) * 60 + +(seconds ?? 0), !!seconds];
}

/** Reads a time of day, with or without a `T` before it. */
export function scanTime(scanner: Scanner): number {
  scanner.accept(/T/iy);
  const [seconds, isComplete] = scanClock(scanner);
  const fraction = isComplete && scanner.accept(/[.,](\d{1,9})/y)?.[1] || "";
  return seconds * SECOND + Number(fraction.padEnd(9, "0"));
}

/** Reads a day and perhaps a time, as if they were in UTC. */
export function scanDateTime(scanner: Scanner): bigint {
  const date = scanDay(scanner);
  return joinDay(date, scanner.accept(/ |(?=T)/iy) ? scanTime(scanner) : 0);
}

/** Reads `Z`, `+01`, `+0130`, `+01:30` or `+01:30:15`. */
export function scanOffset(scanner: Scanner): number {
  const sign = scanner.accept(/[Z+-]/iy)?.[0];
  if (!sign) throw scanner.fault("an offset such as Z or +01:00");
  const seconds = sign === "+" || sign === "-" ? scanClock(scanner)[0] : 0;
  return sign === "-" ? 0 - seconds : seconds;
}

/** Reads a date-time and its offset. */
export function scanMoment(
  scanner: Scanner,
): [instant: bigint, offset: number] {
  const local = scanDateTime(scanner);
  const offset = scanOffset(scanner);
  return [local - BigInt(offset * SECOND), offset];
}

/** Reads the name of a zone in brackets, if one comes next. */
export function scanZone(scanner: Scanner): string | undefined {
  return scanner.accept(/\[!?([\w+\-:/.~]+)\]/y)?.[1];
}
