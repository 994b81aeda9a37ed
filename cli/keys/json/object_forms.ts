import { didYouMean, nearest } from "../../../codegen/spec/suggest.ts";
import { quote } from "../../../codegen/spec/wording.ts";
import { unknownName } from "../../../src/encoding/text/names.ts";
import { Fault, within } from "../../../src/wire/fault.ts";
import type { JsonForm } from "./form.ts";
import { Mark, Scanner } from "./scanner.ts";

type Fields = Record<string, unknown>;
type Named = readonly (readonly [name: string, form: JsonForm])[];

/** An object with exactly these fields, each once, in any order. */
export function structForm(fields: Named): JsonForm<Fields> {
  const names: string[] = fields.map(([name]) => name);
  const forms: JsonForm[] = fields.map(([, form]) => form);
  const quoted: string[] = names.map((name) => JSON.stringify(name));
  const indexes: Map<string, number> = new Map(
    names.map((name, index) => [name, index]),
  );
  // Own fields from the start, so that `constructor` is not found inherited.
  const blank: Fields = Object.fromEntries(
    names.map((name) => [name, undefined]),
  );

  function readName(json: Scanner): number {
    const name: string = json.string("a field's name in double quotes");
    const index: number | undefined = indexes.get(name);
    if (index !== undefined) return index;
    const advice: string = didYouMean(nearest(name, names));
    throw new Fault(`there is no field ${quote(name)}${advice}`);
  }

  function readFields(json: Scanner, value: Fields): number {
    let count: number = 0;
    do {
      // Fields mostly come in the spec's order, which saves looking them up.
      const index: number = count < names.length &&
          json.tryLiteral(quoted[count])
        ? count
        : readName(json);
      const name: string = names[index];
      try {
        if (value[name] !== undefined) throw new Fault("the field is repeated");
        if (!json.tryMark(Mark.colon)) throw json.unexpected('":"');
        value[name] = forms[index].read(json);
      } catch (error) {
        throw within(error, name);
      }
      count++;
    } while (json.hasMore(Mark.closeObject));
    return count;
  }

  return {
    read(json: Scanner): Fields {
      if (!json.tryMark(Mark.openObject)) throw json.unexpected("an object");
      const value: Fields = { ...blank };
      const isEmpty: boolean = json.tryMark(Mark.closeObject);
      if (!isEmpty && readFields(json, value) === names.length) return value;
      throw within(
        new Fault("the field is missing"),
        names.find((name) => value[name] === undefined)!,
      );
    },
    format(value: Fields): string {
      let text: string = "{";
      for (let index: number = 0; index < names.length; index++) {
        if (index > 0) text += ",";
        text += `${quoted[index]}:${forms[index].format(value[names[index]])}`;
      }
      return text + "}";
    },
  };
}

/** Puts a value's text aside, to be read once its type is known. */
const deferredForm: JsonForm<string> = {
  read(json: Scanner): string {
    const start: number = json.at;
    json.skipValue();
    return json.text.slice(start, json.at);
  },
  format: String,
};

/** `{ "case": ..., "value": ... }`, of which the value may come first. */
export function unionForm(cases: Named): JsonForm<Fields> {
  const forms: Map<unknown, JsonForm> = new Map(cases);
  const names: string[] = cases.map(([name]) => name);
  const caseForm: JsonForm<string> = {
    read(json: Scanner): string {
      const name: string = json.string("the name of a case");
      if (!forms.has(name)) throw unknownName(name, names);
      return name;
    },
    format: JSON.stringify,
  };
  const outline: JsonForm<Fields> = structForm([
    ["case", caseForm],
    ["value", deferredForm],
  ]);
  return {
    read(json: Scanner): Fields {
      const variant: Fields = outline.read(json);
      const rest: Scanner = new Scanner(variant.value as string);
      try {
        variant.value = forms.get(variant.case)!.read(rest);
        if (!rest.isAtLineEnd()) throw rest.unexpected('"," or "}"');
      } catch (error) {
        throw within(error, "value");
      }
      return variant;
    },
    format: (variant: Fields): string =>
      outline.format({
        case: variant.case,
        value: forms.get(variant.case)!.format(variant.value),
      }),
  };
}
