// A command line → the operands and flags of its command.

import { parseArgs } from "node:util";
import { didYouMean, nearest } from "../codegen/spec/suggest.ts";
import { quote } from "../codegen/spec/wording.ts";
import {
  type Arguments,
  type Command,
  type Flag,
  UsageError,
} from "./command.ts";

function findFlag(written: string, { flags }: Command): Flag {
  const flag = flags.find(({ name, short }) =>
    written === `--${name}` || (short && written === `-${short}`)
  );
  if (flag) return flag;
  const names = [...flags.map(({ name }) => `--${name}`), "--help"];
  const advice = didYouMean(nearest(written, names));
  throw new UsageError(`Unknown option ${quote(written)}${advice}`);
}

function checkOperands(operands: readonly string[], { usage }: Command): void {
  const places = usage.split(" ").filter(Boolean);
  const missing = places.slice(operands.length)
    .filter((place) => !place.startsWith("["));
  if (missing.length > 0) {
    throw new UsageError(`Missing ${missing.join(" and ")}`);
  }
  if (operands.length > places.length && !usage.includes("...")) {
    const surplus = quote(operands[places.length]);
    throw new UsageError(`Unexpected argument ${surplus}`);
  }
}

/** Whether `words` ask for help, whatever else they hold. */
export function wantsHelp(words: readonly string[]): boolean {
  return words.find((word) => /^(--|--help|-h)$/.test(word))?.includes("h") ??
    false;
}

/** Parses what follows the command's name. Throws a `UsageError`. */
export function parseArguments(
  words: readonly string[],
  command: Command,
): Arguments {
  const options = command.flags.map(({ name, short, value }) =>
    [name, {
      type: value ? "string" : "boolean",
      ...short && { short },
    }] as const
  );
  // Not strict, so that the messages are ours.
  const { tokens, positionals: operands } = parseArgs({
    args: [...words],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  const flags = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = findFlag(token.rawName, command);
    const option = `The option --${flag.name}`;
    const isShort = !token.rawName.startsWith("--");
    const value = isShort ? token.value?.replace(/^=/, "") : token.value;
    if (flag.value) {
      if (!value || (!token.inlineValue && value.startsWith("--"))) {
        throw new UsageError(`${option} needs a ${flag.value}`);
      }
      if (flags.has(flag.name) && !flag.repeats) {
        throw new UsageError(`${option} is given twice`);
      }
    } else if (value !== undefined) {
      throw new UsageError(`${option} takes no value`);
    }
    flags.set(flag.name, (flags.get(flag.name) ?? []).concat(value ?? []));
  }
  checkOperands(operands, command);
  return { operands, flags };
}
