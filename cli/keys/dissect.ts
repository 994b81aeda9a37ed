// Finds which bytes of a key belong to which field.

import { typeCodec } from "../../codegen/codecs.ts";
import type { Body, Entry, Type } from "../../codegen/layout.ts";
import { typeText } from "../../codegen/type_text.ts";
import { prefixBytes } from "../../src/encoding/layouts/mod.ts";
import { Fault } from "../../src/wire/fault.ts";
import type { Input } from "../../src/wire/input.ts";
import { readArrayEnd, readNull, readPrefix } from "../../src/wire/markers.ts";
import { readVaruint } from "../../src/wire/varuint.ts";
import { typeForm } from "../values/type_form.ts";
import type { KeyKind } from "./directory.ts";

/** Some bytes of a key, and what they say. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  /** As `sizes[0]`; empty for the whole value. */
  readonly path: string;
  /** The field's type as the spec writes it, or the job of these bytes. */
  readonly type: string;
  /** As JSON, or a remark in parentheses. */
  readonly value: string;
}

/** The field or the element that is being read. */
type Place = Pick<Piece, "path" | "type">;

/** Reads a part of a key. It yields the reading of each part within, which keeps the call stack flat. */
type Reading = Iterable<Reading>;

/** The path of a field or an element of what `path` names. */
export function pathTo(path: string, step: string | number): string {
  if (typeof step === "number") return `${path}[${step}]`;
  return path === "" ? step : `${path}.${step}`;
}

class Dissection {
  readonly pieces: Piece[] = [];
  readonly #input: Input;

  constructor(bytes: Uint8Array) {
    this.#input = { bytes, at: 0, end: bytes.length, flip: 0 };
  }

  /** Reads a whole key, or a part of one. */
  field(type: Type, path: string): Reading {
    return this.#type(type, { path, type: typeText(type) });
  }

  /** Makes a piece of the bytes read since the last one, if there are any. */
  #note({ path, type }: Place, value: string): void {
    const start: number = this.pieces.at(-1)?.end ?? 0;
    const end: number = this.#input.at;
    if (end > start) this.pieces.push({ path, type, start, end, value });
  }

  *#type(type: Type, place: Place): Reading {
    const input: Input = this.#input;
    const { layout, read } = typeCodec(type);
    const isMarked: boolean = !!layout && "marked" in layout && layout.marked;
    switch (type.kind) {
      case "builtin":
        return this.#note(place, typeForm(type).format(read(input)));
      case "entry": {
        const { prefix, body, tag } = type.entry as KeyKind;
        if (prefix !== undefined) {
          readPrefix(input, prefixBytes(prefix));
          this.#note({ ...place, type: "prefix" }, JSON.stringify(prefix));
        }
        if (tag) {
          readPrefix(input, tag.bytes);
          this.#note({ ...place, type: "tag" }, tag.label);
        }
        return yield this.#body(body, place);
      }
      case "nullable":
        if (readNull(input, isMarked)) return this.#note(place, "null");
        this.#note(place, "(not null)");
        return yield this.#type(type.inner, place);
      case "array":
        for (let index: number = 0; !readArrayEnd(input, isMarked); index++) {
          this.#note(place, "(an element follows)");
          yield this.field(type.inner, pathTo(place.path, index));
        }
        return this.#note(place, "(end)");
      case "descending":
        input.flip ^= 0xff;
        yield this.#type(type.inner, place);
        input.flip ^= 0xff;
    }
  }

  *#body(body: Body, place: Place): Reading {
    const { path } = place;
    if (body.kind === "type") return yield this.#type(body.type, place);
    if (body.kind === "struct") {
      for (const { name, type } of body.fields) {
        yield this.field(type, pathTo(path, name));
      }
    } else if (body.kind === "tuple") {
      for (const [index, { type }] of body.parts.entries()) {
        yield this.field(type, pathTo(path, index));
      }
    } else {
      const number: number = readVaruint(this.#input);
      if (body.kind === "enum") {
        const chosen = body.cases.find((each) => each.number === number);
        return this.#case(chosen, place);
      }
      const chosen = body.cases[number];
      this.#case(chosen, { ...place, path: pathTo(path, "case") });
      yield this.field(chosen.type, pathTo(path, "value"));
    }
  }

  #case(chosen: { name: string } | undefined, place: Place): void {
    if (!chosen) throw new Fault("no case has this number");
    this.#note(place, JSON.stringify(chosen.name));
  }
}

/** The pieces of `key`, as far as they can be told apart. Ranges go unchecked. */
export function dissect(entry: Entry, key: Uint8Array): Piece[] {
  const dissection: Dissection = new Dissection(key);
  const open: Iterator<Reading>[] = [
    dissection.field({ kind: "entry", entry }, "")[Symbol.iterator](),
  ];
  try {
    while (open.length > 0) {
      const { done, value } = open.at(-1)!.next();
      if (done) open.pop();
      else open.push(value[Symbol.iterator]());
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return dissection.pieces;
}
