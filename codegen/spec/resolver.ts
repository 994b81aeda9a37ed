// The second pass: each entry's body, after the entries that it uses.

import type { Entry } from "../layout.ts";
import { entryCodec } from "../codecs.ts";
import { readAlias } from "./alias.ts";
import { readComposite } from "./composites.ts";
import type { Heading } from "./headings.ts";
import { MAX_ENTRY_DEPTH } from "./limits.ts";
import type { Report, Span } from "./report.ts";
import type { CheckOptions, Scope } from "./scope.ts";
import { printable } from "./wording.ts";

/** Reads each entry once, however often it is used. */
export class Resolver implements Scope {
  readonly options: CheckOptions;
  readonly report: Report;
  readonly names: ReadonlySet<string>;
  readonly collectionNames: ReadonlySet<string>;
  readonly places: Map<object, Span> = new Map();
  readonly #headings: ReadonlyMap<string, Heading>;
  readonly #entries = new Map<string, Entry | undefined>();
  /** The length of the longest chain of uses that starts at each entry. */
  readonly #depths = new Map<string, number>();
  /** The entries being read, each used by the one before. */
  readonly #open: string[] = [];

  constructor(
    names: ReadonlySet<string>,
    collectionNames: ReadonlySet<string>,
    headings: readonly Heading[],
    options: CheckOptions,
    report: Report,
  ) {
    this.options = options;
    this.report = report;
    this.names = names;
    this.collectionNames = collectionNames;
    this.#headings = new Map(headings.map((one) => [one.key.text, one]));
  }

  use(name: string, span: Span): Entry | undefined {
    const open = this.#open;
    if (open.includes(name)) {
      const cycle = [...open.slice(open.indexOf(name)), name].join(" -> ");
      return this.report.add(
        span,
        `an entry cannot contain itself, but there is the cycle ${
          printable(cycle)
        }`,
      );
    }
    if (open.length + (this.#depths.get(name) ?? 1) > MAX_ENTRY_DEPTH) {
      return this.report.add(
        span,
        `entries nest deeper than the limit of ${MAX_ENTRY_DEPTH} levels`,
      );
    }
    if (!this.#entries.has(name)) {
      this.#depths.set(name, 1);
      open.push(name);
      this.#entries.set(name, this.#read(name));
      open.pop();
    }
    const user = open.at(-1);
    if (user !== undefined) {
      const through = this.#depths.get(name)! + 1;
      this.#depths.set(user, Math.max(this.#depths.get(user)!, through));
    }
    return this.#entries.get(name);
  }

  #read(name: string): Entry | undefined {
    const heading = this.#headings.get(name);
    if (!heading?.kind) return undefined;
    const { key, keys, kind, id = "", doc, prefix } = heading;
    const body = kind === keys.type
      ? readAlias(keys, this)
      : readComposite(kind, this);
    if (!body) return undefined;
    const codec = entryCodec({ name, prefix, body });
    const entry = { name, id, doc, prefix, body, codec };
    this.places.set(entry, key);
    return entry;
  }
}
