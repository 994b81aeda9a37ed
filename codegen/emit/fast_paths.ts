// The code that is generated for a struct or a tuple: `write`, `read` and
// `compare`. The layout can do all three, but in a loop that the engine cannot
// specialize for each field.

import { member } from "./literals.ts";
import { type Code, joined, lines, object, property } from "./writers.ts";

/** Beyond this many fields the loop is no slower, and the code would be long. */
const MAX_FIELDS = 256;

/** A field or a part, and the identifier of its codec. */
export interface FieldPlan {
  readonly name: string | number;
  readonly codec: string;
}

/** The members that go into the codec's object literal. */
export function fastPaths(fields: readonly FieldPlan[]): Code[] {
  if (fields.length > MAX_FIELDS) return [];
  const isTuple = typeof fields[0].name === "number";
  const writes = fields.map(({ name, codec }, index) =>
    `${index < fields.length - 1 ? "at =" : "return"} ` +
    `${codec}.write(bytes, at, ${member("value", name)})`
  );
  const check = isTuple
    ? `rt.checkArray(value, ${fields.length})`
    : "rt.checkObject(value)";
  const read = ({ codec }: FieldPlan): string => `${codec}.read(input)`;
  const value = isTuple ? lines("[", fields.map(read), ",", "]") : joined(
    "(",
    object(fields.map((field) => property(`${field.name}`, read(field)))),
    ")",
  );
  const comparisons = fields.map(({ name, codec }) =>
    `${codec}.compare(${member("a", name)}, ${member("b", name)})`
  );
  return [
    lines("write(bytes, at, value) {", [check, ...writes], ";", "}"),
    joined("read: (input) => ", value),
    (writer) =>
      writer.hangingIndent(() =>
        writer.write(`compare: (a, b) =>\n${comparisons.join(" ||\n")}`)
      ),
  ];
}
