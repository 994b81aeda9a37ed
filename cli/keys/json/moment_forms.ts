// Temporal's exact times. They take the spellings that `date` takes, and refuse
// a text that could mean two moments.

import { compareBytes } from "../../../src/bytes/compare.ts";
import type { Codec } from "../../../src/encoding/codec.ts";
import { expected } from "../../../src/wire/fault.ts";
import { writeKey } from "../../../src/wire/allocate.ts";
import type { JsonForm } from "./form.ts";
import type { Scanner } from "./scanner.ts";

const NO_OFFSET = /^[+-]?[\d-]+(?:[T ][\d:.,]+)?(\[.+\])?$/i;
/** As Ruby, Go and databases write it: `12:00:00 UTC`, `12:00:00 +0100`. */
const LOOSE_ZONE = /(?<=\d) ?UTC$| (?=Z$|[+-][\d:]+$)/i;

interface ZonedClass {
  from(text: string, options: { disambiguation: "reject" }): unknown;
}

/** Whether the clocks of its zone show a local time exactly once. */
function isShownOnce(text: string, value: object): boolean {
  try {
    (value.constructor as unknown as ZonedClass)
      .from(text, { disambiguation: "reject" });
    return true;
  } catch {
    return false;
  }
}

function readMoment(codec: Codec<unknown>, json: Scanner): object {
  const text: string = json.string("a string");
  const [local, zone] = NO_OFFSET.exec(text) ?? [];
  if (local && !zone) {
    throw expected(
      "a zone such as Z or +01:00, without which the time is ambiguous",
      text,
    );
  }
  const value: object = codec.parse(
    text.replace(LOOSE_ZONE, (it: string) => it === " " ? "" : "Z"),
  );
  if (!local || isShownOnce(text, value)) return value;
  throw expected("an offset, since that zone repeats or skips this time", text);
}

/** `Temporal.Instant`. */
export function instantForm(codec: Codec<unknown>): JsonForm<object> {
  return {
    read: (json: Scanner): object => readMoment(codec, json),
    format: (value: object): string => `"${value}"`,
  };
}

/**
 * Temporal's own text, unless that would lose what is stored: a zone name that
 * only Java has, or an offset that the time zone database has since changed.
 */
export function zonedForm(codec: Codec<unknown>): JsonForm<object> {
  const keyOf = (value: object): Uint8Array => writeKey(codec.write, value);
  return {
    read: (json: Scanner): object => readMoment(codec, json),
    format(value: object): string {
      const text: string = value.toString();
      const isKept: boolean =
        compareBytes(keyOf(codec.parse(text)), keyOf(value)) === 0;
      return JSON.stringify(isKept ? text : codec.format(value));
    },
  };
}
