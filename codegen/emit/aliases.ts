// The codecs of `type` entries: what is stored, and the converter around it.

import type { Alias } from "../layout.ts";
import { hasRange, numericOf } from "../layout_facts.ts";
import { around, call, type Code, statement } from "./code.ts";
import { type CodecParts, returning } from "./codec.ts";
import { literal } from "./literals.ts";
import type { Output } from "./output.ts";
import { Scope } from "./scope.ts";
import {
  compareSlot,
  readSlot,
  skipSlot,
  type Slot,
  writeSlot,
} from "./slot.ts";

/** The codec of the values that `alias` stores in `slot`, within its range. */
export function storedParts(
  output: Output,
  alias: Alias,
  slot: Slot,
): CodecParts {
  const ranged = (...steps: Code[]): Code[] => hasRange(alias) ? steps : [];
  const check = (value: string, ...offset: string[]): Code =>
    statement(
      "",
      call(
        "rt.checkRange",
        value,
        literal(alias.min),
        literal(alias.max),
        ...offset,
      ),
    );
  // It is the rounded float that is stored, and that must be in range.
  const rounded = `${slot.facts.supportsNull ? "value && " : ""}${
    output.global("Math")
  }.fround(value)`;
  return {
    traits: [`inner: ${slot.codec}`],
    write: [
      ...writeSlot(slot, "value", new Scope([], output.scope)),
      ...ranged(check(numericOf(alias.type) === "float" ? rounded : "value")),
      "return at;",
    ],
    read: [
      ...ranged("const start = input.at;"),
      ...readSlot(slot, "value"),
      ...ranged(check("value", "start")),
      "return value;",
    ],
    skip: skipSlot(slot),
    compare: [returning(compareSlot(slot, "a", "b"))],
    format: [returning(call(`${slot.codec}.format`, "value"))],
    parse: [
      statement("const value = ", call(`${slot.codec}.parse`, "text")),
      ...ranged(check("value")),
      "return value;",
    ],
  };
}

/** The codec of the entry `name`, whose `converter` keeps its values as `stored`. */
export function convertedParts(
  name: string,
  stored: string,
  converter: string,
): CodecParts {
  const toStored = (value: string): Code =>
    call("rt.toStored", converter, value);
  return {
    traits: [
      around(
        "inner: /* @__PURE__ */ ",
        call("rt.converterTraits", converter, literal(name)),
        "",
      ),
    ],
    write: [
      returning(call(`${stored}.write`, "bytes", "at", toStored("value"))),
    ],
    read: [returning(call("rt.readConverted", "input", stored, converter))],
    skip: [`${stored}.skip(input);`],
    compare: [
      returning(call(`${stored}.compare`, toStored("a"), toStored("b"))),
    ],
    format: [returning(call("rt.formatConverted", "value", stored, converter))],
    parse: [returning(call("rt.parseConverted", "text", stored, converter))],
  };
}
