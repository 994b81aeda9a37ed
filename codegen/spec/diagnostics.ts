/** One fault in a spec, with its place. */
export interface Diagnostic {
  /** The spec's name, as it was given. */
  readonly fileName: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1, in UTF-16 units as editors count it. */
  readonly column: number;
  /** What is wrong, and often how to mend it. */
  readonly message: string;
  /** The spec's line, and below it one with carets under the fault. */
  readonly excerpt: string;
}

/**
 * A spec is invalid, or its lock file refuses an edit. The message shows every
 * fault, as a compiler would.
 */
export class SpecError extends Error {
  /** The name of this class. */
  override readonly name: string = "SpecError";
  /** The faults, in the order of the file. */
  readonly diagnostics: readonly Diagnostic[];
  /** How to go on, when the lock file refuses an edit. */
  readonly advice: string | undefined;

  /** Makes the error for at least one fault. */
  constructor(diagnostics: readonly Diagnostic[], advice?: string) {
    super(
      diagnostics.map((fault) =>
        `${placeOf(fault)}: ${fault.message}\n${fault.excerpt}`
      ).concat(advice ?? []).join("\n\n"),
    );
    this.diagnostics = diagnostics;
    this.advice = advice;
  }
}

/** `file:line:column`, which editors and terminals link to the place. */
export function placeOf({ fileName, line, column }: Diagnostic): string {
  return `${fileName}:${line}:${column}`;
}
