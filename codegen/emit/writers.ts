// Expressions of several lines, for ts-morph to indent and print.

import type { CodeBlockWriter, WriterFunction } from "ts-morph";
import { isPlainName, literal, propertyKey } from "./literals.ts";

/** A piece of source. */
export type Code = string | WriterFunction;

/** Tells bundlers that they may drop the call after it. */
export const PURE = "/* @__PURE__ */";

/** The pieces, one after another. */
export function joined(...pieces: Code[]): WriterFunction {
  return (writer) => pieces.forEach((piece) => write(writer, piece));
}

/** Indented lines between `open` and `close`, each followed by `end`. */
export function lines(
  open: string,
  items: readonly Code[],
  end: string,
  close: string,
): WriterFunction {
  return (writer) => {
    writer.write(open).newLine().indent(() => {
      for (const item of items) {
        write(writer, item);
        writer.write(end).newLine();
      }
    }).write(close);
  };
}

/** An object literal with a line for each member. Absent members are left out. */
export function object(members: readonly (Code | undefined)[]): WriterFunction {
  return lines("{", members.filter((it) => it !== undefined), ",", "}");
}

/** A member of an object literal, unless it has no value. */
export function property(
  name: string,
  value: Code | undefined,
): Code | undefined {
  if (value === undefined) return undefined;
  return value === name ? name : joined(`${propertyKey(name)}: `, value);
}

/** Fields or cases with their values, as the runtime's `Members`. */
export function members(
  items: readonly { name: string; value: string; was?: string }[],
): WriterFunction {
  if (items.every(({ name, was }) => isPlainName(name) && was === undefined)) {
    return object(items.map(({ name, value }) => `${name}: ${value}`));
  }
  const triples = items.map(({ name, value, was }) =>
    `[${literal(name)}, ${value}${
      was === undefined ? "" : `, ${literal(was)}`
    }]`
  );
  return lines("[", triples, ",", "]");
}

/** A call that bundlers may drop. */
export function pureCall(callee: string, argument: Code): WriterFunction {
  return joined(`${PURE} ${callee}(`, argument, ")");
}

function write(writer: CodeBlockWriter, code: Code): void {
  if (typeof code === "string") writer.write(code);
  else code(writer);
}
