// Lengths of time. Java signs each part, as in `PT-1H-30M`, and ISO 8601 the
// whole, as in `-PT1H30M`; both are read.

import type { Converter } from "../../encoding/converter.ts";
import { Fault } from "../../wire/fault.ts";
import type { Scanner } from "../scanner.ts";
import {
  clockParts,
  divide,
  fromSeconds,
  SECOND,
  type Seconds,
  toSeconds,
} from "./calendar.ts";
import { pad } from "./format.ts";
import { scanAll } from "./scan.ts";
import { checkTemporal, makeTemporal, type TemporalValue } from "./temporal.ts";

const HOUR = 3600e9;

/** Reads the sign and the `P` that open an amount, and returns 1 or −1. */
function scanSign(scanner: Scanner): number {
  return scanner.expect(/([+-]?)P(?!$)/iy)[1] === "-" ? -1 : 1;
}

/** Writes each part that is not zero, followed by its letter. */
function formatParts(parts: readonly string[], letters: string): string {
  return parts.map((part, index) =>
    Number(part) === 0 ? "" : part + letters[index]
  ).join("");
}

function totalOf(value: TemporalValue<"Duration">): bigint {
  if (value.years || value.months || value.weeks || value.days) {
    throw new Fault(
      "the duration has days or larger units, whose length varies; give it in hours",
    );
  }
  const minutes = BigInt(value.hours) * 60n + BigInt(value.minutes);
  const seconds = minutes * 60n + BigInt(value.seconds);
  return [value.milliseconds, value.microseconds, value.nanoseconds]
    .reduce((total, part) => total * 1000n + BigInt(part), seconds);
}

function makeDuration(total: bigint): TemporalValue<"Duration"> {
  const [hours, rest] = divide(total < 0n ? -total : total, HOUR);
  const parts = [Number(hours), ...clockParts(rest).slice(1)]
    .map((part) => total < 0n ? 0 - part : part);
  return makeTemporal("Duration", 0, 0, 0, 0, ...parts);
}

/** Reads the nanoseconds in the part that ends with `letter`, if it comes next. */
function scanPart(scanner: Scanner, letter: string, seconds: bigint): bigint {
  const pattern = `([+-]?\\d{1,20})(?:[.,](\\d{0,9}))?${letter}`;
  const [, whole = "0", fraction = ""] =
    scanner.accept(new RegExp(pattern, "iy")) ?? [];
  return BigInt(whole + fraction.padEnd(9, "0")) * seconds;
}

function scanDuration(scanner: Scanner): bigint {
  const sign = BigInt(scanSign(scanner));
  // In Java's text, a day is always 24 hours.
  const days = scanPart(scanner, "D", 86_400n);
  if (!scanner.accept(/T(?!$)/iy)) return sign * days;
  return sign * (days + scanPart(scanner, "H", 3600n) +
    scanPart(scanner, "M", 60n) + scanPart(scanner, "S", 1n));
}

/** Keeps a duration of hours and less as its seconds and nanoseconds. */
export const duration: Converter<TemporalValue<"Duration">, Seconds> = {
  valueType: "Temporal.Duration",
  sortsNaturally: true,
  toStored: (value) => toSeconds(totalOf(checkTemporal("Duration", value))),
  fromStored: (stored) => makeDuration(fromSeconds(stored)),
  format(value) {
    const total = totalOf(value);
    const [hours, rest] = divide(total < 0n ? -total : total, HOUR);
    const [, minutes, seconds] = clockParts(rest);
    const fraction = `.${pad(rest % SECOND, 9)}`.replace(/\.?0+$/, "");
    const parts = [hours, minutes, seconds + fraction]
      .map((part) => `${total < 0n ? "-" : ""}${part}`);
    return "PT" + (formatParts(parts, "HMS") || "0S");
  },
  parse: (text) =>
    makeDuration(scanAll(text, "a duration such as PT1H30M", scanDuration)),
};

/** An amount of calendar time. The signs of its parts may differ. */
export interface Period {
  /** Whole years. */
  years: number;
  /** Whole months, which may be more than 11. */
  months: number;
  /** Whole days. */
  days: number;
}

function scanPeriod(scanner: Scanner): Period {
  const sign = scanSign(scanner);
  const [years, months, weeks, days] = Array.from("YMWD", (letter) => {
    const part = scanner.accept(new RegExp(`([+-]?\\d{1,10})${letter}`, "iy"));
    return sign * Number(part?.[1] ?? 0) + 0;
  });
  return { years, months, days: 7 * weeks + days };
}

/** Gives a period the text `P1Y-2M3D`. */
export const period: Converter<Period, Period> = {
  valueType: "Period",
  toStored: (value) => value,
  fromStored: (stored) => stored,
  format: ({ years, months, days }) =>
    "P" + (formatParts([years, months, days].map(String), "YMD") || "0D"),
  parse: (text) => scanAll(text, "a period such as P1Y2M3D", scanPeriod),
};
