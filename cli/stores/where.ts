// The selection that `--index` and `--where` ask for.

import type { CollectionEntry, KeyField } from "../../codegen/layout.ts";
import { keyFieldType } from "../../codegen/rows.ts";
import { quote } from "../../codegen/spec/wording.ts";
import { anyOf, type Selection } from "../../src/collections/mod.ts";
import { Fault } from "../../src/wire/fault.ts";
import { type Arguments, UsageError } from "../command.ts";
import { inputOptions } from "../input/options.ts";
import { findNamed } from "../spec.ts";
import type { Form } from "../values/form.ts";
import { Forms } from "../values/type_form.ts";
import type { Row, Rows } from "./session.ts";

function valueOf(form: Form, text: string, given: string): unknown {
  try {
    return text === "" && form.isNullable ? null : form.parse(text);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new UsageError(
      `Cannot use --where ${quote(given)}: ${error.message}`,
    );
  }
}

/** Checks the flags, and returns what makes their selection. */
export function selectionOf(
  { name, fields, key, indexes }: CollectionEntry,
  flags: Arguments["flags"],
): (rows: Rows) => Selection<Row, Row> {
  const wanted: string | undefined = flags.get("index")?.[0];
  const index = wanted === undefined
    ? wanted
    : findNamed(indexes, wanted, "index", name);
  const owner: string = index
    ? `the index ${name}.${index.name}`
    : `the key of ${name}`;
  const forms: Forms = new Forms(inputOptions(flags));
  const parts = (index?.key ?? key).map((part: KeyField) => ({
    name: fields[part.place].name,
    form: forms.ofType(keyFieldType(fields, part)),
    values: [] as unknown[],
  }));
  for (const given of flags.get("where") ?? []) {
    const [, field, text] = /^(.*?)=(.*)$/s.exec(given) ?? [];
    if (text === undefined) {
      throw new UsageError(
        `Cannot use --where ${quote(given)}: expected FIELD=VALUE`,
      );
    }
    const { form, values } = findNamed(parts, field, "field", owner);
    values.push(valueOf(form, text, given));
  }
  const leading = parts.slice(
    0,
    parts.findLastIndex((it) => it.values.length > 0) + 1,
  );
  const skipped = leading.find(({ values }) => values.length === 0);
  if (skipped) {
    throw new UsageError(
      `Cannot use --where on ${quote(leading.at(-1)!.name)}: in ${owner}, ${
        quote(skipped.name)
      } comes first; give it too`,
    );
  }
  const values: Row = Object.fromEntries(
    leading.map((it) => [it.name, anyOf(...it.values)]),
  );
  return (rows) => (index ? rows.indexes[index.name] : rows).where(values);
}
