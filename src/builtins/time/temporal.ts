// Temporal may be missing, or arrive later as a polyfill. So it is looked up at
// each use, and no exported type names it outright.

import { expected, Fault } from "../../wire/fault.ts";

/** The global `Temporal`, where the compiler knows of one. */
export type TemporalApi = typeof globalThis extends { Temporal: infer Api }
  ? Api
  : never;

/** The classes whose values have encodings. */
export type TemporalName =
  | "Duration"
  | "Instant"
  | "PlainDate"
  | "PlainDateTime"
  | "PlainMonthDay"
  | "PlainTime"
  | "PlainYearMonth"
  | "ZonedDateTime";

/** `Temporal[Name]`'s instances or, without Temporal's types, what marks them. */
export type TemporalValue<Name extends TemporalName> = typeof globalThis extends
  { Temporal: Record<Name, new (...parts: never) => infer Value> } ? Value
  : { readonly [Symbol.toStringTag]: `Temporal.${Name}` };

function temporal(): TemporalApi {
  const api = (globalThis as { Temporal?: TemporalApi }).Temporal;
  if (api) return api;
  throw new Fault(
    'this runtime has no Temporal; install the package temporal-polyfill and import "temporal-polyfill/global"',
  );
}

/** Returns `value` if it is a `Temporal[name]`, of any realm or polyfill. */
export function checkTemporal<Name extends TemporalName>(
  name: Name,
  value: unknown,
): TemporalValue<Name> {
  temporal();
  const { [Symbol.toStringTag]: tag, calendarId = "iso8601" } = Object(value);
  if (tag !== `Temporal.${name}`) throw expected(`a Temporal.${name}`, value);
  // No calendar is stored, so another would silently come back as this one.
  if (calendarId !== "iso8601") {
    throw expected("the calendar iso8601", calendarId);
  }
  return value as TemporalValue<Name>;
}

/** Makes a `Temporal[name]` of parts that are valid, but may be too large. */
export function makeTemporal<Name extends TemporalName>(
  name: Name,
  ...parts: (number | bigint | string)[]
): TemporalValue<Name> {
  const Class = temporal()[name] as new (...parts: unknown[]) => unknown;
  try {
    return new Class(...parts) as TemporalValue<Name>;
  } catch (error) {
    const reason = `the value is beyond what a Temporal.${name} can hold`;
    throw new Fault(reason, 0, error);
  }
}
