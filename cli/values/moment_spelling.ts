// Points in time. A text that could mean two of them is refused.

import { quote } from "../../codegen/spec/wording.ts";
import { parseDate } from "../../src/encoding/text/date.ts";
import { expected, Fault } from "../../src/wire/fault.ts";
import type { Conventions } from "./form.ts";
import { isoDateTime } from "./time_spellings.ts";
import { offsetsIn } from "./zones.ts";

/** A day, perhaps a time, and no offset. */
export const LOCAL_TIME =
  /^([+-]?\d{4,9}-\d\d-\d\d|\d{8})(?:[T ]([\d:]+)([.,]\d+)?)?(\[.+\])?$/i;
/** As Ruby, Go and databases write it: `12:00:00 UTC`, `12:00:00 +0100`. */
const LOOSE_ZONE = /(?<=\d) ?UTC$| (?=Z$|[+-][\d:]+$)/i;

/** `text` in ISO 8601, with its offset joined to its time. */
export function isoMoment(text: string, conventions: Conventions): string {
  return isoDateTime(text, conventions)
    .replace(LOOSE_ZONE, (it: string) => it === " " ? "" : "Z");
}

/** The fault for a local time of no known zone. */
export function missingZone(text: string): Fault {
  return new Fault(
    `${quote(text)} is ambiguous without a zone such as Z or +01:00; ` +
      "pass --zone UTC, or a name such as --zone Europe/Paris",
  );
}

/** The fault for a local time that its zone's clocks do not show exactly once. */
export function repeatedOrSkipped(text: string): Fault {
  return expected(
    "an offset, since that zone repeats or skips this time",
    text,
  );
}

/**
 * Makes a function that spells a moment in ISO 8601 with an offset. Unless the
 * user has named a zone, a day alone starts in `dayZone`, or is refused.
 */
export function momentSpelling(
  conventions: Conventions,
  dayZone?: "UTC",
): (text: string) => string {
  const { zone } = conventions;
  const offsetsOf: ((local: number) => readonly string[]) | undefined =
    zone === undefined ? undefined : offsetsIn(zone);
  return (text: string): string => {
    const iso: string = isoMoment(text, conventions);
    const [, day, time, fraction = "", ownZone] = LOCAL_TIME.exec(iso) ?? [];
    if (day === undefined || ownZone) return iso;
    if (!offsetsOf) {
      if (dayZone && time === undefined) return iso;
      throw missingZone(text);
    }
    const local: string = `${day}T${time ?? "00:00"}`;
    const offsets: readonly string[] = offsetsOf(+parseDate(`${local}Z`));
    if (offsets.length !== 1) throw repeatedOrSkipped(text);
    return local + fraction + offsets[0];
  };
}
