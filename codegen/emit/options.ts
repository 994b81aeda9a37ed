import type { Entry } from "../layout.ts";

/** Where a generated file stands, and what it imports. */
export interface EmitOptions {
  /** The spec's path from the generated file's folder, for the header. */
  readonly source: string;
  /** Turns a converter's `module` into a specifier for the generated file. */
  converterSpecifier(module: string): string;
  /** Given only for ordkey's own built-ins. */
  readonly internal?: InternalOptions;
}

/** What differs when the output is part of the package. */
export interface InternalOptions {
  /** The specifier that stands for the runtime. */
  readonly runtime: string;
  /** The specifier that exports the type `EncodingRegistry`. */
  readonly registry: string;
  /** The specifier that exports the built-ins' classes. */
  readonly classes: string;
  /** A module of codecs, and its export for each type name that it serves. */
  readonly codecs: {
    readonly module: string;
    readonly exports: ReadonlyMap<string, string>;
  };
  /** Whether an entry gets a class and is registered, or only serves others. */
  isPublic(entry: Entry): boolean;
}
