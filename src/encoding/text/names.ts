import { expected, type Fault } from "../../wire/fault.ts";
import { escapeText, unescapeText } from "./escape.ts";
import type { TextForm } from "./list.ts";

const MOST_NAMES_SHOWN = 12;

/** The fault for a value that is none of an enum's or a union's `names`. */
export function unknownName(value: unknown, names: readonly string[]): Fault {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map((name) =>
    JSON.stringify(name)
  );
  if (names.length > shown.length) shown.push("...");
  return expected(`one of ${shown.join(", ")}`, value);
}

/** The text form of an enum's values, or of a union's case names. */
export function namesText<Name extends string>(
  names: readonly Name[],
): TextForm<Name> {
  return {
    format: escapeText,
    parse(text) {
      const name = unescapeText(text) as Name;
      if (!names.includes(name)) throw unknownName(name, names);
      return name;
    },
  };
}
