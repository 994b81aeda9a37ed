import { describeValue } from "../bytes/checks.ts";
import { isError } from "./realm.ts";

/**
 * Rejects an event that a vat will never finish: the vat was stopped or
 * terminated, or its worker died. If an error killed the worker, it is the
 * `cause`.
 *
 * @example
 * ```ts
 * import { aLater, LocalVat, VatStoppedError } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * const vat = new LocalVat();
 * await vat.stop();
 * await assert.rejects(aLater(vat, () => 1), VatStoppedError);
 * ```
 */
export class VatStoppedError extends Error {
  /** The name of this class. */
  override readonly name: string = "VatStoppedError";
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : describeValue(thrown);
}
