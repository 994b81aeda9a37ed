// A spec, for the commands that work on stored values.

import type { Spec } from "../codegen/layout.ts";
import { lockObjection } from "../codegen/lock/hold.ts";
import type { CheckedSource } from "../codegen/spec/check.ts";
import { loadStored } from "../codegen/spec/load.ts";
import { didYouMean, nearest } from "../codegen/spec/suggest.ts";
import { oneOf, quote } from "../codegen/spec/wording.ts";
import { CommandError, UsageError } from "./command.ts";
import { stderr } from "./output.ts";
import { provideTemporal } from "./values/temporal.ts";

const MAX_NAMES_SHOWN = 12;

/** Reads a spec. If its lock refuses it, that is a warning, or for a command that `writes`, an error. */
export async function openSpec(
  path: string,
  { text, writes }: { text?: string; writes?: boolean } = {},
): Promise<Spec> {
  await provideTemporal();
  const checked: CheckedSource = loadStored(path, text);
  const objection: string | undefined = lockObjection(path, checked);
  if (objection === undefined) return checked.spec;
  const message: string =
    `the lock refuses ${path}, so keys may be misread: ${objection}`;
  if (writes) throw new CommandError(`Cannot write: ${message}`);
  await stderr.write(`${stderr.paint("yellow", `Warning: ${message}`)}\n`);
  return checked.spec;
}

/** The one of `items` that is called `name`. `what` and `where` are for the message. */
export function findNamed<T extends { readonly name: string }>(
  items: readonly T[],
  name: string,
  what: string,
  where: string,
): T {
  const found: T | undefined = items.find((item) => item.name === name);
  if (found) return found;
  const names: string[] = items.map((item) => item.name);
  const list: string = names.length === 0
    ? "; it has none"
    : `; expected ${oneOf(names)}`;
  const advice: string = didYouMean(
    nearest(name, names),
    names.length <= MAX_NAMES_SHOWN ? list : "",
  );
  throw new UsageError(
    `Cannot find the ${what} ${quote(name)} in ${where}${advice}`,
  );
}
