import { expected, within } from "../wire/fault.ts";
import { type Codec, type ValueInfo, valueInfoOf } from "./codec.ts";

function isText(type: ValueInfo): boolean {
  return !!type.prefixKeys && type.valueType === "string";
}

function isChars(type: ValueInfo): boolean {
  return !!type.element && valueInfoOf(type.element).zero === "\0";
}

/** `join` alone would drop the nulls of a `Character[]`. */
function joinChars(chars: (string | null)[]): string {
  const index = chars.indexOf(null);
  if (index >= 0) throw within(expected("a char", null), index);
  return chars.join("");
}

/** Turns a valid value of `from` into one of `to`, which the caller then checks. */
export function convertValue(
  from: Codec<unknown>,
  to: Codec<unknown>,
  value: unknown,
): unknown {
  if (value === null) return null;
  const source = valueInfoOf(from);
  const target = valueInfoOf(to);
  if (source === target) return value;
  if (source.cast && target.cast) {
    const number = typeof value === "string"
      ? value.charCodeAt(0)
      : value as number;
    // The integral primitives are those that turn a half into something else.
    return target.cast(
      source.cast(0.5) === 0.5 ? source.cast(number) as number : BigInt(number),
    );
  }
  if (source.element && target.element) {
    return (value as unknown[]).map((element, index) => {
      try {
        return convertValue(source.element!, target.element!, element);
      } catch (error) {
        throw within(error, index);
      }
    });
  }
  // A char[] is a string's units, not the list that is its text.
  if (isChars(source) && isText(target)) return joinChars(value as string[]);
  if (isText(source) && isChars(target)) return (value as string).split("");
  return to.parse(from.format(value!));
}
