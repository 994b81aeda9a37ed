import { checkString, wrongType } from "../bytes/checks.ts";
import { hostProcess } from "./host.ts";

/** The three ways to end a line. */
export type NewLine = "\n" | "\r\n" | "\r";

/**
 * Line ends, and conversion between them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { NewLine } from "@ordkey/ordkey/binary";
 *
 * assert.equal(NewLine.normalize("a\r\nb\rc\n"), "a\nb\nc\n");
 * assert.equal(NewLine.normalize("a\nb", NewLine.WINDOWS), "a\r\nb");
 * ```
 */
export const NewLine: {
  /** A line feed. */
  readonly UNIX: "\n";
  /** A carriage return and a line feed. */
  readonly WINDOWS: "\r\n";
  /** A carriage return, as on classic Mac OS. */
  readonly MAC: "\r";
  /** The line end of the system that runs this code. */
  readonly LOCAL: NewLine;
  /** Makes every line end the same: by default `UNIX`, on any system. */
  normalize(text: string, newline?: NewLine): string;
} = /* @__PURE__ */ Object.freeze({
  UNIX: "\n",
  WINDOWS: "\r\n",
  MAC: "\r",

  get LOCAL(): NewLine {
    const { navigator } = globalThis as { navigator?: { platform?: string } };
    return /^win/i.test(hostProcess()?.platform ?? navigator?.platform ?? "")
      ? "\r\n"
      : "\n";
  },

  normalize(text: string, newline: NewLine = "\n"): string {
    checkString("normalize line ends", text);
    if (!["\n", "\r\n", "\r"].includes(newline)) {
      throw wrongType(
        "normalize line ends",
        "one of NewLine's constants",
        newline,
      );
    }
    return text.replace(/\r\n?|\n/g, newline);
  },
});
