import process from "node:process";
import { stderr } from "../output.ts";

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
    stderr.write(`\r${text.padEnd(this.#width)}`);
  }

  /** Wipes the line, and shows no more. */
  async end(): Promise<void> {
    const isDrawn: boolean = this.#isOn && this.#width > 0;
    this.#isOn = false;
    if (isDrawn) await stderr.write(`\r${" ".repeat(this.#width)}\r`);
  }
}
