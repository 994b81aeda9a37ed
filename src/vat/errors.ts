/**
 * Rejects an event that a vat will never finish: the vat was stopped or
 * terminated, or its worker died. If an error killed the worker, it is the
 * `cause`.
 */
export class VatStoppedError extends Error {
  /** The name of this class. */
  override name: string = "VatStoppedError";
}

/** Refuses an option that is not a count of at least one. */
export function checkCount(action: string, name: string, count: number): void {
  if (Number.isInteger(count) && count >= 1) return;
  throw new RangeError(
    `Cannot ${action}: ${name} must be a positive integer, got ${show(count)}`,
  );
}

/** Refuses anything but a function. */
export function checkFunction(action: string, value: unknown): void {
  if (typeof value === "function") return;
  throw new TypeError(
    `Cannot ${action}: expected a function, got ${show(value)}`,
  );
}

/** Names a wrong argument, for a message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Object(value) === value
    ? Object.prototype.toString.call(value)
    : String(value);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : show(thrown);
}
