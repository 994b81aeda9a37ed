// A struct or a tuple is its fields' keys, one after another.

import { within } from "../../wire/fault.ts";
import type { Input } from "../../wire/input.ts";
import { checkArray, checkObject } from "../checks.ts";
import { type Codec, type Field, referenceOf } from "../codec.ts";
import { formatItem, formatList, ListParser } from "../text/list.ts";
import { fingerprint } from "./fingerprint.ts";

type Fields = Record<string | number, unknown>;

/** A struct of at least one field, none of them named `__proto__`. */
export function structCodec(
  fields: readonly (readonly [string, Codec<unknown>])[],
  valueType = "object",
): Codec<Record<string, unknown>> {
  return sequenceCodec(valueType, fields, checkObject, () => ({}));
}

/** A tuple of at least one part. */
export function tupleCodec(
  parts: readonly Codec<unknown>[],
  valueType = "tuple",
): Codec<unknown[]> {
  const codec: Codec<unknown> = sequenceCodec(
    valueType,
    [...parts.entries()],
    (value) => checkArray(value, parts.length),
    () => [],
  );
  return codec as Codec<unknown[]>;
}

function sequenceCodec(
  valueType: string,
  fields: readonly Field[],
  checkShape: (value: unknown) => void,
  create: () => object,
): Codec<Fields> {
  const [[, first]] = fields;
  const each = (step: "read" | "skip") => (input: Input): Fields => {
    const value = create() as Fields;
    for (const [name, type] of fields) {
      try {
        value[name] = type[step](input);
      } catch (error) {
        throw within(error, name);
      }
    }
    return value;
  };
  const reference = (): Codec<Fields> =>
    sequenceCodec(
      valueType,
      fields.map(([name, type]) => [name, referenceOf(type)]),
      checkShape,
      create,
    );
  const width = fields.reduce((sum, [, type]) => sum + type.fixedWidth!, 0);
  return {
    layout: { kind: "sequence", fields },
    fingerprint: fingerprint(
      "sequence",
      fields.map(([name, type]) => [name, type.fingerprint]),
    ),
    hasPrefix0x00: first.hasPrefix0x00,
    hasPrefix0xff: first.hasPrefix0xff,
    fixedWidth: Number.isSafeInteger(width) ? width : undefined,
    prefix: first.prefix,
    valueType,
    reference: fields.find(([, type]) => type.reference) && reference,
    write(bytes, at, value) {
      checkShape(value);
      for (const [name, type] of fields) {
        try {
          at = type.write(bytes, at, value[name]);
        } catch (error) {
          throw within(error, name);
        }
      }
      return at;
    },
    read: each("read"),
    skip: each("skip"),
    compare(a, b) {
      for (const [name, type] of fields) {
        const order = type.compare(a[name], b[name]);
        if (order !== 0) return order;
      }
      return 0;
    },
    format: (value) =>
      formatList(fields.map(([name, type]) => formatItem(type, value[name]))),
    parse(text) {
      const list = new ListParser(text);
      const value = create() as Fields;
      for (const [name, type] of fields) value[name] = list.next(name, type);
      list.end();
      return value;
    },
  };
}
