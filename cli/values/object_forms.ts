import { quote } from "../../codegen/spec/wording.ts";
import { unknownName } from "../../src/encoding/text/names.ts";
import { expected, Fault, within } from "../../src/wire/fault.ts";
import { absentValue, FieldFinder, type FieldForm } from "./fields.ts";
import type { Conventions, Form } from "./form.ts";
import { jsonString, Mark, Scanner } from "./scanner.ts";

type Fields = Record<string, unknown>;

/** Own fields from the start, so that `constructor` is not found inherited. */
export function blankRow(fields: readonly FieldForm[]): Fields {
  return Object.fromEntries(fields.map(({ name }) => [name, undefined]));
}

/** Reads an object with `read`, also from a cell or from a string that holds it. */
function objectReader(
  read: (json: Scanner) => Fields,
): Pick<Form<Fields>, "read" | "parse"> {
  function parse(text: string): Fields {
    if (!/^\s*\{/.test(text)) throw expected("an object", text);
    return new Scanner(text, "value").whole({ read });
  }
  return {
    read: (json: Scanner): Fields =>
      json.peek() === Mark.quote ? parse(json.string("an object")) : read(json),
    parse,
  };
}

function fieldsReader(
  fields: readonly FieldForm[],
  { ignoreExtra }: Conventions,
): (json: Scanner) => Fields {
  const quoted: string[] = fields.map(({ name }) => JSON.stringify(name));
  const finder: FieldFinder = new FieldFinder(fields);
  const blank: Fields = blankRow(fields);

  /** Gives nothing after it has passed a property that is to be dropped. */
  function readName(json: Scanner): number | undefined {
    const name: string = json.string("a field's name in double quotes");
    const index: number | undefined = finder.find(name);
    if (index !== undefined) return index;
    if (!ignoreExtra) {
      throw new Fault(`there is no field ${quote(name)}${finder.advice(name)}`);
    }
    if (!json.tryMark(Mark.colon)) throw json.unexpected('":"');
    json.skipValue();
  }

  function readFields(json: Scanner, value: Fields): number {
    let count: number = 0;
    do {
      // Fields mostly come in the spec's order, which saves looking them up.
      const index: number | undefined =
        count < fields.length && json.tryLiteral(quoted[count])
          ? count
          : readName(json);
      if (index === undefined) continue;
      const { name, form } = fields[index];
      try {
        if (value[name] !== undefined) throw new Fault("the field is repeated");
        if (!json.tryMark(Mark.colon)) throw json.unexpected('":"');
        value[name] = form.read(json);
      } catch (error) {
        throw within(error, name);
      }
      count++;
    } while (json.hasMore(Mark.closeObject));
    return count;
  }

  return (json: Scanner): Fields => {
    if (!json.tryMark(Mark.openObject)) throw json.unexpected("an object");
    const value: Fields = { ...blank };
    const isEmpty: boolean = json.tryMark(Mark.closeObject);
    if (!isEmpty && readFields(json, value) === fields.length) return value;
    for (const field of fields) {
      if (value[field.name] !== undefined || field.retired) continue;
      if ((value[field.name] = absentValue(field)) !== undefined) continue;
      throw within(new Fault("the field is missing"), field.name);
    }
    return value;
  };
}

/** An object with these fields, each at most once, in any order. */
export function structForm(
  fields: readonly FieldForm[],
  conventions: Conventions,
): Form<Fields> {
  const labels: string[] = fields.map(({ name }) => `${jsonString(name)}:`);
  const omitted: (string | undefined)[] = fields.map((field) =>
    field.retired ? field.form.format(absentValue(field)) : undefined
  );
  return {
    ...objectReader(fieldsReader(fields, conventions)),
    format(value: Fields): string {
      let text: string = "";
      for (let index: number = 0; index < fields.length; index++) {
        const { name, form } = fields[index];
        const json: string = form.format(value[name]);
        if (json === omitted[index]) continue;
        text += (text === "" ? "" : ",") + labels[index] + json;
      }
      return `{${text}}`;
    },
  };
}

/** Puts a value's JSON aside, to be read once its type is known. */
export const deferredForm: Form<string> = {
  read(json: Scanner): string {
    const start: number = json.at;
    json.skipValue();
    return json.text.slice(start, json.at);
  },
  parse: String,
  format: String,
};

/** `{ "case": ..., "value": ... }`, of which the value may come first. */
export function unionForm(
  cases: readonly FieldForm[],
  conventions: Conventions,
): Form<Fields> {
  const forms: Map<unknown, Form> = new Map(
    cases.map(({ name, form }) => [name, form]),
  );
  const caseForm: Form<string> = {
    read(json: Scanner): string {
      const name: string = json.string("the name of a case");
      if (forms.has(name)) return name;
      throw unknownName(name, cases.map((it) => it.name));
    },
    parse: String,
    format: jsonString,
  };
  const outline: Form<Fields> = structForm([
    { name: "case", form: caseForm },
    { name: "value", form: deferredForm },
  ], conventions);
  return {
    ...objectReader((json: Scanner): Fields => {
      const variant: Fields = outline.read(json);
      try {
        variant.value = new Scanner(variant.value as string, "value")
          .whole(forms.get(variant.case)!);
      } catch (error) {
        throw within(error, "value");
      }
      return variant;
    }),
    format: (variant: Fields): string =>
      outline.format({
        case: variant.case,
        value: forms.get(variant.case)!.format(variant.value),
      }),
  };
}
