import { expected, Fault } from "../../wire/fault.ts";

const DATE = /^(?:([+-]?\d{4,9})-(\d\d)-(\d\d)|(\d{4})(\d\d)(\d\d))/;
const TIME = /^[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?/i;
/** An offset, and perhaps the name of a zone, which adds nothing to it. */
const ZONE =
  /^ ?(?:Z|UTC|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?)(?:\[!?[\w+\-:/.~]+\])?$/i;

/** The days after which the calendar repeats: 400 years. */
const CYCLE_DAYS = 146_097;

/** UTC, as Java writes it: milliseconds unless zero, and no padded year. */
export function formatDate(date: Date): string {
  return date.toISOString().replace(".000Z", "Z").replace(
    /^([+-])0{0,2}/,
    "$1",
  );
}

function toSeconds(
  [hours = "0", minutes = "0", seconds = "0"]: string[],
): number {
  return (+hours * 60 + +minutes) * 60 + +seconds;
}

/** Reads an ISO 8601 date-time with a zone, or a date alone as UTC. */
export function parseDate(text: string): Date {
  const date = DATE.exec(text);
  if (!date) throw expected("a date such as 2026-01-31T12:00:00Z", text);
  const [year, month, day] = date.slice(1).filter(Boolean).map(Number);
  let at = date[0].length;
  let milliseconds = 0;
  if (at < text.length) {
    const time = TIME.exec(text.slice(at));
    if (!time) throw expected("a time of day after the date", text, at);
    const [matched, hours, minutes = 0, seconds = 0, fraction = ""] = time;
    if (+hours > 23 || +minutes > 59 || +seconds > 59) {
      throw expected("a time of day up to 23:59:59", text, at + 1);
    }
    if (/[1-9]/.test(fraction.slice(3))) {
      throw expected(
        "a time of day in whole milliseconds (the type instant holds finer ones)",
        text,
        at + 1,
      );
    }
    at += matched.length;
    const zone = ZONE.exec(text.slice(at));
    if (!zone) {
      throw expected(
        "a zone such as Z or +01:00, without which the time is ambiguous",
        text,
        at,
      );
    }
    const offset = (zone[1] === "-" ? -1 : 1) * toSeconds(zone.slice(2));
    milliseconds = (toSeconds(time.slice(1)) - offset) * 1000 +
      +fraction.slice(0, 3).padEnd(3, "0");
  }
  // Date.UTC misreads the years 0 to 99, so it is given a year like them.
  const cycles = Math.floor(year / 400) - 5;
  const alike = new Date(Date.UTC(year - 400 * cycles, month - 1, day));
  const value = new Date(
    +alike + cycles * CYCLE_DAYS * 86_400_000 + milliseconds,
  );
  if (alike.getUTCMonth() !== month - 1) {
    throw expected("a day that exists", text, date[0].length - 2);
  }
  if (Number.isNaN(+value)) {
    throw new Fault("the time is beyond what a Date can hold");
  }
  return value;
}
