import type { Converter } from "../../encoding/converter.ts";
import { expected, Fault } from "../../wire/fault.ts";
import type { Scanner } from "../scanner.ts";
import { fromSeconds, SECOND, type Seconds, toSeconds } from "./calendar.ts";
import { parseOffset, storeOffset } from "./exact.ts";
import { formatMoment, formatOffset } from "./format.ts";
import { makeDateTime } from "./plain.ts";
import { scanAll, scanDateTime, scanOffset, scanZone } from "./scan.ts";
import { checkTemporal, makeTemporal, type TemporalValue } from "./temporal.ts";

/** A zoned date-time as it is stored. */
export interface ZonedParts {
  /** The point in time. */
  instant: Seconds;
  /** The negated seconds by which the zone was ahead of UTC. */
  offset: number;
  /** Java's name for the zone. */
  zone: string | null;
}

type Zoned = TemporalValue<"ZonedDateTime">;

/**
 * The parts that a value was read from. Temporal works the offset out anew and
 * lacks some of Java's zone names, yet a key must encode to itself again.
 */
const origins = /* @__PURE__ */ new WeakMap<object, ZonedParts>();

const FIXED_ZONE = /^(?:Z$|[+-])/;
/** Java also has fixed zones such as `UT` and `GMT+01:00`. */
const PREFIXED_ZONE = /^(?:UTC?|GMT)(?=[+-]\d\d:)|^UT$/;

/** Java's name for one of Temporal's zones. */
function javaZone(zone: string): string {
  return zone === "UTC" || zone === "+00:00" ? "Z" : zone;
}

/** Temporal's name for one of Java's zones, as Temporal spells it. */
function temporalZone(zone: string): string {
  const name = zone === "Z" ? "UTC" : zone.replace(PREFIXED_ZONE, "") || "UTC";
  makeTemporal("Instant", 0n); // A missing Temporal is no unknown zone.
  try {
    return makeTemporal("ZonedDateTime", 0n, name).timeZoneId;
  } catch {
    const quoted = JSON.stringify(zone.slice(0, 60));
    throw new Fault(
      `the zone ${quoted} is unknown, or beyond what Temporal can hold`,
    );
  }
}

function toStored(value: Zoned): ZonedParts {
  checkTemporal("ZonedDateTime", value);
  return origins.get(value) ?? {
    instant: toSeconds(value.epochNanoseconds),
    offset: storeOffset(value.offsetNanoseconds / SECOND),
    zone: javaZone(value.timeZoneId),
  };
}

/** `zone` in the letter case of `known`, if they are otherwise the same. */
function spelled(zone: string, known: string): string {
  return zone.toLowerCase() === known.toLowerCase() ? known : zone;
}

function fromStored(stored: ZonedParts): Zoned {
  const { instant, offset, zone } = stored;
  if (zone === null) throw expected("a time zone", zone);
  const known = temporalZone(zone);
  const right = FIXED_ZONE.test(zone)
    ? formatOffset(-offset)
    : spelled(zone, known);
  if (zone !== right) throw expected(`the zone ${right}`, zone);
  const value = makeTemporal("ZonedDateTime", fromSeconds(instant), known);
  origins.set(value, stored);
  return value;
}

function scanZoned(scanner: Scanner): Zoned {
  const local = scanDateTime(scanner);
  const isZ = scanner.accept(/(?=Z)/iy);
  const offset = scanner.accept(/(?=\[)/y) ? undefined : scanOffset(scanner);
  let zone = scanZone(scanner) ?? formatOffset(offset ?? 0);
  scanner.end(zone);
  const known = temporalZone(zone);
  const resolve = (): Zoned => makeDateTime(local).toZonedDateTime(known);
  if (offset === undefined) return resolve();

  const total = local - BigInt(offset * SECOND);
  const value = makeTemporal("ZonedDateTime", total, known);
  if (FIXED_ZONE.test(zone)) {
    if (isZ || parseOffset(zone) === offset) return value;
    throw expected(`the zone ${formatOffset(offset)}`, zone);
  }
  // JavaScript writes an offset rounded to minutes, and UTC as +00:00[UTC].
  const error = Math.abs(value.offsetNanoseconds / SECOND - offset);
  if (offset % 60 === 0 && error > 0 && error <= 30) return resolve();
  zone = spelled(zone, known);
  if (zone === "UTC" && offset === 0 && !isZ) return value;
  return fromStored({
    instant: toSeconds(total),
    offset: storeOffset(offset),
    zone,
  });
}

/** Keeps a zoned date-time as its instant, its offset and its zone's name. */
export const zonedDateTime: Converter<
  TemporalValue<"ZonedDateTime">,
  ZonedParts
> = {
  valueType: "Temporal.ZonedDateTime",
  sortsNaturally: true,
  toStored,
  fromStored,
  format(value) {
    const { instant, offset, zone } = toStored(value);
    const moment = formatMoment(fromSeconds(instant), -offset);
    return FIXED_ZONE.test(zone!) ? moment : `${moment}[${zone}]`;
  },
  parse: (text) =>
    scanAll(
      text,
      "a date-time such as 2026-01-31T12:30+01:00[Europe/Paris]",
      scanZoned,
    ),
};
