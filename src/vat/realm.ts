/**
 * Type tests that also hold for values of another realm, where `instanceof`
 * fails. Under Jest, all that Node itself makes is of another realm.
 */

/** The name of an object's built-in type, such as "Map". */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isError(value: unknown): value is Error {
  if (value instanceof Error) return true;
  const tag: string = tagOf(value);
  return tag === "Error" || tag === "DOMException";
}

export function isMap(value: object): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === "Map";
}

export function isSet(value: object): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === "Set";
}

/** Whether an object has no class. */
export function isPlainObject(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether `value` is an `ArrayBuffer` that has been transferred away. */
export function isDetached(value: object): boolean {
  if (tagOf(value) !== "ArrayBuffer") return false;
  // Node 20 has no `detached` property, but refuses to view such a buffer.
  try {
    new Uint8Array(value as ArrayBuffer);
    return false;
  } catch {
    return true;
  }
}
