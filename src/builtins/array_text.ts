// A long array of numbers is written as the base64 of its elements, each
// big-endian and of one width.

import { fromBase64, toBase64 } from "../bytes/base64.ts";
import type { Codec } from "../encoding/codec.ts";
import { expected } from "../wire/fault.ts";

const MAX_LIST = 16;
const LINE = /.{76}(?!$)/g;

/** The names that `DataView` has for an element. */
type Element = "Int8" | "Int16" | "Int32" | "BigInt64" | "Float32" | "Float64";

function parseBase64(text: string, width: number): DataView {
  const stray = text.search(/[^\w+/=\s-]/);
  if (stray >= 0) throw expected("a list in brackets, or base64", text, stray);
  let bytes: Uint8Array | undefined;
  try {
    bytes = fromBase64(text.replace(/\s/g, ""), { padding: true });
  } catch {
    // Reported below, in the terms of this encoding.
  }
  if (!bytes?.length || bytes.length % width !== 0) {
    const wanted = `a list in brackets, or base64 of ${width}-byte elements`;
    throw expected(wanted, text, text.length);
  }
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** `list`, with base64 as the text of more than 16 elements. */
export function withBase64Text<T extends number | bigint>(
  list: Codec<T[]>,
  element: Element,
): Codec<T[]> {
  const width = Number(element.replace(/\D+/, "")) / 8;
  return {
    ...list,
    format(value) {
      if (value.length <= MAX_LIST) return list.format(value);
      const view = new DataView(new ArrayBuffer(value.length * width));
      value.forEach((item, index) => {
        const at = index * width;
        // The bits that a DataView gives NaN depend on the engine.
        if (Number.isNaN(item)) view.setInt16(at, width > 4 ? 0x7ff8 : 0x7fc0);
        else view[`set${element}`](at, item as never);
      });
      return toBase64(new Uint8Array(view.buffer)).replace(LINE, "$&\n");
    },
    parse(text) {
      if (/^\s*\[/.test(text)) return list.parse(text);
      const view = parseBase64(text, width);
      return Array.from(
        { length: view.byteLength / width },
        (_, index) => view[`get${element}`](index * width) as T,
      );
    },
  };
}
