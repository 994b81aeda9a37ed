// The codecs of a collection's key and of its indexes' keys, in the program's
// own values.

import { type Codec, referenceOf } from "../../encoding/codec.ts";
import { fingerprint } from "../../encoding/layouts/fingerprint.ts";
import {
  descendingCodec,
  prefixedCodec,
  structCodec,
} from "../../encoding/layouts/mod.ts";
import type { Input } from "../../wire/input.ts";
import { encode, inputOf } from "../format/bytes.ts";
import { fold } from "../format/fold.ts";
import { restOfKey } from "../format/index_format.ts";
import {
  codecFor,
  elementOf,
  storedLayoutOf,
} from "../format/stored_layout.ts";
import type { KeyPart } from "../index_definition.ts";
import type { Model, ModelIndex } from "./model.ts";

type Fields = Record<string, unknown>;
type Named = readonly [name: string, codec: Codec<unknown>];

/** `codec`, which folds the stored string before it writes it. */
function lowerCodec(codec: Codec<unknown>): Codec<unknown> {
  const stored = codecFor(storedLayoutOf(codec));
  const folded = (value: unknown): unknown => {
    const text = stored.read(inputOf(encode(referenceOf(codec), value)));
    return text && fold(text as string);
  };
  return {
    ...codec,
    fingerprint: fingerprint("lower", codec.fingerprint),
    reference: undefined,
    write: (bytes, at, value) => stored.write(bytes, at, folded(value)),
    compare: (a, b) => stored.compare(folded(a), folded(b)),
  };
}

/** The name and the codec of one field within a key. */
export function columnOf(model: Model, part: KeyPart): Named {
  const field = model.fields[part.place];
  let codec = part.each ? elementOf(field.codec)! : field.codec;
  if (part.lower) codec = lowerCodec(codec);
  return [field.name, part.descending ? descendingCodec(codec) : codec];
}

function keyCodec(
  name: string,
  prefix: Uint8Array,
  columns: readonly Named[],
): Codec<Fields> {
  return prefixedCodec(structCodec(columns, name), [...prefix]);
}

/** The codec of the rows' keys. */
export function rowKeyCodec(model: Model): Codec<Fields> {
  const columns = model.key.map((part) => columnOf(model, part));
  return keyCodec(`${model.name}.key`, model.space.rows, columns);
}

/** The codec of an index's own fields, which is what a query gives. */
export function queryCodec(model: Model, index: ModelIndex): Codec<Fields> {
  const columns = index.key.map((part) => columnOf(model, part));
  const prefix = model.space.index(index.tag);
  return keyCodec(`${model.name}.${index.name}`, prefix, columns);
}

/** The codec of an index's keys, as they are stored. */
export function entryKeyCodec(model: Model, index: ModelIndex): Codec<Fields> {
  const own = index.key.map((part) => columnOf(model, part));
  const rest = restOfKey(model.key, index.key).map((part): Named => {
    const [name, codec] = columnOf(model, part);
    return [own.some(([it]) => it === name) ? `key.${name}` : name, codec];
  });
  const prefix = model.space.index(index.tag);
  const long = keyCodec(`${model.name}.${index.name}`, prefix, [
    ...own,
    ...rest,
  ]);
  if (!index.unique || rest.length === 0) return long;
  const short = queryCodec(model, index);
  const nullable = own.filter(([, codec]) => codec.supportsNull);
  return nullable.length === 0
    ? short
    : longIfNull(short, long, nullable.map(([name]) => name));
}

/** In a unique index, only a key with a null goes on to the rest of the row's key. */
function longIfNull(
  short: Codec<Fields>,
  long: Codec<Fields>,
  nullable: readonly string[],
): Codec<Fields> {
  const codecOf = (value: Fields): Codec<Fields> =>
    nullable.some((name) => value?.[name] === null) ? long : short;
  const read = (input: Input): Fields =>
    codecOf(short.read({ ...input })).read(input);
  return {
    ...short,
    fingerprint: fingerprint("unique", long.fingerprint),
    fixedWidth: undefined,
    reference: undefined,
    write: (bytes, at, value) => codecOf(value).write(bytes, at, value),
    read,
    skip: read,
    compare: (a, b) => short.compare(a, b) || codecOf(a).compare(a, b),
    format: (value) => codecOf(value).format(value),
    parse(text) {
      try {
        return long.parse(text);
      } catch {
        return short.parse(text);
      }
    },
  };
}
