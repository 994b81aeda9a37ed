/**
 * The generator, for build scripts and bundler plug-ins. {@linkcode generate}
 * does what `ordkey generate` does, and {@linkcode generateSource} works on
 * text alone.
 *
 * ```ts
 * import { generateSource, SpecError } from "@ordkey/ordkey/codegen";
 *
 * try {
 *   await generateSource("namespace: shop");
 * } catch (error) {
 *   if (!(error instanceof SpecError)) throw error;
 *   for (const { line, message } of error.diagnostics) {
 *     console.log(line, message);
 *   }
 * }
 * ```
 *
 * @module
 */

export { FileError } from "./files.ts";
export {
  generate,
  type GenerateOptions,
  type GenerateResult,
} from "./generate.ts";
export { generateSource } from "./source.ts";
export { type Diagnostic, SpecError } from "./spec/diagnostics.ts";
