import type { Scanner } from "./scanner.ts";

/** How the values of one type are written in JSON, with nothing lost. */
export interface JsonForm<T = unknown> {
  /** Reads one value, for the type's codec to check. Throws a `Fault`. */
  read(json: Scanner): T;
  /** The compact JSON of a decoded value. */
  format(value: T): string;
}
