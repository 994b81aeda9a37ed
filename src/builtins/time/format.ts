// The pieces of dates and times, written as java.time writes them. A time is a
// count of nanoseconds, and an offset one of seconds.

import { type CalendarDay, clockParts, SECOND, splitDay } from "./calendar.ts";

/** A number that is not negative, in at least `digits` digits. */
export function pad(value: number, digits = 2): string {
  return `${value}`.padStart(digits, "0");
}

/** `0938`, `-0001`, `+10000`. */
export function formatYear(year: number): string {
  return (year < 0 ? "-" : year > 9999 ? "+" : "") + pad(Math.abs(year), 4);
}

/** `2026-01-31`. */
export function formatDay({ year, month, day }: CalendarDay): string {
  return `${formatYear(year)}-${pad(month)}-${pad(day)}`;
}

/** `12:00`, `12:00:01`, `12:00:00.500`: the fraction has 3, 6 or 9 digits. */
export function formatTime(time: number, alwaysSeconds = false): string {
  const [hour, minute, second] = clockParts(time);
  const fraction = `.${pad(time % SECOND, 9)}`.replace(/\.?(000)+$/, "");
  const seconds = alwaysSeconds || second > 0 || fraction !== ""
    ? `:${pad(second)}${fraction}`
    : "";
  return `${pad(hour)}:${pad(minute)}${seconds}`;
}

/** `2026-01-31T12:00`. */
export function formatDateTime(total: bigint, alwaysSeconds = false): string {
  const [date, time] = splitDay(total);
  return `${formatDay(date)}T${formatTime(time, alwaysSeconds)}`;
}

/** `Z`, `+05:30`, `-01:02:03`. */
export function formatOffset(offset: number): string {
  if (offset === 0) return "Z";
  return (offset < 0 ? "-" : "+") + formatTime(Math.abs(offset) * SECOND);
}

/** `2026-01-31T12:00+01:00`: the instant as a clock at that offset shows it. */
export function formatMoment(instant: bigint, offset: number): string {
  return formatDateTime(instant + BigInt(offset * SECOND)) +
    formatOffset(offset);
}
