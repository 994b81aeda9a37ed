import type { Codec } from "../../encoding/codec.ts";
import { utf8 } from "../../encoding/runtime.ts";
import { expected, Fault, within } from "../../wire/fault.ts";

/** What a field of the type `json` holds. */
export type Json =
  | null
  | boolean
  | number
  | string
  | Json[]
  | { [name: string]: Json | undefined };

/** Far below the depth at which any runtime's stack ends. */
const MAX_DEPTH = 500;

/** Refuses what `JSON.stringify` would silently turn into something else. */
function checkJson(value: unknown, depth: number): void {
  if (value === null || typeof value === "string") return;
  if (typeof value === "boolean" || Number.isFinite(value)) return;
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) throw expected("a JSON value", value);
  if (depth === MAX_DEPTH) throw new RangeError();
  for (
    const [name, item] of isArray ? value.entries() : Object.entries(value!)
  ) {
    try {
      if (isArray || item !== undefined) checkJson(item, depth + 1);
    } catch (error) {
      throw within(error, name);
    }
  }
}

/** Also true for the plain objects of another realm. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object") return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function stringify(value: Json): string {
  try {
    checkJson(value, 0);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Fault(
      `the value contains itself, or has more than ${MAX_DEPTH} levels`,
    );
  }
  return JSON.stringify(value);
}

function parse(text: string, offset: number): Json {
  try {
    return JSON.parse(text);
  } catch {
    throw expected("JSON text", text, offset);
  }
}

/** The type `json`: the value's JSON text, laid out as `utf8`. */
export function jsonField(): Codec<Json> {
  return {
    fingerprint: "json",
    hasPrefix0x00: true,
    valueType: "json",
    write: (bytes, at, value) => utf8.write(bytes, at, stringify(value)),
    read(input) {
      const start = input.at;
      return parse(utf8.read(input), start);
    },
    skip: utf8.skip,
    compare: (a, b) => utf8.compare(stringify(a), stringify(b)),
    format: stringify,
    parse: (text) => parse(text, 0)!,
  };
}
