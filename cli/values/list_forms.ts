import { expected, Fault, within } from "../../src/wire/fault.ts";
import type { Form } from "./form.ts";
import { Mark, Scanner } from "./scanner.ts";

type FormAt = (index: number) => Form | undefined;

/** An item of PostgreSQL's `{a,"b c",NULL}`, and what follows it. */
const POSTGRES_ITEM =
  /(?:"((?:[^"\\]+(?![^"\\])|\\.)*)"|([^"{},]+))(?:,|\}$)/sy;

/** Adds the next item, which `read` reads in its form. */
function add(
  items: unknown[],
  formAt: FormAt,
  read: (form: Form) => unknown,
): void {
  const form: Form | undefined = formAt(items.length);
  if (!form) {
    throw new Fault(`expected an array of length ${items.length}, got more`);
  }
  try {
    items.push(read(form));
  } catch (error) {
    throw within(error, items.length);
  }
}

function readItems(json: Scanner, formAt: FormAt): unknown[] {
  if (!json.tryMark(Mark.openArray)) throw json.unexpected("an array");
  const items: unknown[] = [];
  if (json.tryMark(Mark.closeArray)) return items;
  const read = (form: Form): unknown => form.read(json);
  do add(items, formAt, read); while (json.hasMore(Mark.closeArray));
  return items;
}

function postgresItems(text: string, formAt: FormAt): unknown[] {
  const items: unknown[] = [];
  for (let at: number = 1; at < text.length && text !== "{}";) {
    POSTGRES_ITEM.lastIndex = at;
    const [matched, quoted, bare] = POSTGRES_ITEM.exec(text) ?? [];
    if (!matched) throw expected("an array of one dimension, as {a,b}", text);
    at += matched.length;
    add(
      items,
      formAt,
      (form: Form) =>
        bare === "NULL" ? null : form.parse(
          bare ?? quoted.replace(/\\(.)/gs, "$1"),
        ),
    );
  }
  return items;
}

/** Arrays and tuples. `formAt` gives nothing past a tuple's end. */
export function listForm(formAt: FormAt): Form<unknown[]> {
  const bare: Pick<Form<unknown[]>, "read"> = {
    read: (json: Scanner): unknown[] => readItems(json, formAt),
  };
  function parse(cell: string): unknown[] {
    const text: string = cell.trim();
    if (text.startsWith("[")) return new Scanner(text, "value").whole(bare);
    if (/^\{.*\}$/s.test(text)) return postgresItems(text, formAt);
    throw expected('an array such as ["a","b"] or {a,b}', cell);
  }
  return {
    // SQLite exports a column of JSON as strings.
    read: (json: Scanner): unknown[] =>
      json.peek() === Mark.quote
        ? parse(json.string("an array"))
        : readItems(json, formAt),
    parse,
    format: (items: unknown[]): string =>
      `[${items.map((item, index) => formAt(index)!.format(item)).join(",")}]`,
  };
}
