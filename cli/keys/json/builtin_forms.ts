import { type Codec, valueInfoOf } from "../../../src/encoding/codec.ts";
import { dateForm } from "./date_form.ts";
import type { JsonForm } from "./form.ts";
import { listForm } from "./list_forms.ts";
import { instantForm, zonedForm } from "./moment_forms.ts";
import { bigintForm, floatForm, integerForm } from "./number_forms.ts";
import type { Scanner } from "./scanner.ts";

/** Strings, and the names of an enum's cases. */
export const stringForm: JsonForm<string> = {
  read: (json: Scanner): string => json.string("a string"),
  format: JSON.stringify,
};

/** A bare number keeps the digits that were typed, and so its scale. */
const decimalForm: JsonForm<string> = {
  read: (json: Scanner): string => json.tryNumber() ?? json.string("a decimal"),
  format: JSON.stringify,
};

const booleanForm: JsonForm<boolean> = {
  read(json: Scanner): boolean {
    if (json.tryLiteral("true")) return true;
    if (json.tryLiteral("false")) return false;
    throw json.unexpected("true or false");
  },
  format: String,
};

/** `inner`, or null. */
export function nullableForm(inner: JsonForm): JsonForm {
  return {
    read: (json: Scanner): unknown =>
      json.tryLiteral("null") ? null : inner.read(json),
    format: (value: unknown): string =>
      value === null ? "null" : inner.format(value),
  };
}

/** A JSON string that `codec` parses; by default, its own text form. */
function textForm(
  codec: Codec<unknown>,
  textOf: (value: object) => string = codec.format,
): JsonForm<object> {
  return {
    read: (json: Scanner): object => codec.parse(json.string("a string")),
    format: (value: object): string => JSON.stringify(textOf(value)),
  };
}

function valueForm(codec: Codec<unknown>): JsonForm {
  const traits: Partial<Codec<unknown>> = valueInfoOf(codec);
  if (traits.element) {
    const element: JsonForm = builtinForm(traits.element);
    return listForm(() => element);
  }
  switch (traits.fingerprint) {
    case "float":
      return floatForm("float", Math.fround);
    case "double":
      return floatForm("double", Number);
    case "decimal":
      return decimalForm;
  }
  switch (traits.valueType) {
    case "boolean":
      return booleanForm;
    case "number":
      return integerForm;
    case "bigint":
      return bigintForm;
    case "string":
      return stringForm;
    case "Date":
      return dateForm;
    case "Temporal.Instant":
      return instantForm(codec);
    case "Temporal.ZonedDateTime":
      return zonedForm(codec);
  }
  return traits.valueType?.startsWith("Temporal.")
    ? textForm(codec, String)
    : textForm(codec);
}

/** The form of a built-in type, which follows from the kind of its values. */
export function builtinForm(codec: Codec<unknown>): JsonForm {
  const form: JsonForm = valueForm(codec);
  return codec.supportsNull ? nullableForm(form) : form;
}
