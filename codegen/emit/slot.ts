// A slot is one place in a key: a field, a part, an element or a case's value.
// Its `?` and `desc` are written out in line, around a call of its codec.

import type { Facts } from "../../src/encoding/codec.ts";
import { block, call, type Code, hanging, statement } from "./code.ts";
import { literal } from "./literals.ts";
import type { Scope } from "./scope.ts";

/** A type expression, taken apart for emitting. */
export interface Slot {
  /** The expression for the codec of what is inside `?` and `desc`. */
  readonly codec: string;
  /** The TypeScript type of the values, null included. */
  readonly typescript: string;
  /** The facts of the whole type expression. */
  readonly facts: Facts;
  /** Set by `?`: whether values that are not null follow a `01`. */
  readonly nullable?: { readonly marked: boolean };
  readonly descending: boolean;
  /** Set for `int53`, which is written in two steps so that it is never boxed. */
  readonly held?: { readonly hold: string; readonly write: string };
  /** Set for strings: the greatest unit that is stored as one byte. */
  readonly lastPlain?: number;
}

/** Whether the codec alone does all that the slot needs. */
export function isPlain(slot: Slot): boolean {
  return !slot.nullable && !slot.descending;
}

/** Statements that write what is inside `?` and `desc`. */
export function writeByCodec(slot: Slot, value: string): Code[] {
  return slot.held
    ? [
      statement("", call(slot.held.hold, value)),
      `at = ${slot.held.write}(bytes, at);`,
    ]
    : [statement("at = ", call(`${slot.codec}.write`, "bytes", "at", value))];
}

/**
 * Statements that write `value` at `at`, and move `at` past it. `write` writes
 * what is inside `?` and `desc`.
 */
export function writeSlot(
  slot: Slot,
  value: string,
  locals: Scope,
  write: typeof writeByCodec = writeByCodec,
): Code[] {
  let steps = write(slot, value);
  if (slot.nullable) {
    const marker = slot.nullable.marked ? ["bytes[at++] = 0x01;"] : [];
    steps = [
      block(`if (${value} === null) {`, ["bytes[at++] = 0xff;"], ""),
      block("} else {", [...marker, ...steps]),
    ];
  }
  if (!slot.descending) return steps;
  const start = locals.claim("start");
  return [`const ${start} = at;`, ...steps, `rt.invert(bytes, ${start}, at);`];
}

function directed(slot: Slot, step: Code): Code[] {
  return slot.descending
    ? ["input.flip ^= 0xff;", step, "input.flip ^= 0xff;"]
    : [step];
}

/** Statements that read the value into a new constant, `local`. */
export function readSlot(slot: Slot, local: string): Code[] {
  const read = `${slot.codec}.read(input)`;
  return directed(
    slot,
    slot.nullable
      ? hanging(
        `const ${local} = rt.readNull(input, ${slot.nullable.marked})`,
        ["? null", `: ${read};`],
      )
      : statement(`const ${local} = `, call(`${slot.codec}.read`, "input")),
  );
}

/** Statements that pass over the value. */
export function skipSlot(slot: Slot): Code[] {
  const skip = `${slot.codec}.skip(input);`;
  return directed(
    slot,
    slot.nullable
      ? block(`if (!rt.readNull(input, ${slot.nullable.marked})) {`, [skip])
      : skip,
  );
}

/** The expression that orders the values `a` and `b`. */
export function compareSlot(slot: Slot, a: string, b: string): Code {
  const operands = slot.descending ? [b, a] : [a, b];
  return slot.nullable
    ? call("rt.compareNullable", ...operands, `${slot.codec}.compare`)
    : call(`${slot.codec}.compare`, ...operands);
}

/** The expression for `value` as an item of a list's text. */
export function formatSlot(slot: Slot, value: string): Code {
  return call("rt.formatItem", slot.codec, value);
}

/** The expression that takes the value from `list`; `step` is an expression too. */
export function parseSlot(slot: Slot, step: string): Code {
  return call(
    slot.nullable ? "list.nextOrNull" : "list.next",
    step,
    slot.codec,
  );
}

/** Runs `body`, and blames any fault on the expression `step`. */
export function blaming(step: string, body: readonly Code[]): Code[] {
  return [
    block("try {", body, ""),
    block("} catch (error) {", [
      statement("throw ", call("rt.within", "error", step)),
    ]),
  ];
}

/**
 * Runs each field's statements, then `last`. A local tracks the field, which
 * costs nothing once compiled, so that a path is built only on failure.
 */
export function blamingFields(
  fields: readonly (readonly [name: string | number, steps: readonly Code[]])[],
  last: readonly Code[] = [],
): Code[] {
  const [[first, firstSteps], ...rest] = fields;
  if (rest.length === 0) {
    return blaming(literal(first), [...firstSteps, ...last]);
  }
  const restSteps = rest.flatMap((
    [name, steps],
  ) => [`field = ${literal(name)};`, ...steps]);
  return [
    `let field = ${literal(first)};`,
    ...blaming("field", [...firstSteps, ...restSteps, ...last]),
  ];
}
