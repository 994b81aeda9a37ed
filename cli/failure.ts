// What the user sees of a command's failure.

import { FileError } from "../codegen/files.ts";
import {
  type Diagnostic,
  placeOf,
  SpecError,
} from "../codegen/spec/diagnostics.ts";
import { count } from "../codegen/spec/wording.ts";
import { CommandError } from "./command.ts";
import { stderr } from "./output.ts";

function shown(fault: Diagnostic): string {
  const place = stderr.paint("bold", `${placeOf(fault)}:`);
  const excerpt = fault.excerpt.replace(
    /(?<!\^)\^+$/,
    (carets) => stderr.paint("red", carets),
  );
  return `${place} ${fault.message}\n${excerpt}\n\n`;
}

/** Prints an error that bad input caused. Any other is a bug, and is thrown on. */
export function printFailure(error: unknown): Promise<void> {
  if (error instanceof SpecError) {
    const { diagnostics, advice } = error;
    const total = `Found ${count(diagnostics.length, "error")}.`;
    return stderr.write(
      `${diagnostics.map(shown).join("")}${
        advice ?? stderr.paint("red", total)
      }\n`,
    );
  }
  if (error instanceof FileError || error instanceof CommandError) {
    return stderr.write(`${stderr.paint("red", error.message)}\n`);
  }
  throw error;
}
