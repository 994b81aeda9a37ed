// The offsets of a time zone. They come from `Intl`, as Node 20 has no Temporal.

const DAY_MS = 86_400_000;
const MAX_CACHED_DAYS = 100_000;
const OFFSET = /^([+-])([01]\d)(?::?([0-5]\d)(?::([0-5]\d))?)?$/;

function millisecondsOf(offset: string): number {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(offset)!;
  return Number(`${sign}1000`) * ((+hours * 60 + +minutes) * 60 + +seconds);
}

function formatIn(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", {
    timeZone,
    timeZoneName: "longOffset",
  });
}

/** The zone that the user means by `text`, if it is a zone's name or an offset. */
export function zoneNamed(text: string): string | undefined {
  if (/^(?:Z|UTC|GMT)$/i.test(text)) return "UTC";
  const [, sign, hours, minutes = "00", seconds] = OFFSET.exec(text) ?? [];
  if (sign && !seconds) return `${sign}${hours}:${minutes}`;
  // `Intl` takes abbreviations too, and its BST is in Bangladesh.
  if (!text.includes("/")) return undefined;
  try {
    formatIn(text);
    return text;
  } catch {
    return undefined;
  }
}

/**
 * Makes a function from a local time, counted as if it were UTC, to the offsets
 * at which `zone` shows it: none in a skipped hour, and two in a repeated one.
 */
export function offsetsIn(zone: string): (local: number) => readonly string[] {
  if (OFFSET.test(zone)) return () => [zone];
  const format: Intl.DateTimeFormat = formatIn(zone);
  const offsetAt = (time: number): string =>
    format.format(time).split("GMT")[1].replace("−", "-") || "+00:00";
  // `Intl` is slow, and on most days one offset holds throughout.
  const days: Map<number, readonly string[]> = new Map();
  return (local: number): readonly string[] => {
    const day: number = Math.floor(local / DAY_MS);
    let near: readonly string[] | undefined = days.get(day);
    if (!near) {
      if (days.size === MAX_CACHED_DAYS) days.clear();
      const around: number[] = [day - 1, day + 2].map((it) =>
        Math.max(-1e8, Math.min(it, 1e8)) * DAY_MS
      );
      days.set(day, near = [...new Set(around.map(offsetAt))]);
    }
    return near.length === 1
      ? near
      : near.filter((it) => offsetAt(local - millisecondsOf(it)) === it);
  };
}
