// A command line → the operands and flags of its command.

import { didYouMean, nearest } from "../codegen/spec/suggest.ts";
import { quote } from "../codegen/spec/wording.ts";
import {
  type Arguments,
  type Command,
  type Flag,
  UsageError,
} from "./command.ts";

/** `--name`, `--name=VALUE`, `-n` or `-nVALUE`. A lone `-` is an operand. */
const OPTION = /^(?:(--[^=]*)(?:=(.*))?|(-.)=?(.+)?)$/su;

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
  const operands: string[] = [];
  const flags = new Map<string, string[]>();
  const rest = [...words];
  while (rest.length > 0) {
    const word = rest.shift()!;
    const match = OPTION.exec(word);
    if (word === "--" || !match) {
      operands.push(...match ? rest.splice(0) : [word]);
      continue;
    }
    const flag = findFlag(match[1] ?? match[3], command);
    const option = `The option --${flag.name}`;
    let value: string | undefined = match[2] ?? match[4];
    if (flag.value) {
      if (value === undefined && !rest[0]?.startsWith("--")) {
        value = rest.shift();
      }
      if (!value) throw new UsageError(`${option} needs a ${flag.value}`);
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
