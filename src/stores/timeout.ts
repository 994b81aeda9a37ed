import { describe } from "../wire/fault.ts";

const DEFAULT_TIMEOUT_MS = 10_000;
/** A timer takes any longer delay for 1 ms. */
const MAX_TIMEOUT_MS = 0x7fffffff;

/** The option `timeout` of the store `name`, in milliseconds, or its default. */
export function checkTimeout(
  name: string,
  timeout: number = DEFAULT_TIMEOUT_MS,
): number {
  if (Number.isInteger(timeout) && timeout > 0 && timeout <= MAX_TIMEOUT_MS) {
    return timeout;
  }
  throw new RangeError(
    `Cannot use ${name}: expected 1 to ${MAX_TIMEOUT_MS} milliseconds as timeout, got ${
      describe(timeout)
    }`,
  );
}

/** The error of a call that got no answer, and that changed nothing. */
export function timeoutError(name: string, ms: number, cause?: unknown): Error {
  const message = `Cannot reach ${name}: no answer came within ${ms} ms`;
  const error = new Error(message, cause === undefined ? {} : { cause });
  error.name = "TimeoutError";
  return error;
}

/** Settles as `call` does, or rejects after `ms`. The call itself goes on. */
export function withTimeout<T>(
  call: Promise<T>,
  ms: number,
  makeError: () => Error,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(makeError()), ms);
    call.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
