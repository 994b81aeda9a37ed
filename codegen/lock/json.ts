// Strict reading of a lock's JSON. What is not understood would be lost when
// the file is next written, so it counts as damage.

import { printable, quote } from "../spec/wording.ts";

/** The lock cannot be trusted. The message is the cause alone. */
export class CorruptLockError extends Error {
  override readonly name: string = "CorruptLockError";
}

/** A JSON object. */
export type Fields = Readonly<Record<string, unknown>>;

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}]/g;

/** `JSON.parse` keeps the last of two equal keys, as a bad merge may leave them. */
function checkKeysDiffer(text: string): void {
  const open: Set<string>[] = [];
  for (const [token, colon] of text.matchAll(TOKEN)) {
    if (token === "{") open.push(new Set());
    if (token === "}") open.pop();
    if (!colon) continue;
    const key = JSON.parse(token.slice(0, -colon.length));
    const keys = open.at(-1)!;
    if (keys.has(key)) {
      throw new CorruptLockError(`it has the key ${quote(key)} twice`);
    }
    keys.add(key);
  }
}

/** Parses JSON that has no duplicate key. */
export function parseJson(text: string): unknown {
  if (text.trim() === "") throw new CorruptLockError("it is empty");
  const conflict = text.split("\n").findIndex((line) => /^<{7}/.test(line));
  if (conflict >= 0) {
    throw new CorruptLockError(
      `it has a merge conflict on line ${conflict + 1}`,
    );
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new CorruptLockError(
      `it is not JSON (${printable((error as Error).message)})`,
    );
  }
  checkKeysDiffer(text);
  return value;
}

/** The damage of finding something other than what is `wanted` at `place`. */
export function wrong(place: string, wanted: string): CorruptLockError {
  return new CorruptLockError(`${place} must be ${wanted}`);
}

/** `value`, if it is an object with no keys but `keys`. */
export function asObject(
  value: unknown,
  place: string,
  keys?: readonly string[],
): Fields {
  if (typeof value !== "object" || !value || Array.isArray(value)) {
    throw wrong(place, "an object");
  }
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new CorruptLockError(
      `${place} has the unknown key ${quote(unknown)}`,
    );
  }
  return value as Fields;
}

/** `value`, if it is a text that is not empty. */
export function asText(value: unknown, place: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw wrong(place, "a text");
}

/** Reads a list of objects with `keys`. No two share a value of `unique`. */
export function asList<T>(
  value: unknown,
  place: string,
  keys: readonly string[],
  read: (item: Fields, place: string) => T,
  unique: readonly string[] = ["name", "number"],
): T[] {
  if (!Array.isArray(value) || value.length === 0) {
    throw wrong(place, "a list that is not empty");
  }
  const seen = new Set<unknown>();
  return value.map((each, index) => {
    const itemPlace = `${place}[${index}]`;
    const item = asObject(each, itemPlace, keys);
    const result = read(item, itemPlace);
    for (const key of unique.filter((key) => key in item)) {
      if (seen.has(item[key])) throw wrong(`${itemPlace}.${key}`, "unique");
      seen.add(item[key]);
    }
    return result;
  });
}
