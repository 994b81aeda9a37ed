// Finds which bytes of a key belong to which field.

import type { Body, Entry, Type } from "../../codegen/layout.ts";
import { typeFacts, typeText } from "../../codegen/layout_facts.ts";
import { typeCodec } from "../../codegen/reference.ts";
import { enumCodec } from "../../src/encoding/choice_codecs.ts";
import type { FieldPath } from "../../src/encoding/errors.ts";
import { prefixBytes } from "../../src/encoding/facts.ts";
import { Fault } from "../../src/wire/fault.ts";
import type { Input } from "../../src/wire/input.ts";
import { readArrayEnd, readNull, readPrefix } from "../../src/wire/markers.ts";
import { typeForm } from "./json/type_form.ts";

/** Some bytes of a key, and what they say. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly path: FieldPath;
  /** The field's type as the spec writes it, or the job of these bytes. */
  readonly type: string;
  /** As JSON, or a remark in parentheses. */
  readonly value: string;
}

interface Place {
  readonly path: FieldPath;
  /** The type of the field or the element that is being read. */
  readonly type: string;
}

class Dissection {
  readonly pieces: Piece[] = [];
  readonly #input: Input;

  constructor(bytes: Uint8Array) {
    this.#input = { bytes, at: 0, end: bytes.length, flip: 0 };
  }

  /** Reads a whole key, or a part of one. */
  field(type: Type, path: FieldPath): void {
    this.#type(type, { path, type: typeText(type) });
  }

  /** Makes a piece of the bytes read since the last one, if there are any. */
  #note(place: Place, value: string): void {
    const start: number = this.pieces.at(-1)?.end ?? 0;
    const end: number = this.#input.at;
    if (end > start) this.pieces.push({ ...place, start, end, value });
  }

  #type(type: Type, place: Place): void {
    const input: Input = this.#input;
    switch (type.kind) {
      case "builtin":
        return this.#note(
          place,
          typeForm(type).format(typeCodec(type).read(input)),
        );
      case "entry":
        return this.#entry(type.entry, place);
      case "nullable":
        if (readNull(input, !!typeFacts(type.inner).hasPrefix0xff)) {
          return this.#note(place, "null");
        }
        this.#note(place, "(not null)");
        return this.#type(type.inner, place);
      case "array":
        return this.#array(type.inner, place);
      case "descending":
        input.flip ^= 0xff;
        this.#type(type.inner, place);
        input.flip ^= 0xff;
    }
  }

  #array(element: Type, place: Place): void {
    const isMarked: boolean = !!typeFacts(element).hasPrefix0x00;
    for (let index: number = 0; !readArrayEnd(this.#input, isMarked); index++) {
      this.#note(place, "(an element follows)");
      this.field(element, [...place.path, index]);
    }
    this.#note(place, "(end)");
  }

  #entry({ prefix, body }: Entry, place: Place): void {
    if (prefix !== undefined) {
      readPrefix(this.#input, prefixBytes(prefix));
      this.#note({ ...place, type: "prefix" }, JSON.stringify(prefix));
    }
    this.#body(body, place);
  }

  #body(body: Body, place: Place): void {
    const { path } = place;
    switch (body.kind) {
      case "struct":
        return body.fields.forEach(({ name, type }) =>
          this.field(type, [...path, name])
        );
      case "tuple":
        return body.parts.forEach(({ type }, index) =>
          this.field(type, [...path, index])
        );
      case "enum":
        this.#case(body.cases.map(({ name, number }) => [name, number]), place);
        return;
      case "union": {
        const chosen: string = this.#case(
          body.cases.map(({ name }, number) => [name, number]),
          { ...place, path: [...path, "case"] },
        );
        const { type } = body.cases.find(({ name }) => name === chosen)!;
        return this.field(type, [...path, "value"]);
      }
      case "type":
        return this.#type(body.type, place);
    }
  }

  #case(cases: [string, number][], place: Place): string {
    const name: string = enumCodec(cases).read(this.#input);
    this.#note(place, JSON.stringify(name));
    return name;
  }
}

/** The pieces of `key`, as far as they can be told apart. Ranges go unchecked. */
export function dissect(entry: Entry, key: Uint8Array): Piece[] {
  const dissection: Dissection = new Dissection(key);
  try {
    dissection.field({ kind: "entry", entry }, []);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return dissection.pieces;
}
