import type { Entry } from "../../codegen/layout.ts";
import { loadSpec } from "../../codegen/spec/load.ts";
import { didYouMean, nearest } from "../../codegen/spec/suggest.ts";
import { oneOf, quote } from "../../codegen/spec/wording.ts";
import { UsageError } from "../command.ts";
import { checkTemporalFor, provideTemporal } from "./temporal.ts";

const MAX_NAMES_SHOWN = 12;

/** The entry `name` of the spec file at `path`, ready to be used. */
export async function loadEntry(
  path: string,
  name: string,
  text?: string,
): Promise<Entry> {
  await provideTemporal();
  const entries: readonly Entry[] = loadSpec(path, text).entries;
  const found: Entry | undefined = entries.find((entry) => entry.name === name);
  if (found) {
    checkTemporalFor(found);
    return found;
  }
  const names: string[] = entries.map((entry) => entry.name);
  const advice: string = didYouMean(
    nearest(name, names),
    names.length <= MAX_NAMES_SHOWN ? `; expected ${oneOf(names)}` : "",
  );
  throw new UsageError(
    `Cannot find the entry ${quote(name)} in ${path}${advice}`,
  );
}
