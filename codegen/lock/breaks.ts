// How a harmful edit is described.

import { memberPath, quote } from "../spec/wording.ts";

/** One harmful edit. */
export interface Break {
  /** The entry, collection, field, part, case or index of the new spec to point at. */
  readonly at: object;
  /** What was edited, as in `OrderKey.placed`. */
  readonly path: string;
  readonly reason: string;
  /** The edit in another entry that this one suffers from. */
  readonly cause?: Break;
}

/** What is wrong with an edit, if anything. */
export type Harm = Pick<Break, "reason" | "cause"> | false | undefined;

/** The harm of `what` going from the first of `values` to the second. */
export function changed(
  what: string,
  ...values: (string | number | undefined)[]
): Pick<Break, "reason"> {
  const [from, to] = values.map((value) =>
    typeof value === "string" ? quote(value) : value ?? "none"
  );
  return { reason: `the ${what} changed from ${from} to ${to}` };
}

/** The break, if there is harm, in a whole entry or collection. */
export function ofOwner(owner: { name: string }, harm: Harm): Break[] {
  return harm ? [{ at: owner, path: owner.name, ...harm }] : [];
}

/** The break, if there is harm, in one of its members. */
export function ofMember(
  owner: { name: string },
  member: string | number,
  at: object,
  harm: Harm,
): Break[] {
  return harm ? [{ at, path: memberPath(owner.name, member), ...harm }] : [];
}

/** The words that state a rename from `name`. */
export function wasAdvice(name: string): string {
  return `if it was renamed, write "was: ${quote(name).slice(1, -1)}"`;
}
