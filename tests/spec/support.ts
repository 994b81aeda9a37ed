import assert from "node:assert/strict";
import { SpecError } from "@ordkey/ordkey/codegen";
import { checkSpec } from "../../codegen/spec/check.ts";
import { VOCABULARY } from "../../codegen/vocabulary.ts";

/** A spec whose entries, one a line in `lines`, start on line 3. */
export function yaml(...lines) {
  const entries = lines.map((line) => `  ${line}\n`).join("");
  return `namespace: urn:example:shop\nencodings:\n${entries}`;
}

export function check(text) {
  return checkSpec(text, { fileName: "keys.yaml", vocabulary: VOCABULARY });
}

/** The `SpecError` that `step` throws, if it does. */
export function specErrorOf(step) {
  try {
    step();
  } catch (error) {
    assert.ok(error instanceof SpecError, error);
    return error;
  }
}

/** Each fault of a spec, as `line:column: message`. */
export function faultsOf(text) {
  return specErrorOf(() => check(text))?.diagnostics
    .map(({ line, column, message }) => `${line}:${column}: ${message}`) ?? [];
}
