import { isBytes } from "./view.ts";

/** Names an unwanted argument for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    const shown: string = value.length > 40
      ? `${value.slice(0, 40)}...`
      : value;
    return `the string ${JSON.stringify(shown)}`;
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return `an instance of ${value.constructor?.name ?? "Object"}`;
}

/** The error for an argument of the wrong type. */
export function wrongType(
  action: string,
  expected: string,
  found: unknown,
): TypeError {
  return new TypeError(
    `Cannot ${action}: expected ${expected}, got ${describeValue(found)}`,
  );
}

/** Throws unless `text` is a string. */
export function checkString(action: string, text: unknown): void {
  if (typeof text !== "string") throw wrongType(action, "a string", text);
}

/** Throws unless `value` is a function. */
export function checkFunction(action: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(action, "a function", value);
}

/** Refuses a bare value in the place of options, where it would be ignored. */
export function checkOptions(action: string, options: unknown): void {
  if (options === undefined || (typeof options === "object" && options)) return;
  throw wrongType(action, "an object of options", options);
}

/** Whether `value` is an integer from `min` to `max`, both included. */
export function isWithin(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}

/**
 * Throws a `RangeError` unless the argument called `name` is an integer from
 * `min` to `max`.
 */
export function checkWithin(
  action: string,
  name: string,
  value: number,
  min: number,
  max: number = Number.MAX_SAFE_INTEGER,
): void {
  if (isWithin(value, min, max)) return;
  const range: string = max === Number.MAX_SAFE_INTEGER
    ? `${min} up`
    : `${min} to ${max}`;
  throw new RangeError(
    `Cannot ${action}: expected ${name} to be an integer from ${range}, ` +
      `got ${describeValue(value)}`,
  );
}

/**
 * Checks that a span lies between `min` and `max`, and returns its end: `max`
 * without a length.
 */
export function checkSpan(
  action: string,
  offset: number,
  length: number | undefined,
  min: number,
  max: number,
): number {
  checkWithin(action, "offset", offset, min, max);
  if (length === undefined) return max;
  checkWithin(action, "length", length, 0, max - offset);
  return offset + length;
}

/**
 * Views any buffer or view as bytes, without copying. Anything else gives
 * undefined.
 */
export function viewAsBytes(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  const tag: string = Object.prototype.toString.call(value);
  const isBuffer: boolean = tag === "[object ArrayBuffer]" ||
    tag === "[object SharedArrayBuffer]";
  return isBuffer ? new Uint8Array(value as ArrayBufferLike) : undefined;
}

/**
 * Returns the low 8 bits of an integer, so that signed and unsigned bytes both
 * serve.
 */
export function lowByte(action: string, value: number): number {
  if (!Number.isInteger(value)) throw wrongType(action, "an integer", value);
  return value & 0xff;
}

/** Throws unless `size` bytes include `width` bytes at `index`. */
export function checkRead(index: number, width: number, size: number): void {
  if (isWithin(index, 0, size - width)) return;
  throw new RangeError(
    `Cannot read ${width * 8} bits at index ${index}: the size is ${size}`,
  );
}
