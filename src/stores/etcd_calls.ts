// How one call is sent to etcd. The client resends a call that failed, unseen,
// and sets no deadline. An interceptor of gRPC sees each attempt, and mends both.

import { unknownOutcome } from "./errors.ts";
import { timeoutError, withTimeout } from "./timeout.ts";

/** Makes a call of the client with these options of gRPC. */
type Call<T> = (options: object) => Promise<T>;

interface Status {
  readonly code: number;
  readonly details: string;
}

interface Listener {
  onReceiveStatus(status: Status): void;
}

interface Attempt {
  start(metadata: unknown, listener: Listener): void;
}

const NAME = "etcd";
/** The client tries four times, and may first have to log in. */
const MAX_ATTEMPTS = 5;
const PAUSE_MS = 250;
/** The client shuns a member for 5 s after three failures. */
const MAX_SHUNNED_MS = 6000;
const DEADLINE_EXCEEDED = 4;
const UNAVAILABLE = 14;
/** The codes of gRPC with which etcd refuses a request before it proposes it. */
const REFUSALS = [3, 5, 7, 8, 9, 16];

function isRefusal({ code, details }: Status): boolean {
  return REFUSALS.includes(code) ||
    (code === UNAVAILABLE && /No connection established/.test(details));
}

function isShunned(error: unknown): boolean {
  return !!(error as { isBrokenCircuitError?: boolean })?.isBrokenCircuitError;
}

/** Makes `call` with a deadline on each attempt, and tells `watch` of each. */
function send<T>(
  call: Call<T>,
  timeout: number,
  watch: { started(): void; ended(status: Status): void },
): Promise<T> {
  const intercept = (options: object, next: (options: object) => Attempt) => {
    watch.started();
    const attempt = next({ ...options, deadline: Date.now() + timeout });
    const start = attempt.start.bind(attempt);
    attempt.start = (metadata, listener) =>
      start(metadata, {
        ...listener,
        onReceiveStatus(status: Status): void {
          watch.ended(status);
          listener.onReceiveStatus(status);
        },
      });
    return attempt;
  };
  const ms = MAX_ATTEMPTS * timeout;
  const sent = call({ interceptors: [intercept] });
  return withTimeout(sent, ms, () => timeoutError(NAME, ms));
}

/** Makes a call that changes nothing, and so may be sent again to another member. */
export async function sendRead<T>(
  call: Call<T>,
  timeout: number,
  waitsIfShunned = false,
): Promise<T> {
  for (let waited = 0;; waited += PAUSE_MS) {
    let code = 0;
    try {
      return await send(call, timeout, {
        started(): void {},
        ended: (status) => code = status.code,
      });
    } catch (error) {
      if (code === DEADLINE_EXCEEDED) throw timeoutError(NAME, timeout, error);
      if (!waitsIfShunned || !isShunned(error) || waited >= MAX_SHUNNED_MS) {
        throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
  }
}

/** Makes a call that changes something. It is sent again only after a sure refusal. */
export async function sendOnce<T>(call: Call<T>, timeout: number): Promise<T> {
  let state: "unsent" | "refused" | "unknown" | "abandoned" = "unsent";
  let cause: unknown;
  try {
    return await send(call, timeout, {
      started(): void {
        if (state === "unknown" || state === "abandoned") {
          throw new Error("The write is not sent again");
        }
        state = "unknown";
      },
      ended(status: Status): void {
        if (isRefusal(status)) state = "refused";
        else cause = new Error(status.details, { cause: status });
      },
    });
  } catch (error) {
    // A client that ignores the interceptor may have sent it.
    const isClosed = /client was (already )?closed/i.test(`${error}`);
    const isUnapplied = state as string === "refused" ||
      (state === "unsent" && (isShunned(error) || isClosed));
    state = "abandoned";
    throw isUnapplied ? error : unknownOutcome(NAME, cause ?? error);
  }
}
