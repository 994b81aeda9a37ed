/** The host's classes for UTF-8. */
export type TextCodecs = Pick<typeof globalThis, "TextEncoder" | "TextDecoder">;

interface Host {
  readonly process?: { getBuiltinModule?(name: string): TextCodecs };
}

/** The global classes, or Node's own where a sandbox such as jsdom hides them. */
export function textCodecs(): TextCodecs {
  if (typeof TextEncoder === "function" && typeof TextDecoder === "function") {
    return globalThis;
  }
  const util = (globalThis as Host).process?.getBuiltinModule?.("node:util");
  if (util) return util;
  throw new TypeError(
    "Cannot convert UTF-8: this runtime has no TextEncoder and TextDecoder",
  );
}
