// Instants and offsets from UTC. An offset is stored negated, so that of two
// clocks that show the same time, the one that got there first sorts first.

import { checkObject } from "../../encoding/checks.ts";
import type { Converter } from "../../encoding/converter.ts";
import { Fault, inField } from "../../wire/fault.ts";
import {
  DAY,
  fromSeconds,
  SECOND,
  type Seconds,
  toSeconds,
} from "./calendar.ts";
import {
  formatDateTime,
  formatMoment,
  formatOffset,
  formatTime,
} from "./format.ts";
import { plainTime } from "./plain.ts";
import { scanAll, scanMoment, scanOffset, scanTime, scanZone } from "./scan.ts";
import { checkTemporal, makeTemporal, type TemporalValue } from "./temporal.ts";

/** Keeps an instant as its seconds and nanoseconds since 1970. */
export const instant: Converter<TemporalValue<"Instant">, Seconds> = {
  valueType: "Temporal.Instant",
  sortsNaturally: true,
  toStored: (value) =>
    toSeconds(checkTemporal("Instant", value).epochNanoseconds),
  fromStored: (stored) => makeTemporal("Instant", fromSeconds(stored)),
  format: (value) => formatDateTime(value.epochNanoseconds, true) + "Z",
  parse: (text) =>
    scanAll(text, "an instant such as 2026-01-31T12:30:00Z", (scanner) => {
      const [total] = scanMoment(scanner);
      scanZone(scanner);
      return makeTemporal("Instant", total);
    }),
};

const MAX_OFFSET = 18 * 3600;

/** The stored form of an offset in seconds, which Java allows up to 18 hours. */
export function storeOffset(offset: number): number {
  if (Math.abs(offset) <= MAX_OFFSET) return 0 - offset;
  throw new Fault(`the offset ${formatOffset(offset)} exceeds 18 hours`);
}

/** The seconds of an offset given as text. */
export function parseOffset(text: string): number {
  return scanAll(text, "an offset such as Z or +01:00", scanOffset);
}

/** Keeps an offset, given as text, as its negated seconds. */
export const zoneOffset: Converter<string, number> = {
  valueType: "string",
  toStored: (value) => storeOffset(parseOffset(value)),
  fromStored: (stored) => formatOffset(-stored),
  format: (value) => formatOffset(parseOffset(value)),
  parse: (text) => formatOffset(parseOffset(text)),
};

/** Keeps a time and its offset as the time in UTC, not wrapped at midnight. */
export const offsetTime: Converter<
  { time: TemporalValue<"PlainTime">; offset: string },
  { utc: number; offset: number }
> = {
  valueType: "OffsetTime",
  toStored(value) {
    checkObject(value);
    const time = inField("time", () => plainTime.toStored(value.time));
    const offset = inField("offset", () => zoneOffset.toStored(value.offset));
    return { utc: time + offset * SECOND, offset };
  },
  fromStored({ utc, offset }) {
    const time = utc - offset * SECOND;
    if (time < 0 || time >= DAY) {
      throw new Fault("the time lies outside its day");
    }
    return { time: plainTime.fromStored(time), offset: formatOffset(-offset) };
  },
  format: ({ time, offset }) =>
    formatTime(plainTime.toStored(time)) + formatOffset(parseOffset(offset)),
  parse: (text) =>
    scanAll(text, "a time such as 12:30+01:00", (scanner) => ({
      time: plainTime.fromStored(scanTime(scanner)),
      offset: formatOffset(scanOffset(scanner)),
    })),
};

/** An instant, and the offset at which it was seen. */
export interface OffsetInstant {
  /** The point in time. */
  instant: TemporalValue<"Instant">;
  /** `Z`, or such as `+05:30`. */
  offset: string;
}

/** Gives an instant and its offset the text of a date-time. */
export const offsetDateTime: Converter<OffsetInstant, OffsetInstant> = {
  valueType: "OffsetDateTime",
  toStored: (value) => value,
  fromStored: (stored) => stored,
  format: ({ instant, offset }) =>
    formatMoment(instant.epochNanoseconds, parseOffset(offset)),
  parse(text) {
    const wanted = "a date-time such as 2026-01-31T12:30+01:00";
    const [total, offset] = scanAll(text, wanted, scanMoment);
    return {
      instant: makeTemporal("Instant", total),
      offset: formatOffset(offset),
    };
  },
};
