// The codecs of structs and tuples.

import { around, block, type Code, list, object, statement } from "./code.ts";
import {
  type CodecParts,
  flagProperties,
  OPEN_LIST,
  type PrefixSteps,
  returning,
  returnListText,
} from "./codec.ts";
import { literal, member, propertyKey } from "./literals.ts";
import { Scope } from "./scope.ts";
import {
  blamingFields,
  compareSlot,
  formatSlot,
  isPlain,
  parseSlot,
  readSlot,
  skipSlot,
  type Slot,
  writeSlot,
} from "./slot.ts";

/** A struct's field, named by a string, or a tuple's part, by its index. */
export type FieldSlot = readonly [name: string | number, slot: Slot];

/** Whether `fields` are the parts of a tuple. */
export function isTuple(fields: readonly FieldSlot[]): boolean {
  return typeof fields[0][0] === "number";
}

/** Claims a local for the value of each field. */
export function fieldLocals(
  fields: readonly FieldSlot[],
  locals: Scope,
): string[] {
  return fields.map(([field]) =>
    locals.claimLike(typeof field === "number" ? `part${field}` : field)
  );
}

/** The codec of the struct or tuple `name`. */
export function sequenceParts(
  name: string,
  fields: readonly FieldSlot[],
  prefix: PrefixSteps,
  scope: Scope,
): CodecParts {
  const names = fieldLocals(fields, new Scope([], scope));
  const writeLocals = new Scope([], scope);
  const value = isTuple(fields)
    ? list("[", names, "]")
    : object(fields.map(([field], index) =>
      field === names[index]
        ? field
        : `${propertyKey(`${field}`)}: ${names[index]}`
    ));
  const orders = fields.map(([field, slot]) =>
    compareSlot(slot, member("a", field), member("b", field))
  );
  return {
    traits: [`valueType: ${literal(name)}`],
    write: [
      isTuple(fields)
        ? `rt.checkArray(value, ${fields.length});`
        : "rt.checkObject(value);",
      ...blamingFields(
        fields.map((
          [field, slot],
        ) => [field, writeSlot(slot, member("value", field), writeLocals)]),
        ["return at;"],
      ),
    ],
    read: blamingFields(
      fields.map((
        [field, slot],
        index,
      ) => [field, readSlot(slot, names[index])]),
      [returning(value)],
    ),
    skip: blamingFields(fields.map(([field, slot]) => [field, skipSlot(slot)])),
    compare: orders.length === 1 ? [returning(orders[0])] : [
      ...orders.map((order, index) =>
        statement(index === 0 ? "let order = " : "order ||= ", order)
      ),
      "return order;",
    ],
    format: [
      returnListText(
        fields.map(([field, slot]) => formatSlot(slot, member("value", field))),
      ),
    ],
    parse: [
      OPEN_LIST,
      ...fields.map(([field, slot], index) =>
        statement(`const ${names[index]} = `, parseSlot(slot, literal(field)))
      ),
      "list.end();",
      returning(value),
    ],
    fields: [returning(list(
      "[",
      fields.map(([field, slot], index) =>
        object([
          `name: ${literal(field)}`,
          around(
            "type: ",
            boundable(slot, index === 0 ? prefix.write : [], scope),
            "",
          ),
        ])
      ),
      "]",
    ))],
  };
}

/** What `range` needs in order to write one field alone. */
function boundable(slot: Slot, opening: readonly Code[], scope: Scope): Code {
  if (isPlain(slot) && opening.length === 0) return slot.codec;
  return object([
    `inner: ${slot.codec}`,
    ...flagProperties(slot.facts, ["supportsNull", "descending"]),
    block(`write(bytes, at, value: ${slot.typescript}) {`, [
      ...opening,
      ...writeSlot(slot, "value", new Scope([], scope)),
      "return at;",
    ]),
  ]);
}
