// What a command of `ordkey` is. The frame parses its arguments, prints its
// help, and turns what it throws into a message and an exit status.

/** An option, written `--name` or `--name VALUE`. */
export interface Flag {
  readonly name: string;
  /** One letter, for `-o`. */
  readonly short?: string;
  /** The placeholder of its value, such as `FILE`. A switch has none. */
  readonly value?: string;
  /** Whether it may be given more than once. */
  readonly repeats?: boolean;
  readonly help: string;
}

/** A command line that fits its command's `usage` and `flags`. */
export interface Arguments {
  readonly operands: readonly string[];
  /** The values of each flag that was given. A switch has none. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
}

/** One command. */
export interface Command {
  readonly name: string;
  /** One sentence, for the list of commands. */
  readonly summary: string;
  /** The operands, as in `SPEC NAME [FILE]`. The frame counts them by this. */
  readonly usage: string;
  /** Further lines for `--help`. */
  readonly details?: readonly string[];
  readonly flags: readonly Flag[];
  readonly examples: readonly (readonly [purpose: string, line: string])[];
  /**
   * Gives the exit status. A `UsageError` ends in status 2; a `CommandError`,
   * `FileError` or `SpecError` in status 1.
   */
  run(args: Arguments): Promise<number>;
}

/** The command line makes no sense. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** The input is bad. The message is all that the user needs to see. */
export class CommandError extends Error {
  override readonly name: string = "CommandError";
}
