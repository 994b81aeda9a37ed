import fs from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileError } from "../../codegen/files.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const REMOVAL_TRIES = 5;

/** Ends with the status that a shell gives a process killed by `signal`. */
function exitOn(signal: (typeof SIGNALS)[number]): () => void {
  return () => process.exit(128 + constants.signals[signal]);
}

/**
 * A private temporary folder, made on first use. It goes when it is removed,
 * when the process exits, and on Ctrl-C.
 */
export class ScratchFolder {
  readonly #listeners: [event: string, listener: () => void][] = [
    ["exit", () => this.remove()],
    ...SIGNALS.map((signal): [string, () => void] => [signal, exitOn(signal)]),
  ];
  #path: string | undefined;

  /** The folder's path. */
  get path(): string {
    if (this.#path !== undefined) return this.#path;
    // Listening comes first, so that at no moment could a signal strand it.
    for (const listener of this.#listeners) process.on(...listener);
    try {
      return this.#path = fs.mkdtempSync(join(tmpdir(), "ordkey-sort-"));
    } catch (error) {
      throw fileError("make a temporary folder in", tmpdir(), error);
    }
  }

  /** Deletes the folder with all that it holds. */
  remove(): void {
    for (let tries: number = 1; this.#path !== undefined; tries++) {
      try {
        fs.rmSync(this.#path, { recursive: true, force: true });
        this.#path = undefined;
      } catch (error) {
        // A spill that is under way may have added its file meanwhile.
        if (tries === REMOVAL_TRIES) {
          throw fileError("remove", this.#path!, error);
        }
      }
    }
    for (const listener of this.#listeners) process.off(...listener);
  }
}
