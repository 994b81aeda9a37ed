// The quick twins of `encode` and `encodeInto`, for a flat struct or tuple. V8
// inlines at most 920 bytes of bytecode into a function, and the shared calls
// use up too many of them on the way to the fields.

import type { Entry, Type } from "../layout.ts";
import { PRIMITIVES } from "../primitives.ts";
import { block, call, type Code, object } from "./code.ts";
import { type PrefixSteps, returning } from "./codec.ts";
import { member } from "./literals.ts";
import type { Output } from "./output.ts";
import { TEXT_LOCALS, writeInLine } from "./quick_text.ts";
import { Scope } from "./scope.ts";
import { fieldLocals, type FieldSlot, isTuple } from "./sequences.ts";
import { writeByCodec, writeSlot } from "./slot.ts";

/** With more fields the calls are a small part of the time, and the twins long. */
const MOST_FIELDS = 16;
const WHY_QUICK =
  "// Twins of `write`, for speed. `plainly` gets every hard case.";
const ENCODE_PLAINLY = "return plainly.encode(value);";

/**
 * Whether writing a value runs no getter or converter, which might encode
 * another key into the same part of the pool.
 */
function isInert(type: Type): boolean {
  switch (type.kind) {
    case "builtin":
      // A subclass of `Uint8Array` may have a getter for its length.
      return PRIMITIVES.has(type.name) && type.name !== "bytes";
    case "entry": {
      const { body } = type.entry;
      return body.kind === "enum" ||
        (body.kind === "type" && !body.convert && isInert(body.type));
    }
    case "array":
      return false;
    default:
      return isInert(type.inner);
  }
}

/** Whether `entry` has a class, and a few fields that are safe to write unguarded. */
export function hasQuickCalls(output: Output, entry: Entry): boolean {
  const { body } = entry;
  if (body.kind !== "struct" && body.kind !== "tuple") return false;
  if (output.options.internal?.isPublic(entry) === false) return false;
  const fields = body.kind === "struct" ? body.fields : body.parts;
  return fields.length <= MOST_FIELDS &&
    fields.every(({ type }) => isInert(type));
}

/** The statements of a codec's `quickCalls`. */
export function quickCalls(
  output: Output,
  fields: readonly FieldSlot[],
  prefix: PrefixSteps,
): Code[] {
  const reserved = ["plainly", "pool", "offset", "start", ...TEXT_LOCALS];
  const scope = new Scope(reserved, output.scope);
  const names = fieldLocals(fields, scope);
  const loads = fields.map(([field], index) =>
    `const ${names[index]} = ${member("value", field)};`
  );
  const writes = (write: typeof writeByCodec): Code[] => {
    const locals = new Scope([], scope);
    return [
      ...prefix.write,
      ...fields.flatMap(([, slot], index) =>
        writeSlot(slot, names[index], locals, write)
      ),
    ];
  };
  const hasShape = isTuple(fields)
    ? `${
      output.global("Array.isArray")
    }(value) && value.length === ${fields.length}`
    : 'typeof value === "object" && value !== null';
  const view = output.global("Uint8Array");
  const twins = object([
    block("encode(value) {", [
      block(`if (!(${hasShape})) {`, [ENCODE_PLAINLY]),
      // Any getter runs here, before the pool is touched.
      ...loads,
      ...intoPool(writes(writeInLine), view),
    ]),
    // With no loops in line, it stays small enough to be inlined itself.
    block("encodeInto(value, bytes, offset = 0) {", [
      block(`if (bytes instanceof ${view} && offset >>> 0 === offset) {`, [
        block(`if (${hasShape}) {`, [
          ...loads,
          ...intoTarget(writes(writeByCodec)),
        ]),
      ]),
      "return plainly.encodeInto(value, bytes, offset);",
    ]),
  ]);
  return [WHY_QUICK, returning(twins)];
}

/** Runs `writes` on the pool, and returns the key as an instance of `view`. */
function intoPool(writes: readonly Code[], view: string): Code[] {
  return [
    "if (pool.used > pool.limit) pool.renew();",
    "const { bytes } = pool;",
    // The mask spares V8 a test for overflow at each byte.
    "const start = pool.used & 0xffffff;",
    "let at = start;",
    block("try {", writes, ""),
    block("} catch {", [ENCODE_PLAINLY]),
    "if (at > bytes.length) return plainly.encodeAlone(value, at - start);",
    "pool.used = at;",
    returning(call(`new ${view}`, "pool.buffer", "start", "at - start")),
  ];
}

/** Runs `writes` from `offset` on, and returns if all went well. */
function intoTarget(writes: readonly Code[]): Code[] {
  return [
    "let at = offset;",
    block("try {", [...writes, "if (at <= bytes.length) return at;"], ""),
    block("} catch {", ["// The plain call reports the error."]),
  ];
}
