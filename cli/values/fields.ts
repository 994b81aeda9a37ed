// The fields of a row, and the names that find them in a file.

import { didYouMean, fold, nearest } from "../../codegen/spec/suggest.ts";
import type { Form } from "./form.ts";

/** A field of a struct or of a collection's rows. */
export interface FieldForm {
  readonly name: string;
  /** The first name that it had, which older files have. */
  readonly was?: string;
  readonly form: Form;
  readonly default?: { readonly value: unknown };
  /** A retired field is written only where it holds more than its absence would. */
  readonly retired?: boolean;
}

/** The value of a field that a row leaves out, or undefined if it is required. */
export function absentValue(field: FieldForm): unknown {
  if (field.default) return field.default.value;
  return field.form.isNullable ? null : undefined;
}

/** Finds fields by names in any letter case, with any blanks and underscores. */
export class FieldFinder {
  readonly #names: readonly string[];
  readonly #exact: ReadonlyMap<string, number>;
  /** Undefined for a spelling that two fields share. */
  readonly #loose: Map<string, number | undefined> = new Map();

  constructor(fields: readonly FieldForm[]) {
    this.#names = fields.map(({ name }) => name);
    this.#exact = new Map(this.#names.map((name, index) => [name, index]));
    this.#names.map(fold).forEach((folded, index) =>
      this.#loose.set(folded, this.#loose.has(folded) ? undefined : index)
    );
    fields.forEach(({ was }, index) => {
      if (was && !this.#loose.has(fold(was))) this.#loose.set(fold(was), index);
    });
    this.#loose.delete("");
  }

  /** The index of the field that `name` stands for. */
  find(name: string): number | undefined {
    return this.#exact.get(name) ?? this.#loose.get(fold(name));
  }

  /** The end of a message about a name that stands for no field. */
  advice(name: string): string {
    const guess: string = didYouMean(nearest(name, this.#names));
    return `${guess ? `${guess} To` : "; to"} drop it, pass --ignore-extra`;
  }
}
