// Decodes the rows of a batch with no buffer for each. These fast paths give
// up at anything unusual; the reader then goes the long way, which finds the cause.

import type { SyncReader } from "../../stores/sync_reader.ts";
import { Arena, inputOf, spanEquals } from "../format/bytes.ts";
import {
  type Column,
  type IndexFormat,
  wholeOf,
} from "../format/index_format.ts";
import type { Fields, RowCodec } from "../schema/row_codec.ts";
import type { Schema } from "../schema/schema.ts";
import type { Hit } from "./hits.ts";

/** Holds the key of one row at a time. */
const scratch = /* @__PURE__ */ new Uint8Array(4096);
/** Its starts, by length: making a view costs more than writing the key. */
const starts: Uint8Array[] = [];

/** The rows that `hits` are, in a scan by key. */
export function rowsByKey(
  codec: RowCodec,
  schema: Schema,
  hits: readonly Hit[],
): Fields[] | undefined {
  try {
    return hits.map((hit) =>
      codec.readRow(hit.keyInput(), hit.valueInput(), schema)
    );
  } catch {
    return undefined;
  }
}

/** The rows that the entries `hits` name, if each still has its entry and the record is unchanged. */
export function rowsByIndex(
  reader: SyncReader,
  codec: RowCodec,
  schema: Schema,
  format: IndexFormat,
  hits: readonly Hit[],
): Fields[] | undefined {
  const arena = new Arena();
  const offsets: number[] = [];
  const isAbsent = ({ field: { place } }: Column): boolean =>
    offsets[2 * place] === offsets[2 * place + 1];

  function rowBehind(hit: Hit): Fields | undefined {
    const isKeyAlone = !hit.hasValue;
    const entry = isKeyAlone ? hit.keyInput() : inputOf(wholeOf(hit));
    const columns = format.split(entry.bytes, entry.at, entry.end);
    const size = format.writeRowKey(scratch, 0, entry.bytes, columns);
    if (size > scratch.length) return undefined;
    const key = starts[size] ??= scratch.subarray(0, size);
    return reader.get(key, (bytes, at, end) => {
      const input = { bytes, at, end, flip: 0 };
      const row = codec.readRow(inputOf(key), input, schema, offsets);
      // A row from before an indexed field lacks the bytes that its entry has.
      const stored = format.columns.some(isAbsent)
        ? schema.rows.split(key, bytes.subarray(at, end))
        : { key, value: bytes, offsets };
      const hasEntry = isKeyAlone && format.isPlain
        ? format.isKeyOf(stored, entry)
        : format.hasEntry(stored, hit, arena);
      return hasEntry ? row : undefined;
    });
  }

  try {
    const rows = hits.map(rowBehind);
    const isCurrent = reader.get(
      schema.model.space.record,
      (bytes, start, end) => spanEquals(bytes, start, end, schema.stored),
    );
    return isCurrent && !rows.includes(undefined)
      ? rows as Fields[]
      : undefined;
  } catch {
    return undefined;
  }
}
