/** Does what an event asks for, on this thread. */

import { wrongType } from "../bytes/checks.ts";
import { type Body, callSource } from "./function_source.ts";
import { importAtRunTime, isDeno } from "./host.ts";
import type { Operation } from "./protocol.ts";

/** A function of this thread, or an operation from any. */
export type Job = Body | Operation;

type Exports = Readonly<Record<string, Body>>;

const modules: Map<string, Exports> = /* @__PURE__ */ new Map();

export function provideModule(name: string, exports: object): void {
  if (Object(exports) !== exports) {
    throw wrongType(`provide "${name}"`, "an object", exports);
  }
  modules.set(name, exports as Exports);
}

export function perform(job: Job, args: readonly unknown[]): unknown {
  if (typeof job === "function") return job(...args);
  switch (job.kind) {
    case "function":
      return callSource(job.source, args);
    case "load":
      return load(job.module).then(() => listFunctions(job.module));
    case "export": {
      const exports: Exports | undefined = modules.get(job.module);
      // A pool's new thread may have failed to load it: this says why.
      return exports === undefined
        ? load(job.module).then(() => perform(job, args))
        : exports[job.name](...args);
    }
    default:
      return undefined;
  }
}

/**
 * Calls `run`, then one of the handlers: at once unless it gave a promise, so
 * that a batch of plain calls costs no promises.
 */
export function settle(
  run: () => unknown,
  resolve: (value: unknown) => void,
  reject: (error: unknown) => void,
): void {
  let result: unknown;
  try {
    result = run();
    if (typeof (result as PromiseLike<unknown> | null)?.then === "function") {
      Promise.resolve(result).then(resolve, reject);
      return;
    }
  } catch (error) {
    return reject(error);
  }
  resolve(result);
}

async function load(specifier: string): Promise<void> {
  if (modules.has(specifier)) return;
  // Anything else would be resolved from this file, not from the caller's.
  if (!/^[a-z][a-z\d+.-]+:/i.test(specifier)) {
    throw new TypeError(
      `Cannot load "${specifier}": it is neither an absolute URL, such as ` +
        "new URL(path, import.meta.url), nor a name given to Vat.provide()",
    );
  }
  try {
    modules.set(specifier, await importAtRunTime(specifier));
  } catch (error) {
    throw explainTypeScript(specifier, error);
  }
}

/** `tsc` leaves a ".ts" in a URL as it is, and Node 20 cannot load the source. */
function explainTypeScript(specifier: string, error: unknown): unknown {
  const { code, url } = Object(error);
  const isUncompiled: boolean = /\.[cm]?ts$/.test(specifier) &&
    !isDeno() &&
    (code === "ERR_UNKNOWN_FILE_EXTENSION" ||
      (code === "ERR_MODULE_NOT_FOUND" && url === specifier));
  if (!isUncompiled) return error;
  return new TypeError(
    `Cannot load "${specifier}": ${(error as Error).message}. On Node, ` +
      "compile the module and load its .js file",
    { cause: error },
  );
}

function listFunctions(specifier: string): string[] {
  const exports: Exports = modules.get(specifier)!;
  return Object.keys(exports).filter((name: string) =>
    typeof exports[name] === "function"
  );
}
