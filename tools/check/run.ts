// Runs Deno commands, a few at a time.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import { ROOT } from "../npm/sources.js";

/** How a command ended. */
export interface Outcome {
  readonly command: string;
  readonly passed: boolean;
  readonly seconds: number;
  /** Both of its streams. */
  readonly output: string;
}

/** A command that hangs must not keep the others' results from being shown. */
const TIMEOUT_MINUTES = 30;

/** Runs commands in the order of their arrival, and keeps logs in a folder. */
export class Runner {
  readonly #folder: string;
  readonly #waiting: (() => void)[] = [];
  /** One more than the cores, as tests also wait for timers and servers. */
  #freeSlots = availableParallelism() + 1;
  #started = 0;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Runs `deno` with `args` and more variables, once a slot is free. */
  async run(
    args: readonly string[],
    variables: () => Promise<Record<string, string>>,
  ): Promise<Outcome> {
    const command = `deno ${args.join(" ")}`;
    if (this.#freeSlots-- <= 0) {
      await new Promise<void>((start) => this.#waiting.push(start));
    }
    try {
      return { command, ...await this.#spawn(args, await variables()) };
    } catch (error) {
      return { command, passed: false, seconds: 0, output: String(error) };
    } finally {
      this.#freeSlots++;
      this.#waiting.shift()?.();
    }
  }

  async #spawn(
    args: readonly string[],
    variables: Record<string, string>,
  ): Promise<Omit<Outcome, "command">> {
    // A pipe would stay open for as long as any process that a test left behind.
    const path = join(this.#folder, `${++this.#started}.log`);
    const log = fs.openSync(path, "a");
    const start = performance.now();
    const child = spawn(process.execPath, args, {
      cwd: ROOT,
      env: { ...process.env, ...variables },
      stdio: ["ignore", log, log],
      timeout: TIMEOUT_MINUTES * 60_000,
    });
    const [status] = await once(child, "exit").finally(() => fs.closeSync(log));
    const output = stripVTControlCharacters(fs.readFileSync(path, "utf8"));
    return {
      passed: status === 0,
      seconds: (performance.now() - start) / 1000,
      output: child.killed
        ? `${output}\nStopped after ${TIMEOUT_MINUTES} minutes`
        : output,
    };
  }
}
