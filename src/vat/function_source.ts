/** Functions cross threads as their source text, and so leave their closure. */

import type { Operation } from "./protocol.ts";

export type Body = (...args: readonly unknown[]) => unknown;

const ADVICE: string = "Pass values as arguments, " +
  "or export the function from a module and use vat.load()";

/** Bounds the cache for programs that build functions on the fly. */
const MAX_COMPILED: number = 1000;

const compiled: Map<string, Body> = /* @__PURE__ */ new Map();
let latest: Operation & { kind: "function" } | undefined;

/** A run of calls to one function gets one object, which a frame holds once. */
export function describeFunction(body: Body): Operation {
  const source: string = Function.prototype.toString.call(body);
  if (latest?.source !== source) latest = { kind: "function", source };
  return latest;
}

/** Calls the function that another thread described. */
export function callSource(source: string, args: readonly unknown[]): unknown {
  const body: Body = compiled.get(source) ?? compile(source);
  const explain = (error: unknown): never => {
    throw explainClosure(error, source);
  };
  try {
    const result: unknown = body(...args);
    return result instanceof Promise ? result.catch(explain) : result;
  } catch (error) {
    return explain(error);
  }
}

function compile(source: string): Body {
  // A method's source, `name() {}`, is no expression by itself.
  const body: Body | undefined = evaluate(`(${source})`) ??
    evaluate(`Object.values({${source}})[0]`);
  if (body === undefined) {
    throw new TypeError(
      "Cannot run a function on another thread: it is bound or native, or " +
        `uses import.meta, super or a private name. ${ADVICE}`,
    );
  }
  if (compiled.size === MAX_COMPILED) compiled.clear();
  compiled.set(source, body);
  return body;
}

function evaluate(expression: string): Body | undefined {
  try {
    return new Function(`"use strict"; return ${expression};`)();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function explainClosure(error: unknown, source: string): unknown {
  if (!(error instanceof ReferenceError)) return error;
  // The wordings of V8 and Firefox, then of Safari.
  const match: RegExpExecArray | null =
    /^(\S+) is not defined$|^Can't find variable: (\S+)$/.exec(error.message);
  const name: string | undefined = match?.[1] ?? match?.[2];
  if (name === undefined || !source.includes(name)) return error;
  return new ReferenceError(
    `Cannot run a function on another thread: "${name}" is not a global ` +
      `there, and a function is sent without its closure. ${ADVICE}`,
    { cause: error },
  );
}
