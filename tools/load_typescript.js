// Lets a test on Node import the TypeScript that it has just generated into a
// temporary folder. Workers and child processes get no such help.

import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  const isOurs = context.parentURL?.match(/\.ts(\?|$)/) &&
    specifier.startsWith("@ordkey/");
  return next(specifier, isOurs ? { parentURL: import.meta.url } : context);
}

export async function load(url, context, next) {
  if (!new URL(url).pathname.endsWith(".ts")) return next(url, context);
  const { transpile } = await import("./npm/transpile.js");
  const source = await transpile(await readFile(new URL(url), "utf8"), url);
  return { format: "module", source, shortCircuit: true };
}
