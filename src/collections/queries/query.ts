// The arguments of `where`, as ranges of keys.

import { misuse } from "../../encoding/bounds.ts";
import type { KeyRange } from "../../encoding/key_range.ts";
import { leadingValues, nextBounds } from "../../encoding/range_arguments.ts";
import type { SequenceRanges } from "../../encoding/sequence_ranges.ts";
import { idOf } from "../format/bytes.ts";
import type { ModelIndex } from "../schema/model.ts";
import { AnyOf } from "./any_of.ts";

/** Each range keeps a few entries in memory while they are merged. */
const MAX_RANGES = 10_000;

/** The keys with one choice of leading values. */
export interface Branch {
  /** What they all start with. */
  readonly leading: Uint8Array;
  readonly range: KeyRange;
}

/** What a selection selects. */
export interface Query {
  /** Absent for the rows' own key. */
  readonly index: ModelIndex | undefined;
  /** How many of its fields are given. */
  readonly leadingCount: number;
  /** No two overlap, and none is empty. */
  readonly branches: readonly Branch[];
}

/** Checks the arguments of `where` on the key `name`, whose ranges `ranges` makes. */
export function queryOf(
  name: string,
  index: ModelIndex | undefined,
  ranges: SequenceRanges,
  leading: unknown = {},
  bounds?: unknown,
): Query {
  const values = leadingValues(name, ranges.names, leading);
  const next = nextBounds(name, ranges.names, values.length, bounds);
  const branches: Branch[] = [];
  for (const choice of choicesOf(name, values)) {
    const all = ranges.ofValues(choice, undefined);
    const range = next === undefined ? all : ranges.ofValues(choice, next);
    if (!range.isEmpty) branches.push({ leading: all.start, range });
  }
  return { index, leadingCount: values.length, branches: distinct(branches) };
}

function distinct(branches: Branch[]): Branch[] {
  if (branches.length < 2) return branches;
  return [...new Map(branches.map((it) => [idOf(it.leading), it])).values()];
}

/** Every way to pick one value for each `anyOf`. */
function choicesOf(
  name: string,
  values: readonly unknown[],
): (readonly unknown[])[] {
  let choices = [values];
  values.forEach((value, at) => {
    if (!(value instanceof AnyOf)) return;
    if (choices.length * value.values.length > MAX_RANGES) {
      throw misuse(name, `anyOf makes more than ${MAX_RANGES} ranges`);
    }
    choices = choices.flatMap((choice) =>
      value.values.map((it) => choice.with(at, it))
    );
  });
  return choices;
}
