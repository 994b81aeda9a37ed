// Text → lock. Its layouts are those of a checked spec, less the docs.

import { MAX_VARUINT } from "../../src/wire/varuint.ts";
import { entryCodec } from "../codecs.ts";
import type { Alias, Body, Entry, KeyField, Member, Type } from "../layout.ts";
import { JSON_TYPE } from "../rows.ts";
import { parseBound, parseConverter } from "../spec/alias.ts";
import { isUrn } from "../spec/identity.ts";
import { MAX_ENTRY_DEPTH } from "../spec/limits.ts";
import { printable, quote } from "../spec/wording.ts";
import { numericOf } from "../type_text.ts";
import { VOCABULARY } from "../vocabulary.ts";
import {
  asList,
  asObject,
  asText,
  CorruptLockError,
  type Fields,
  wrong,
} from "./json.ts";
import type { Lock, Locked, LockedIndex } from "./lock.ts";

const KINDS = ["struct", "tuple", "enum", "union", "type"] as const;
const HEADING_KEYS = ["name", "removed", "prefix"];
const ALIAS_KEYS = ["type", "min", "max", "convert"];
const MEMBER_KEYS = ["name", "was", "type"];
const TYPE = /^(?:<([^<>]+)>|([^\s?<>[\]]+))((?:\?|\[\]){0,600})( desc)?$/;
/** Removed entries can sit on top of a chain that has since grown. */
const MAX_DEPTH = 4 * MAX_ENTRY_DEPTH;

function asUint(value: unknown, place: string): number {
  const number = Number.isInteger(value) ? value as number : -1;
  if (number >= 0 && number <= MAX_VARUINT) return number;
  throw wrong(place, `an integer from 0 to ${MAX_VARUINT}`);
}

function asBound(
  value: unknown,
  place: string,
  type: Type,
): number | bigint | undefined {
  if (value === undefined) return undefined;
  const numeric = numericOf(type);
  const text = asText(value, place);
  const bound = numeric ? parseBound(text, numeric) : NaN;
  if (typeof bound === "bigint" || Number.isFinite(bound)) return bound;
  throw wrong(place, "a number of the entry's type");
}

function asFlag(value: unknown, place: string): boolean {
  if (value === undefined || value === true) return value === true;
  throw wrong(place, "true");
}

function asHex(value: unknown, place: string): string {
  if (/^(?:[\da-f]{2})+$/.test(asText(value, place))) return value as string;
  throw wrong(place, "bytes in hexadecimal");
}

function asNames(item: Fields, place: string): Pick<Member, "name" | "was"> {
  const name = asText(item.name, `${place}.name`);
  if (item.was === undefined) return { name };
  return { name, was: asText(item.was, `${place}.was`) };
}

function asHeading(id: string, json: Fields): Locked {
  return {
    id,
    name: printable(asText(json.name, `${id}.name`)),
    removed: asFlag(json.removed, `${id}.removed`),
    prefix: json.prefix === undefined || typeof json.prefix === "string"
      ? json.prefix
      : asUint(json.prefix, `${id}.prefix`),
  };
}

function asKey(value: unknown, owner: string, fieldCount: number): KeyField[] {
  return asText(value, `${owner}.key`).split(", ").map((text) => {
    const [, digits, desc] = /^(\d+)( desc)?$/.exec(text) ?? [];
    const place = Number(digits);
    if (!(place < fieldCount)) throw wrong(`${owner}.key`, "a list of places");
    return { place, descending: !!desc, each: false, lower: false };
  });
}

function asIndexes(value: unknown, place: string): LockedIndex[] {
  if (value === undefined) return [];
  const read = (item: Fields, at: string): LockedIndex => ({
    name: asText(item.name, `${at}.name`),
    tag: asHex(item.tag, `${at}.tag`),
    definition: asText(item.definition, `${at}.definition`),
  });
  return asList(value, place, ["name", "tag", "definition"], read, ["tag"]);
}

class LockReader {
  readonly #encodings: Fields;
  readonly #read = new Map<string, Locked>();
  readonly #open = new Set<string>();

  constructor(encodings: Fields) {
    this.#encodings = encodings;
  }

  locked(id: string): Locked {
    let locked = this.#read.get(id);
    if (locked) return locked;
    if (!isUrn(id)) throw wrong(`the id ${quote(id)}`, "a URN");
    if (this.#open.has(id)) throw new CorruptLockError(`${id} contains itself`);
    if (this.#open.size > MAX_DEPTH) {
      throw new CorruptLockError(`${id} nests too deeply`);
    }
    this.#open.add(id);
    locked = this.#entry(id, asObject(this.#encodings[id], id));
    this.#open.delete(id);
    this.#read.set(id, locked);
    return locked;
  }

  collection(id: string, value: unknown): Locked {
    if (!isUrn(id)) throw wrong(`the id ${quote(id)}`, "a URN");
    const keys = [...HEADING_KEYS, "fields", "key", "indexes"];
    const json = asObject(value, id, keys);
    const fieldKeys = [...MEMBER_KEYS, "default", "added"];
    const fields = asList(json.fields, `${id}.fields`, fieldKeys, (it, at) => ({
      ...this.#member(it, at),
      default: "default" in it ? asHex(it.default, `${at}.default`) : undefined,
      added: asFlag(it.added, `${at}.added`),
    }));
    const key = asKey(json.key, id, fields.length);
    const indexes = asIndexes(json.indexes, `${id}.indexes`);
    return { ...asHeading(id, json), rows: { fields, key, indexes } };
  }

  #member(item: Fields, place: string): Member {
    return { ...asNames(item, place), type: this.#type(item, place) };
  }

  #entry(id: string, json: Fields): Locked {
    const kind = KINDS.find((key) => key in json);
    const bodyKeys = kind === "type" ? ALIAS_KEYS : kind ? [kind] : [];
    asObject(json, id, [...HEADING_KEYS, ...bodyKeys]);
    const { name, prefix, removed } = asHeading(id, json);
    if (!kind) {
      if (removed) return { id, name, prefix, removed };
      throw new CorruptLockError(`${id} has no layout`);
    }
    const body = kind === "type"
      ? this.#alias(json, id)
      : this.#composite(kind, json[kind], `${id}.${kind}`);
    const codec = entryCodec({ name, prefix, body });
    const entry = { id, name, prefix, body, codec };
    return { id, name, prefix, removed, entry };
  }

  #composite(
    kind: Exclude<Body["kind"], "type">,
    list: unknown,
    place: string,
  ): Body {
    const members = (): Member[] =>
      asList(list, place, MEMBER_KEYS, (item, at) => this.#member(item, at));
    switch (kind) {
      case "struct":
        return { kind, fields: members() };
      case "union":
        return { kind, cases: members() };
      case "tuple":
        return {
          kind,
          parts: asList(list, place, ["type"], (item, at) => ({
            type: this.#type(item, at),
          })),
        };
      case "enum":
        return {
          kind,
          cases: asList(list, place, ["name", "was", "number"], (item, at) => ({
            ...asNames(item, at),
            number: asUint(item.number, `${at}.number`),
          })),
        };
    }
  }

  #alias(json: Fields, id: string): Alias {
    const type = this.#type(json, id);
    const convert = json.convert === undefined
      ? undefined
      : parseConverter(asText(json.convert, `${id}.convert`));
    if (json.convert && !convert) throw wrong(`${id}.convert`, "a module");
    const min = asBound(json.min, `${id}.min`, type);
    const max = asBound(json.max, `${id}.max`, type);
    return { kind: "type", type, min, max, convert };
  }

  #type(json: Fields, owner: string): Type {
    const place = `${owner}.type`;
    const text = asText(json.type, place);
    const match = TYPE.exec(text);
    if (!match) throw wrong(place, "a type expression");
    const [, id, word, suffixes, descending] = match;
    const modifiers = [...suffixes.match(/\?|\[\]/g) ?? []];
    let name = word;
    // As in a spec, a URN takes the `[]` that follow it.
    while (!id && modifiers[0] === "[]" && VOCABULARY.lookup(`${name}[]`)) {
      name += modifiers.shift();
    }
    let type: Type | undefined = id
      ? { kind: "entry", entry: this.#used(id, place) }
      : name === JSON_TYPE.name
      ? JSON_TYPE
      : VOCABULARY.lookup(name);
    if (!type) {
      throw new CorruptLockError(`${place} is the unknown type ${quote(text)}`);
    }
    for (const modifier of modifiers) {
      type = { kind: modifier === "?" ? "nullable" : "array", inner: type };
    }
    return descending ? { kind: "descending", inner: type } : type;
  }

  #used(id: string, place: string): Entry {
    const entry = Object.hasOwn(this.#encodings, id) && this.locked(id).entry;
    if (entry) return entry;
    throw new CorruptLockError(
      `${place} uses ${quote(id)}, whose layout is missing`,
    );
  }
}

/** Reads the JSON of a lock of any known version. Throws a {@linkcode CorruptLockError}. */
export function parseLock(json: Fields): Lock {
  asObject(json, "the file", ["version", "encodings", "collections"]);
  const encodings = asObject(json.encodings, '"encodings"');
  const reader = new LockReader(encodings);
  const lock = new Map(
    Object.keys(encodings).map((id) => [id, reader.locked(id)]),
  );
  const { collections = {} } = json;
  for (
    const [id, it] of Object.entries(asObject(collections, '"collections"'))
  ) {
    if (lock.has(id)) throw new CorruptLockError(`it has ${quote(id)} twice`);
    lock.set(id, reader.collection(id, it));
  }
  if (lock.size === 0) throw new CorruptLockError('"encodings" is empty');
  return lock;
}
