// The options that say how to read a file of rows.

import { oneOf, quote } from "../../codegen/spec/wording.ts";
import { type Arguments, type Flag, UsageError } from "../command.ts";
import type { Conventions } from "../values/form.ts";
import { zoneNamed } from "../values/zones.ts";

/** A format that the user has named. */
export type Format = "csv" | "tsv" | "json" | "jsonl";

/** How a table's cells hold delimiters: in quotes, not at all, or escaped as by PostgreSQL's `COPY`. */
export type Quoting = "csv" | "none" | "backslash";

/** What the user has said of a file. */
export interface InputOptions extends Conventions {
  readonly format?: Format;
  readonly quoting?: Quoting;
}

/** The flags that say how a value is spelled. */
export const VALUE_FLAGS: readonly Flag[] = [
  {
    name: "zone",
    value: "ZONE",
    help: "The zone of times that have none: UTC, +01:00, Europe/Paris.",
  },
  {
    name: "date-order",
    value: "ORDER",
    help: "Whether 01/02/2026 is dmy or mdy.",
  },
  {
    name: "decimal",
    value: "MARK",
    help: "Whether fractions follow a point or a comma.",
  },
];

/** The flags that `load` and `encode` share. */
export const INPUT_FLAGS: readonly Flag[] = [
  { name: "ignore-extra", help: "Drop the columns that name no field." },
  ...VALUE_FLAGS,
  {
    name: "quoting",
    value: "STYLE",
    help: "How a table's cells are quoted: csv, none or backslash.",
  },
  {
    name: "format",
    value: "FORMAT",
    help: "csv, tsv, json or jsonl (default: by the content).",
  },
];

function choice<T extends string>(
  flags: Arguments["flags"],
  name: string,
  choices: readonly T[],
): T | undefined {
  const given = flags.get(name)?.[0] as T | undefined;
  if (given === undefined || choices.includes(given)) return given;
  throw new UsageError(
    `Cannot use --${name} ${quote(given)}: expected ${oneOf(choices)}`,
  );
}

/** Checks those flags. */
export function inputOptions(flags: Arguments["flags"]): InputOptions {
  const given: string | undefined = flags.get("zone")?.[0];
  const zone: string | undefined = given && zoneNamed(given);
  if (given && !zone) {
    throw new UsageError(
      `Cannot use --zone ${
        quote(given)
      }: expected UTC, an offset such as +01:00, or a name such as Europe/Paris`,
    );
  }
  const mark = choice(flags, "decimal", ["point", "comma"]);
  return {
    zone,
    dateOrder: choice(flags, "date-order", ["dmy", "mdy"]),
    decimal: mark && (mark === "point" ? "." : ","),
    ignoreExtra: flags.has("ignore-extra"),
    format: choice(flags, "format", ["csv", "tsv", "json", "jsonl"]),
    quoting: choice(flags, "quoting", ["csv", "none", "backslash"]),
  };
}
