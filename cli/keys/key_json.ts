import { entryEncoding } from "../../codegen/codecs.ts";
import type { Encoding } from "../../src/encoding/encoding.ts";
import { Forms } from "../values/type_form.ts";
import { formFor, type KeyKind } from "./directory.ts";

const forms: Forms = new Forms();
const encodings: WeakMap<KeyKind, Encoding<unknown>> = new WeakMap();

/** The JSON of a key's value. Throws a `DecodeError`. */
export function keyJson(found: KeyKind, key: Uint8Array): string {
  const kind: KeyKind = formFor(found, key);
  if (!encodings.has(kind)) encodings.set(kind, entryEncoding(kind));
  return forms.ofEntry(kind).format(encodings.get(kind)!.decode(key));
}
