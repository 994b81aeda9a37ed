// A row's field of the type `json`.

import { Fault } from "../../src/wire/fault.ts";
import type { Form } from "./form.ts";
import { nearestFloat } from "./number_forms.ts";
import { deferredForm } from "./object_forms.ts";
import { escapeControls, type Scanner } from "./scanner.ts";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

function parse(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Fault(`expected JSON (${(error as Error).message})`);
  }
  // `JSON.parse` rounds a long integer without a word.
  for (
    const [, number] of /\d{16}/.test(text)
      ? text.matchAll(STRING_OR_NUMBER)
      : []
  ) {
    if (number) nearestFloat(number, "JSON number");
  }
  return value;
}

/** Any JSON value. In a table's cell it is its text. */
export const jsonForm: Form = {
  read: (json: Scanner): unknown => parse(deferredForm.read(json)),
  parse,
  format: (value: unknown): string => escapeControls(JSON.stringify(value)),
  takesEmptyString: true,
};
