// Arithmetic of the ISO calendar and the clock, for any year that Java has.

/** Nanoseconds in a second. */
export const SECOND = 1e9;
/** Nanoseconds in a day. */
export const DAY = 86_400e9;

const DAY_MILLISECONDS = 86_400_000;
/** The calendar repeats after 400 years, so `Date` can serve for all years. */
const CYCLE_DAYS = 146_097;

/** A day of the calendar. */
export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A time since 1970, or a length of time, as it is stored. */
export interface Seconds {
  /** Rounded down. */
  seconds: bigint;
  /** From 0 to 999,999,999. */
  nanoseconds: number;
}

/** The days since 1970. */
export function toDays({ year, month, day }: CalendarDay): number {
  const cycles = Math.floor(year / 400) - 5;
  const alike = Date.UTC(year - 400 * cycles, month - 1, day);
  return alike / DAY_MILLISECONDS + cycles * CYCLE_DAYS;
}

/** The day that lies `days` after the first of 1970. */
export function fromDays(days: number): CalendarDay {
  const alike = new Date(days % CYCLE_DAYS * DAY_MILLISECONDS);
  return {
    year: alike.getUTCFullYear() + 400 * Math.trunc(days / CYCLE_DAYS),
    month: alike.getUTCMonth() + 1,
    day: alike.getUTCDate(),
  };
}

/** Whether the calendar has this day. */
export function isDay(date: CalendarDay): boolean {
  const { month, day } = fromDays(toDays(date));
  return month === date.month && day === date.day;
}

/** The hour, minute, second, and the milli-, micro- and nanoseconds of a time of day. */
export function clockParts(nanoseconds: number): number[] {
  const count = (unit: number, limit: number): number =>
    Math.floor(nanoseconds / unit) % limit;
  return [
    count(3600e9, 24),
    count(60e9, 60),
    count(1e9, 60),
    count(1e6, 1000),
    count(1e3, 1000),
    count(1, 1000),
  ];
}

/** The quotient, rounded down, and the remainder. */
export function divide(total: bigint, unit: number): [bigint, number] {
  const size = BigInt(unit);
  const rest = (total % size + size) % size;
  return [(total - rest) / size, Number(rest)];
}

/** The stored form of a count of nanoseconds. */
export function toSeconds(total: bigint): Seconds {
  const [seconds, nanoseconds] = divide(total, SECOND);
  return { seconds, nanoseconds };
}

/** The count of nanoseconds that was stored. */
export function fromSeconds({ seconds, nanoseconds }: Seconds): bigint {
  return seconds * BigInt(SECOND) + BigInt(nanoseconds);
}

/** The nanoseconds since 1970 of a time on a day. */
export function joinDay(date: CalendarDay, time: number): bigint {
  return BigInt(toDays(date)) * BigInt(DAY) + BigInt(time);
}

/** The day and the nanosecond of that day, `total` nanoseconds after 1970 began. */
export function splitDay(total: bigint): [CalendarDay, number] {
  const [days, time] = divide(total, DAY);
  return [fromDays(Number(days)), time];
}
