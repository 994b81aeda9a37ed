/** Not a literal in `import()`, which would make it everyone's dependency. */
const POLYFILL: string = "temporal-polyfill/global";

/**
 * Gives this thread `Temporal` if it has none and the polyfill is installed.
 * Otherwise the first value that needs it fails, and says what to install.
 */
export async function provideTemporal(): Promise<void> {
  if ("Temporal" in globalThis) return;
  try {
    await import(POLYFILL);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== "ERR_MODULE_NOT_FOUND") throw error;
  }
}
