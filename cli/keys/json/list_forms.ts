import { Fault, within } from "../../../src/wire/fault.ts";
import type { JsonForm } from "./form.ts";
import { Mark, type Scanner } from "./scanner.ts";

/** Reads a JSON array, whose items have the forms that `formAt` gives. */
function readItems(
  json: Scanner,
  formAt: (index: number) => JsonForm | undefined,
): unknown[] {
  if (!json.tryMark(Mark.openArray)) throw json.unexpected("an array");
  const items: unknown[] = [];
  if (json.tryMark(Mark.closeArray)) return items;
  do {
    const form: JsonForm | undefined = formAt(items.length);
    if (!form) {
      throw new Fault(`expected an array of length ${items.length}, got more`);
    }
    try {
      items.push(form.read(json));
    } catch (error) {
      throw within(error, items.length);
    }
  } while (json.hasMore(Mark.closeArray));
  return items;
}

/** Arrays and tuples. `formAt` gives nothing past a tuple's end. */
export function listForm(
  formAt: (index: number) => JsonForm | undefined,
): JsonForm<unknown[]> {
  return {
    read: (json: Scanner): unknown[] => readItems(json, formAt),
    format: (items: unknown[]): string =>
      `[${items.map((item, index) => formAt(index)!.format(item)).join(",")}]`,
  };
}
