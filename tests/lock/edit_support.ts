import { specErrorOf } from "../spec/support.ts";
import { relock } from "./support.ts";

/** What the lock says against the spec `text`; empty if it accepts it. */
export function refusalsOfText(lock, text, accepted) {
  return specErrorOf(() => relock(lock, text, accepted))?.diagnostics
    .map(({ message }) => message.replace(" would break stored keys", "")) ??
    [];
}
