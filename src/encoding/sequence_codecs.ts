import { within } from "../wire/fault.ts";
import type { Input } from "../wire/input.ts";
import { checkArray, checkObject } from "./checks.ts";
import type { Codec, SequenceCodec } from "./codec.ts";
import { sequenceFacts } from "./facts.ts";
import { formatItem, formatList, ListParser } from "./text/list.ts";

type Name = string | number;
type Fields = Record<Name, unknown>;

function sequenceCodec(
  valueType: string,
  fields: readonly (readonly [Name, Codec<unknown>])[],
  checkShape: (value: unknown) => void,
  create: () => object,
): SequenceCodec<Fields> {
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
  return {
    ...sequenceFacts(fields),
    valueType,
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
    fields: () => fields.map(([name, type]) => ({ name, type })),
  };
}

/** A struct of at least one field, none of them named `__proto__`. */
export function structCodec(
  fields: readonly (readonly [string, Codec<unknown>])[],
): SequenceCodec<Record<string, unknown>> {
  return sequenceCodec("object", fields, checkObject, () => ({}));
}

/** A tuple of at least one part. */
export function tupleCodec(
  parts: readonly Codec<unknown>[],
): SequenceCodec<unknown[]> {
  const checkShape = (value: unknown): void => checkArray(value, parts.length);
  const codec = sequenceCodec(
    "tuple",
    [...parts.entries()],
    checkShape,
    () => [],
  );
  return codec as SequenceCodec<unknown> as SequenceCodec<unknown[]>;
}
