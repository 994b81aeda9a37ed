// Decodes the rows of a batch where they lie, with no copy. These fast paths give
// up at anything unusual; the reader then goes the long way, which finds the cause.

import type { SyncReader } from "../../stores/sync_reader.ts";
import { Arena, inputOf, spanEquals } from "../format/bytes.ts";
import { type IndexFormat, wholeOf } from "../format/index_format.ts";
import type { Fields, RowCodec } from "../schema/row_codec.ts";
import type { Schema } from "../schema/schema.ts";
import type { Hit } from "./hits.ts";

/** A guess at the size of a row's key, to size a batch's arena. */
const BYTES_A_KEY = 16;

/** The rows that `hits` are, in a scan by key. */
export function rowsOfHits(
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
export function rowsBehindHits(
  reader: SyncReader,
  codec: RowCodec,
  schema: Schema,
  format: IndexFormat,
  hits: readonly Hit[],
): Fields[] | undefined {
  const arena = new Arena(hits.length * BYTES_A_KEY);
  const offsets: number[] = [];
  const isAbsent = ({ field: { place } }: IndexFormat["columns"][0]): boolean =>
    offsets[2 * place] === offsets[2 * place + 1];
  const rowBehind = (hit: Hit): Fields | undefined => {
    const key = format.rowKeyOf(wholeOf(hit), arena);
    return reader.get(key, (bytes, at, end) => {
      const input = { bytes, at, end, flip: 0 };
      const row = codec.readRow(inputOf(key), input, schema, offsets);
      // A row from before an indexed field lacks the bytes that its entry has.
      const stored = format.columns.some(isAbsent)
        ? schema.rows.split(key, bytes.subarray(at, end))
        : { key, value: bytes, offsets };
      return format.hasEntry(stored, hit, arena) ? row : undefined;
    });
  };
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
