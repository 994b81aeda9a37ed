import process from "node:process";
import { printable } from "../codegen/spec/wording.ts";
import { stderr } from "./output.ts";

const INTERVAL_MS = 100;

/** One line on standard error that is drawn anew, if that is a terminal. */
export class Progress {
  #isOn: boolean = !!process.stderr.isTTY && process.env.TERM !== "dumb";
  #width: number = 0;
  #drawnAt: number = -Infinity;

  /** Shows `text`, unless the last was shown a moment ago. */
  show(text: string): void {
    if (!this.#isOn || performance.now() - this.#drawnAt < INTERVAL_MS) return;
    this.#drawnAt = performance.now();
    this.#width = Math.max(this.#width, text.length);
    draw(printable(text).padEnd(this.#width));
  }

  /** Wipes the line, and shows no more. */
  async end(): Promise<void> {
    const isDrawn: boolean = this.#isOn && this.#width > 0;
    this.#isOn = false;
    if (isDrawn) await draw(`${" ".repeat(this.#width)}\r`);
  }
}

/** As bytes, since a carriage return in a message would be made visible. */
function draw(line: string): Promise<void> {
  return stderr.write(new TextEncoder().encode(`\r${line}`));
}
