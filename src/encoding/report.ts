// Turns a fault into the error that users see. Anything else passes through.

import { Fault } from "../wire/fault.ts";
import { DecodeError, EncodeError, type ErrorDetails } from "./errors.ts";

function place(name: string, fault: Fault): string {
  const steps = fault.path.map((step) =>
    /^[\p{L}_$][\p{L}\d_$]*$/u.test(`${step}`)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`
  );
  return name + steps.join("");
}

function details(
  { path, message: reason, offset, cause }: Fault,
): ErrorDetails & { offset: number } {
  return { path, reason, offset, ...cause !== undefined && { cause } };
}

/** The error for a value that the encoding `name` refused. */
export function encodeError(name: string, error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  const message = `Cannot encode ${place(name, error)}: ${error.message}`;
  return new EncodeError(message, details(error));
}

/** The error for bytes, or a text, that the encoding `name` refused. */
export function decodeError(
  name: string,
  error: unknown,
  isText?: boolean,
): unknown {
  if (!(error instanceof Fault)) return error;
  const where = place(name, error);
  const action = isText
    ? `parse ${where} at position`
    : `decode ${where} at byte`;
  const message = `Cannot ${action} ${error.offset}: ${error.message}`;
  return new DecodeError(message, details(error));
}
