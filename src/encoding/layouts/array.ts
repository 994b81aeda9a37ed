// The elements, then `00`. If an element's key could start with `00` too, `01`
// comes before each.

import { within } from "../../wire/fault.ts";
import type { Input } from "../../wire/input.ts";
import { ARRAY_END, PRESENT, readArrayEnd } from "../../wire/markers.ts";
import { checkArray } from "../checks.ts";
import { type Codec, referenceOf, valueInfoOf } from "../codec.ts";
import { formatItem, formatList, ListParser } from "../text/list.ts";
import { fingerprint } from "./fingerprint.ts";

/** `element[]`. */
export function arrayCodec<T>(element: Codec<T>): Codec<T[]> {
  const { write, compare } = element;
  const marked = !!element.hasPrefix0x00;
  const each = <R>(step: (input: Input) => R) => (input: Input): R[] => {
    const results: R[] = [];
    try {
      while (!readArrayEnd(input, marked)) results.push(step(input));
    } catch (error) {
      throw within(error, results.length);
    }
    return results;
  };
  return {
    layout: { kind: "array", inner: element, marked },
    fingerprint: fingerprint("array", element.fingerprint),
    hasPrefix0x00: true,
    hasPrefix0xff: !marked && element.hasPrefix0xff,
    valueType: `${valueInfoOf(element).valueType}[]`,
    element,
    reference: element.reference && (() => arrayCodec(referenceOf(element))),
    write(bytes, at, value) {
      checkArray(value);
      for (let index = 0; index < value.length; index++) {
        if (marked) bytes[at++] = PRESENT;
        try {
          at = write(bytes, at, value[index]);
        } catch (error) {
          throw within(error, index);
        }
      }
      bytes[at] = ARRAY_END;
      return at + 1;
    },
    read: each(element.read),
    skip: each(element.skip),
    compare(a, b) {
      for (let index = 0; index < a.length && index < b.length; index++) {
        const order = compare(a[index], b[index]);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    },
    format: (value) =>
      formatList(value.map((item) => formatItem(element, item))),
    parse(text) {
      const list = new ListParser(text);
      const value: T[] = [];
      while (list.hasNext()) value.push(list.next(value.length, element));
      list.end();
      return value;
    },
  };
}
