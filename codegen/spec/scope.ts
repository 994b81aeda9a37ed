import type { Entry, Vocabulary } from "../layout.ts";
import type { Report, Span } from "./report.ts";

/** How to check a spec. */
export interface CheckOptions {
  /** The spec's name in diagnostics. */
  readonly fileName: string;
  /** The built-in types. */
  readonly vocabulary: Vocabulary;
  /** Whether a converter's module, as written, is there. By default all are. */
  moduleExists?(module: string): boolean;
}

/** What the readers of an entry's parts can ask and tell. */
export interface Scope {
  readonly options: CheckOptions;
  readonly report: Report;
  /** Where each entry, collection, field, part, case and index is written. */
  readonly places: Map<object, Span>;
  /** The names of the spec's entries, valid or not. */
  readonly names: ReadonlySet<string>;
  readonly collectionNames: ReadonlySet<string>;
  /** The entry `name`, used at `span`; undefined if a fault was reported. */
  use(name: string, span: Span): Entry | undefined;
}
