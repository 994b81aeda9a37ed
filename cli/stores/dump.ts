import process from "node:process";
import type { CollectionEntry, Spec } from "../../codegen/layout.ts";
import { printable, quote } from "../../codegen/spec/wording.ts";
import { toHex } from "../../src/bytes/hex.ts";
import { SchemaError } from "../../src/collections/errors.ts";
import { decodeRows } from "../../src/collections/queries/lookups.ts";
import { Catalog } from "../../src/collections/schema/catalog.ts";
import { modelOf } from "../../src/collections/schema/model.ts";
import { DecodeError } from "../../src/encoding/errors.ts";
import type { Entry, ReadOptions, Store } from "../../src/stores/store.ts";
import { type Arguments, UsageError } from "../command.ts";
import { rowForm } from "../input/source.ts";
import { keyJson } from "../keys/key_json.ts";
import { stderr, stdout } from "../output.ts";
import { Progress } from "../progress.ts";
import { findNamed, openSpec } from "../spec.ts";
import { headings, table, type TableRow, widthsOf } from "../table.ts";
import type { Form } from "../values/form.ts";
import { escapeControls } from "../values/scanner.ts";
import { Forms } from "../values/type_form.ts";
import { pagesOf, recordOf, type Region, regionsOf } from "./contents.ts";
import {
  addressOf,
  fullDescription,
  type Row,
  rowsOf,
  withStore,
} from "./session.ts";
import { selectionOf } from "./where.ts";

const BATCH_ROWS = 256;
const MAX_CELL = 40;

/** Makes what prints batches of rows: a table on a terminal, whose first batch sets the widths. */
function printerOf(
  collection: CollectionEntry,
): (rows: readonly Row[]) => string {
  const form: Form = rowForm(collection, {});
  if (!process.stdout.isTTY) {
    return (rows) => rows.map((row) => `${form.format(row)}\n`).join("");
  }
  const fields = new Forms().ofMembers(
    collection.fields.filter(({ retired }) => !retired),
  );
  const numeric: number[] = fields.flatMap(({ form }, at) =>
    form.number ? [at] : []
  );
  const cellOf = (json: string): string => {
    const text: string = printable(json.replace(/^"(.+)"$/, "$1"));
    return text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 1)}…` : text;
  };
  let widths: number[] | undefined;
  return (rows) => {
    const lines: TableRow[] = rows.map((row) => ({
      cells: fields.map(({ name, form }) => cellOf(form.format(row[name]))),
    }));
    if (!widths) {
      lines.unshift(headings(fields.map(({ name }) => printable(name))));
    }
    return table(lines, numeric, widths ??= widthsOf(lines));
  };
}

async function dumpRows(
  collection: CollectionEntry,
  store: Store,
  found: AsyncIterable<Row>,
): Promise<void> {
  const unknown = (await recordOf(store, collection))?.fields.slice(
    collection.fields.length,
  ) ?? [];
  for (const { name } of unknown) {
    const warning: string = `Warning: the store's field ${
      quote(name)
    } is not in the spec, and is left out`;
    await stderr.write(`${stderr.paint("yellow", warning)}\n`);
  }
  const print = printerOf(collection);
  const progress: Progress | undefined = process.stdout.isTTY
    ? undefined
    : new Progress();
  const batch: Row[] = [];
  let total: number = 0;
  try {
    for await (const row of found) {
      if (batch.push(row) < BATCH_ROWS) continue;
      progress?.show(`Dumping: ${total += batch.length} rows`);
      await stdout.write(print(batch.splice(0)));
    }
  } finally {
    await progress?.end();
    await stdout.write(print(batch));
  }
}

/** Gives the JSON of a stored row. */
type RowFormatter = (entry: Entry) => Promise<string>;

function rowFormatter(store: Store, collection: CollectionEntry): RowFormatter {
  const catalog = new Catalog(store, modelOf(fullDescription(collection)));
  const form: Form = rowForm(collection, {});
  return async ({ key, value }) =>
    form.format((await decodeRows(catalog, [key], [value]))[0]);
}

/** Makes what turns any entry of `store` into a line. What does not decode is shown as hex. */
function lineMaker(
  store: Store,
): (region: Region, entry: Entry) => Promise<string> {
  const formatters: Map<Region, RowFormatter> = new Map();
  return async (region, entry) => {
    const { name, role, kind } = region;
    const opening: string = escapeControls(JSON.stringify({ name, kind: role }))
      .slice(0, -1);
    const raw = (key: string): string =>
      `${opening},"key":${key},"value":"${toHex(entry.value)}"}\n`;
    try {
      if (role !== "rows") {
        return raw(kind ? keyJson(kind, entry.key) : `"${toHex(entry.key)}"`);
      }
      if (!formatters.has(region)) {
        formatters.set(region, rowFormatter(store, kind!.collection!));
      }
      return `${opening},"row":${await formatters.get(region)!(entry)}}\n`;
    } catch (error) {
      if (!(error instanceof DecodeError || error instanceof SchemaError)) {
        throw error;
      }
      return raw(`"${toHex(entry.key)}"`);
    }
  };
}

async function dumpAll(
  store: Store,
  spec: Spec,
  { reverse, limit }: ReadOptions,
): Promise<void> {
  const { regionOf } = await regionsOf(store, spec);
  const lineOf = lineMaker(store);
  for await (const entries of pagesOf(store, reverse, limit)) {
    let text: string = "";
    for (const entry of entries) {
      text += await lineOf(regionOf(entry.key), entry);
    }
    await stdout.write(text);
  }
}

function limitOf(flags: Arguments["flags"]): number | undefined {
  const text: string | undefined = flags.get("limit")?.[0];
  if (text === undefined) return text;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new UsageError(
    `Cannot use --limit ${quote(text)}: expected a whole number`,
  );
}

/** `ordkey dump`. */
export async function dump(
  { operands: [path, name], flags }: Arguments,
): Promise<number> {
  const options: ReadOptions = {
    reverse: flags.has("reverse"),
    limit: limitOf(flags),
  };
  addressOf(flags);
  const spec: Spec = await openSpec(path);
  if (name === undefined) {
    const stray: string | undefined = ["index", "where"].find((it) =>
      flags.has(it)
    );
    if (stray) {
      throw new UsageError(`Cannot use --${stray} without a collection's NAME`);
    }
    await withStore(flags, (store) => dumpAll(store, spec, options));
    return 0;
  }
  const collection: CollectionEntry = findNamed(
    spec.collections,
    name,
    "collection",
    path,
  );
  const select = selectionOf(collection, flags);
  await withStore(
    flags,
    (store) =>
      dumpRows(
        collection,
        store,
        select(rowsOf(store, collection)).scan(options),
      ),
  );
  return 0;
}
