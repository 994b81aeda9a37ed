// Standard output and standard error.

import process from "node:process";
import { fileError } from "../codegen/files.ts";
import { printable } from "../codegen/spec/wording.ts";
import { withoutSecrets } from "./secrets.ts";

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

/** Stands for the escapes that `paint` adds to a message. No user's text has it. */
const OWN_ESCAPE = `\0${Math.random()}\0`;

/** A message may hold any name of a file or a column. Only our own escapes act. */
function inert(message: string): string {
  return message.split(OWN_ESCAPE)
    .map((part) => part.split("\n").map(printable).join("\n")).join("\x1b");
}

function output(name: "stdout" | "stderr"): Output {
  return {
    async write(text) {
      const stream = process[name];
      if (name === "stderr" && typeof text === "string") {
        text = inert(withoutSecrets(text));
      }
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
      const escape = name === "stderr" ? OWN_ESCAPE : "\x1b";
      return colored ? `${escape}[${STYLES[style]}m${text}${escape}[0m` : text;
    },
  };
}

/** Standard output: results only. */
export const stdout: Output = output("stdout");
/** Standard error: messages. */
export const stderr: Output = output("stderr");
