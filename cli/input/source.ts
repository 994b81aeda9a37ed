// One reader for `load` and `encode`: it tells a file's format by how it opens.

import { binaryFormatOf } from "../../codegen/spec/user_text.ts";
import type { Form } from "../values/form.ts";
import { structForm } from "../values/object_forms.ts";
import { Forms } from "../values/type_form.ts";
import { type JsonLayout, jsonRows } from "./json_rows.ts";
import type { InputOptions } from "./options.ts";
import { BadLine, type RowSource, type RowType } from "./rows.ts";
import { textsIn } from "./texts.ts";

/** Enough to hold a title and a wide header. */
const SAMPLE_SIZE = 64 * 1024;

/** An input whose format is known. Use one of its two members. */
export interface Source {
  /** Its bytes, if it is JSON Lines. */
  readonly lines?: AsyncIterable<Uint8Array>;
  rows(): Promise<RowSource>;
}

/** The form of a whole row. */
export function rowForm(
  { fields, type }: RowType,
  options: InputOptions,
): Form {
  const forms: Forms = new Forms(options);
  return fields
    ? structForm(forms.ofMembers(fields), options)
    : forms.ofType(type!);
}

/** The format that `opening` shows, or nothing if it is too short to tell. */
function formatOf(
  opening: string,
  { fields }: RowType,
  { format }: InputOptions,
): JsonLayout | "table" | undefined {
  // Any other entry's value may itself be an array, or look like a cell.
  if (format === "jsonl" || (!fields && format !== "json")) return "lines";
  if (format === "csv" || format === "tsv") return "table";
  const text: string = opening.replace(/^[\s\ufeff]+/, "");
  if (/^(\[\s*|\{[ \t]*|)$/.test(text)) return undefined;
  if (/^\[\s*[{\]]/.test(text) || (format && text[0] === "[")) return "array";
  if (/^\{[ \t]*[\r\n]/.test(text)) return "values";
  return text[0] === "{" || format ? "lines" : "table";
}

/** Reads as much of `chunks` as it takes to know their format. */
export async function openSource(
  chunks: AsyncIterable<Uint8Array>,
  type: RowType,
  options: InputOptions,
): Promise<Source> {
  const iterator: AsyncIterator<Uint8Array> = chunks[Symbol.asyncIterator]();
  const decoder: InstanceType<typeof TextDecoder> = new TextDecoder();
  const read: Uint8Array[] = [];
  let opening: string = "";
  let format: ReturnType<typeof formatOf>;
  let failure: { error: unknown } | undefined;
  while (opening.length < SAMPLE_SIZE && (!format || format === "table")) {
    // What came before a failure is still to be read first.
    const next = await iterator.next().catch((error) =>
      void (failure = { error })
    );
    if (!next || next.done) break;
    read.push(new Uint8Array(next.value));
    opening += decoder.decode(next.value, { stream: true });
    format = formatOf(opening, type, options);
  }
  const binary: string | undefined = binaryFormatOf(
    Uint8Array.from(read.slice(0, 16).flatMap((it) => [...it.subarray(0, 16)])),
  );
  if (binary) throw new BadLine(1, `Cannot read the input: ${binary}`);
  if (failure && opening === "") throw failure.error;

  async function* all(): AsyncIterable<Uint8Array> {
    try {
      yield* read.splice(0);
      if (failure) throw failure.error;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      iterator.return?.();
    }
  }
  const layout = format ?? (opening.includes("[") ? "array" : "lines");
  return {
    lines: layout === "lines" ? all() : undefined,
    async rows(): Promise<RowSource> {
      if (layout !== "table") {
        return jsonRows(
          type.name,
          rowForm(type, options),
          layout,
          textsIn(all()),
        );
      }
      const { CsvRows } = await import("./csv_rows.ts");
      return new CsvRows(
        type,
        options,
        opening.replace(/^\ufeff+/, ""),
        textsIn(all()),
      );
    },
  };
}
