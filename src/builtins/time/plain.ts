// Dates and times that belong to no zone.

import type { Converter } from "../../encoding/converter.ts";
import { Fault } from "../../wire/fault.ts";
import {
  type CalendarDay,
  clockParts,
  fromDays,
  fromSeconds,
  isDay,
  joinDay,
  type Seconds,
  splitDay,
  toDays,
  toSeconds,
} from "./calendar.ts";
import {
  formatDateTime,
  formatDay,
  formatTime,
  formatYear,
  pad,
} from "./format.ts";
import {
  existing,
  scanAll,
  scanDateTime,
  scanDay,
  scanMonth,
  scanTime,
  scanYear,
} from "./scan.ts";
import { checkTemporal, makeTemporal, type TemporalValue } from "./temporal.ts";

function nanosecondOfDay(
  time: TemporalValue<"PlainTime"> | TemporalValue<"PlainDateTime">,
): number {
  return ((time.hour * 60 + time.minute) * 60 + time.second) * 1e9 +
    time.millisecond * 1e6 + time.microsecond * 1e3 + time.nanosecond;
}

function makeDate(date: CalendarDay): TemporalValue<"PlainDate"> {
  return makeTemporal("PlainDate", date.year, date.month, date.day);
}

/** Keeps a date as its days since 1970. */
export const plainDate: Converter<TemporalValue<"PlainDate">, number> = {
  valueType: "Temporal.PlainDate",
  sortsNaturally: true,
  toStored: (value) => toDays(checkTemporal("PlainDate", value)),
  fromStored: (days) => makeDate(fromDays(days)),
  format: formatDay,
  parse: (text) =>
    makeDate(scanAll(text, "a date such as 2026-01-31", scanDay)),
};

/** Keeps a time as its nanosecond of the day. */
export const plainTime: Converter<TemporalValue<"PlainTime">, number> = {
  valueType: "Temporal.PlainTime",
  sortsNaturally: true,
  toStored: (value) => nanosecondOfDay(checkTemporal("PlainTime", value)),
  fromStored: (time) => makeTemporal("PlainTime", ...clockParts(time)),
  format: (value) => formatTime(nanosecondOfDay(value)),
  parse: (text) =>
    plainTime.fromStored(scanAll(text, "a time such as 12:30", scanTime)),
};

/** The date-time that lies `total` nanoseconds after 1970 began. */
export function makeDateTime(total: bigint): TemporalValue<"PlainDateTime"> {
  const [{ year, month, day }, time] = splitDay(total);
  return makeTemporal("PlainDateTime", year, month, day, ...clockParts(time));
}

function totalOf(value: TemporalValue<"PlainDateTime">): bigint {
  return joinDay(value, nanosecondOfDay(value));
}

/** Keeps a date-time as the instant that it would be in UTC. */
export const plainDateTime: Converter<TemporalValue<"PlainDateTime">, Seconds> =
  {
    valueType: "Temporal.PlainDateTime",
    sortsNaturally: true,
    toStored: (value) =>
      toSeconds(totalOf(checkTemporal("PlainDateTime", value))),
    fromStored: (stored) => makeDateTime(fromSeconds(stored)),
    format: (value) => formatDateTime(totalOf(value)),
    parse: (text) =>
      makeDateTime(
        scanAll(text, "a date-time such as 2026-01-31T12:30", scanDateTime),
      ),
  };

/** Gives a year, which is a plain number, Java's text. */
export const year: Converter<number, number> = {
  valueType: "number",
  sortsNaturally: true,
  toStored: (value) => value,
  fromStored: (stored) => stored,
  format: formatYear,
  parse: (text) =>
    scanAll(
      text,
      "a year such as 2026",
      (scanner) => Number(scanner.expect(/[+-]?\d+/y)[0]) + 0,
    ),
};

/** Keeps a month as its year and its number. */
export const yearMonth: Converter<
  TemporalValue<"PlainYearMonth">,
  { year: number; month: number }
> = {
  valueType: "Temporal.PlainYearMonth",
  sortsNaturally: true,
  toStored(value) {
    const { year, month } = checkTemporal("PlainYearMonth", value);
    return { year, month };
  },
  fromStored: ({ year, month }) => makeTemporal("PlainYearMonth", year, month),
  // Here alone, Java gives a long year no plus sign.
  format: ({ year, month }) =>
    `${formatYear(year).replace("+", "")}-${pad(month)}`,
  parse: (text) =>
    yearMonth.fromStored(
      scanAll(text, "a month such as 2026-01", (scanner) => ({
        year: scanYear(scanner),
        month: scanMonth(scanner),
      })),
    ),
};

/** A year that has every day. */
const LEAP_YEAR = 2000;

/** Keeps a day of the year as `(month − 1) × 32 + day − 1`. */
export const monthDay: Converter<TemporalValue<"PlainMonthDay">, number> = {
  valueType: "Temporal.PlainMonthDay",
  toStored(value) {
    const { monthCode, day } = checkTemporal("PlainMonthDay", value);
    return (Number(monthCode.slice(1)) - 1) * 32 + day - 1;
  },
  fromStored(stored) {
    const month = (stored >> 5) + 1;
    const day = stored % 32 + 1;
    if (!isDay({ year: LEAP_YEAR, month, day })) {
      throw new Fault(`no year has a day ${day} in a month ${month}`);
    }
    return makeTemporal("PlainMonthDay", month, day);
  },
  format: ({ monthCode, day }) => `--${monthCode.slice(1)}-${pad(day)}`,
  parse: (text) =>
    scanAll(text, "a day of the year such as --01-31", (scanner) => {
      const [month, day] = scanner.expect(/(?:--)?(\d\d)-?(\d\d)/y).slice(1)
        .map(Number);
      existing(scanner, { year: LEAP_YEAR, month, day });
      return makeTemporal("PlainMonthDay", month, day);
    }),
};
