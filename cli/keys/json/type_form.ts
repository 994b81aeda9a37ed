import type { Body, Entry, Member, Type } from "../../../codegen/layout.ts";
import { typeCodec } from "../../../codegen/codecs.ts";
import { builtinForm, nullableForm, stringForm } from "./builtin_forms.ts";
import type { JsonForm } from "./form.ts";
import { listForm } from "./list_forms.ts";
import { structForm, unionForm } from "./object_forms.ts";

/** An entry may be used many times over, so each form is built once. */
const built: WeakMap<Entry, JsonForm> = new WeakMap();

/** The JSON form of a type expression's stored values. */
export function typeForm(type: Type): JsonForm {
  switch (type.kind) {
    case "builtin":
      return builtinForm(typeCodec(type));
    case "entry":
      return entryForm(type.entry);
    case "nullable":
      return nullableForm(typeForm(type.inner));
    case "array": {
      const element: JsonForm = typeForm(type.inner);
      return listForm(() => element);
    }
    case "descending":
      return typeForm(type.inner);
  }
}

/** The JSON form of an entry's stored values. */
export function entryForm(entry: Entry): JsonForm {
  if (!built.has(entry)) built.set(entry, bodyForm(entry.body));
  return built.get(entry)!;
}

function memberForms(members: readonly Member[]): [string, JsonForm][] {
  return members.map(({ name, type }) => [name, typeForm(type)]);
}

function bodyForm(body: Body): JsonForm {
  switch (body.kind) {
    case "struct":
      return structForm(memberForms(body.fields));
    case "tuple": {
      const parts: JsonForm[] = body.parts.map(({ type }) => typeForm(type));
      return listForm((index: number) => parts[index]);
    }
    case "enum":
      return stringForm;
    case "union":
      return unionForm(memberForms(body.cases));
    case "type":
      return typeForm(body.type);
  }
}
