import assert from "node:assert/strict";
import { SpecError } from "@ordkey/ordkey/codegen";
import { checkSpec } from "../../codegen/spec/check.ts";
import { VOCABULARY } from "../../codegen/vocabulary.ts";

/** A spec whose entries, one a line in `lines`, start on line 3. */
export function yaml(...lines) {
  const entries = lines.map((line) => `  ${line}\n`).join("");
  return `namespace: urn:example:shop\nencodings:\n${entries}`;
}

/** A collection `T`, with more `fields` on line 6 and its `indexes` on line 7. */
export function rows(fields, indexes = "") {
  return `namespace: urn:example:shop
collections:
  T:
    prefix: 1
    key: [id]
    fields: { id: int, ${fields} }
    indexes: { ${indexes} }
`;
}

export const TRACKER = `namespace: urn:example:tracker
encodings:
  Status: { enum: [open, blocked, closed] }
collections:
  Ticket:
    prefix: 1
    fields:
      project: string
      number: uint
      title: { type: string, was: subject }
      status: { type: Status, default: open }
      opened: date
      assignee: string?
      tags: string[]
      extra: json?
      votes: { type: int?, retired: true }
    key: [project, number desc]
    indexes:
      byStatus: [project, status, opened desc]
      byAssignee: { key: [assignee], sparse: true, unique: true }
      byTag: [lower(each(tags)) desc]
`;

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
