import { expected, type Fault } from "../../wire/fault.ts";
import { unescapeText } from "./escape.ts";

const MAX_NAMES_SHOWN = 12;

/** The fault for a value that is none of an enum's or a union's `names`. */
export function unknownName(value: unknown, names: readonly string[]): Fault {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) =>
    JSON.stringify(name)
  );
  if (names.length > shown.length) shown.push("...");
  return expected(`one of ${shown.join(", ")}`, value);
}

/** Reads one of `names` from its text, which is that of a string. */
export function parseName<Name extends string>(
  text: string,
  names: readonly Name[],
): Name {
  const name = unescapeText(text) as Name;
  if (!names.includes(name)) throw unknownName(name, names);
  return name;
}
