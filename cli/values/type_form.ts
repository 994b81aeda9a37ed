import type {
  Body,
  Entry,
  Member,
  RowField,
  Type,
} from "../../codegen/layout.ts";
import { typeCodec } from "../../codegen/codecs.ts";
import { isJson } from "../../codegen/rows.ts";
import { builtinForm } from "./builtin_form.ts";
import type { FieldForm } from "./fields.ts";
import type { Conventions, Form } from "./form.ts";
import { jsonForm } from "./json_form.ts";
import { listForm } from "./list_forms.ts";
import { structForm, unionForm } from "./object_forms.ts";
import { nullableForm, wordForm } from "./scalar_forms.ts";

/** The forms of a spec's stored values, under one set of conventions. */
export class Forms {
  readonly #conventions: Conventions;
  /** An entry may be used many times over, so each form is built once. */
  readonly #built: WeakMap<Entry | Type, Form> = new WeakMap();

  constructor(conventions: Conventions = {}) {
    this.#conventions = conventions;
  }

  /** The form of a type expression. */
  ofType(type: Type): Form {
    if (!this.#built.has(type)) this.#built.set(type, this.#build(type));
    return this.#built.get(type)!;
  }

  #build(type: Type): Form {
    switch (type.kind) {
      case "builtin":
        if (isJson(type)) return jsonForm;
        return builtinForm(typeCodec(type), this.#conventions);
      case "entry":
        return this.ofEntry(type.entry);
      case "nullable":
        return nullableForm(this.ofType(type.inner));
      case "array": {
        const element: Form = this.ofType(type.inner);
        return listForm(() => element);
      }
      case "descending":
        return this.ofType(type.inner);
    }
  }

  /** The form of an entry. */
  ofEntry(entry: Entry): Form {
    if (!this.#built.has(entry)) {
      this.#built.set(entry, this.ofBody(entry.body));
    }
    return this.#built.get(entry)!;
  }

  /** The forms of a struct's or a collection's fields, or of a union's cases. */
  ofMembers(members: readonly Member[]): FieldForm[] {
    return members.map((member: Member & Partial<RowField>) => {
      const form: Form = this.ofType(member.type);
      // A spec keeps a default of `json` as its text.
      const text = isJson(member.type) && member.default?.value as string;
      return {
        ...member,
        form,
        ...text && { default: { value: form.parse(text) } },
      };
    });
  }

  /** The form of what an entry holds. */
  ofBody(body: Body): Form {
    switch (body.kind) {
      case "struct":
        return structForm(this.ofMembers(body.fields), this.#conventions);
      case "tuple": {
        const parts: Form[] = body.parts.map(({ type }) => this.ofType(type));
        return listForm((index: number) => parts[index]);
      }
      case "enum":
        return wordForm;
      case "union":
        return unionForm(this.ofMembers(body.cases), this.#conventions);
      case "type":
        return this.ofType(body.type);
    }
  }
}

const DEFAULT_FORMS: Forms = new Forms();

/** The form of a type expression, where the user has stated no convention. */
export function typeForm(type: Type): Form {
  return DEFAULT_FORMS.ofType(type);
}
