import { type Codec, valueInfoOf } from "../../src/encoding/codec.ts";
import { dateForm } from "./date_form.ts";
import type { Conventions, Form } from "./form.ts";
import { listForm } from "./list_forms.ts";
import { momentSpelling } from "./moment_spelling.ts";
import {
  bigintForm,
  decimalForm,
  floatForm,
  integerForm,
} from "./number_forms.ts";
import {
  booleanForm,
  bytesForm,
  nullableForm,
  stringForm,
  textForm,
  wordForm,
} from "./scalar_forms.ts";
import { isoDateTime, isoTime } from "./time_spellings.ts";
import { zonedForm } from "./zoned_form.ts";

function accepts(codec: Codec<unknown>, text: string): boolean {
  try {
    codec.write(new Uint8Array(), 0, text);
    return true;
  } catch {
    return false;
  }
}

function valueForm(codec: Codec<unknown>, conventions: Conventions): Form {
  const info: Partial<Codec<unknown>> = valueInfoOf(codec);
  if (info.element) {
    const element: Form = builtinForm(info.element, conventions);
    return listForm(() => element);
  }
  switch (info.fingerprint) {
    case "float":
    case "double":
      return floatForm(info.fingerprint, conventions);
    case "decimal":
      return decimalForm(conventions);
  }
  switch (info.valueType) {
    case "boolean":
      return booleanForm;
    case "number":
      return integerForm(conventions);
    case "bigint":
      return bigintForm(conventions);
    case "string":
      return accepts(codec, " ")
        ? { ...stringForm, hasEmpty: accepts(codec, "") }
        : wordForm;
    case "Uint8Array":
      return bytesForm(codec);
    case "Date":
      return dateForm(conventions);
    case "Temporal.Instant":
      return textForm(codec, String, momentSpelling(conventions));
    case "Temporal.ZonedDateTime":
      return zonedForm(codec, conventions);
    case "Temporal.PlainDate":
    case "Temporal.PlainDateTime":
      return textForm(codec, String, (it) => isoDateTime(it, conventions));
    case "Temporal.PlainTime":
      return textForm(codec, String, (it) => isoTime(it.trim()));
  }
  const isTemporal: boolean = !!info.valueType?.startsWith("Temporal.");
  return textForm(codec, isTemporal ? String : codec.format);
}

/** The form of a built-in type, which follows from the kind of its values. */
export function builtinForm(
  codec: Codec<unknown>,
  conventions: Conventions,
): Form {
  const form: Form = valueForm(codec, conventions);
  return codec.supportsNull ? nullableForm(form) : form;
}
