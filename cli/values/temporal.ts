import type { Type } from "../../codegen/layout.ts";
import { usesAny } from "../../codegen/uses.ts";
import { CommandError } from "../command.ts";

/** Not a literal in `import()`, which would make it everyone's dependency. */
const POLYFILL: string = "temporal-polyfill/global";

/** Gives this thread `Temporal` if it has none and the polyfill is installed. */
export async function provideTemporal(): Promise<void> {
  if ("Temporal" in globalThis) return;
  try {
    await import(POLYFILL);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== "ERR_MODULE_NOT_FOUND") throw error;
  }
}

function isTemporal(type: Type): boolean {
  return type.kind === "builtin" && type.valueType.startsWith("Temporal.");
}

/** Fails before any input is read, so that no sound row or key takes the blame. */
export function checkTemporalFor(name: string, types: readonly Type[]): void {
  if ("Temporal" in globalThis || !types.some(usesAny(isTemporal))) return;
  throw new CommandError(
    `Cannot use ${name}: its values need Temporal, which this runtime lacks; install the package temporal-polyfill beside ordkey`,
  );
}
