// Standard output and standard error.

import process from "node:process";
import { fileError } from "../codegen/files.ts";

/** Nobody reads the output any more. The frame ends quietly, with status 0. */
export class ClosedPipe extends Error {
  override readonly name: string = "ClosedPipe";
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

/** A way to set text off. */
export type Style = keyof typeof STYLES;

/** One of the two streams. */
export interface Output {
  /** Writes `text`, and waits until it is taken. Throws {@linkcode ClosedPipe}. */
  write(text: string | Uint8Array): Promise<void>;
  /** `text` in `style` on a terminal without `NO_COLOR`; elsewhere, as it is. */
  paint(style: Style, text: string): string;
}

function ignore(): void {}

function output(name: "stdout" | "stderr"): Output {
  return {
    async write(text) {
      const stream = process[name];
      // A failure reaches the callback, and would also crash as an unheard event.
      if (!stream.listeners("error").includes(ignore)) {
        stream.on("error", ignore);
      }
      try {
        await new Promise<void>((resolve, reject) =>
          stream.write(text, (error) => error ? reject(error) : resolve())
        );
      } catch (error) {
        // A failure to complain must not change the exit status.
        if (name === "stderr") return;
        const { code, name: kind } = error as Error & { code?: string };
        const closed = kind === "BrokenPipe" || code === "EPIPE" ||
          code === "ECONNRESET" || code === "ERR_STREAM_DESTROYED";
        throw closed
          ? new ClosedPipe()
          : fileError("write", "the output", error);
      }
    },
    paint(style, text) {
      const colored = process[name].isTTY && !process.env.NO_COLOR &&
        process.env.TERM !== "dumb";
      return colored ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
    },
  };
}

/** Standard output: results only. */
export const stdout: Output = output("stdout");
/** Standard error: messages. */
export const stderr: Output = output("stderr");
