import { formatLock } from "../../codegen/lock/format.ts";
import { parseJson } from "../../codegen/lock/json.ts";
import { parseLock } from "../../codegen/lock/parse.ts";
import { updateLock } from "../../codegen/lock/update.ts";
import { checkSource } from "../../codegen/spec/check.ts";
import { VOCABULARY } from "../../codegen/vocabulary.ts";

/** The lock's text after generating `spec`, given its text before, if any. */
export function relock(lockText, spec, accepted = []) {
  const lock = lockText ? parseLock(parseJson(lockText)) : new Map();
  const options = { fileName: "keys.yaml", vocabulary: VOCABULARY };
  return formatLock(
    updateLock(lock, checkSource(spec, options), accepted).lock,
  );
}
