// YAML document → tree, with aliases resolved and duplicate keys reported.

import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { MAX_ALIASED_SIZE } from "./limits.ts";
import type { Report, Span } from "./report.ts";
import { parseDocument } from "./syntax.ts";
import type { Node, Pair, Scalar } from "./tree.ts";
import { quote } from "./wording.ts";

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|int|float|seq|map)$/;

type Item = { key: ParsedNode; value: ParsedNode | null };

function blank({ start, end }: Span): Scalar {
  return { kind: "scalar", text: "", bare: true, start, end };
}

class TreeReader {
  readonly #report: Report;
  /** Each anchored node, with its size once its own aliases are written out. */
  readonly #anchors = new Map<string, [Node, size: number]>();
  #aliasedSize = 0;

  constructor(report: Report) {
    this.#report = report;
  }

  read(source: ParsedNode): Node {
    const span = { start: source.range[0], end: source.range[1] };
    if (isAlias(source)) return this.#resolve(source.source, span);
    if (source.tag && !STANDARD_TAG.test(source.tag)) {
      this.#report.add(
        span,
        `unknown YAML tag ${quote(source.tag)}; put a text with "!" in quotes`,
      );
    }
    const aliasedBefore = this.#aliasedSize;
    const node = this.#convert(source, span);
    if (source.anchor) {
      const size = span.end - span.start + this.#aliasedSize - aliasedBefore;
      this.#anchors.set(source.anchor, [node, size]);
    }
    return node;
  }

  #convert(source: ParsedNode, span: Span): Node {
    if (isMap(source)) {
      return { kind: "mapping", pairs: this.#pairs(source.items), ...span };
    }
    if (isSeq(source)) {
      const items = source.items.map((item) => this.read(item));
      return { kind: "list", items, ...span };
    }
    if (!isScalar(source)) return blank(span);
    const bare = source.type === "PLAIN" && !source.tag?.endsWith(":str");
    return { kind: "scalar", text: source.source, bare, ...span };
  }

  #resolve(name: string, span: Span): Node {
    const [node, size = 0] = this.#anchors.get(name) ?? [];
    this.#aliasedSize += size;
    if (node && this.#aliasedSize <= MAX_ALIASED_SIZE) return node;
    this.#report.add(
      span,
      node
        ? `YAML aliases stand for more than the limit of ${MAX_ALIASED_SIZE} characters; make an entry of what they repeat`
        : `the YAML alias ${
          quote(`*${name}`)
        } has no finished anchor before it; put a text with "*" in quotes`,
    );
    throw this.#report.toError();
  }

  #pairs(items: readonly Item[]): Pair[] {
    const report = this.#report;
    const pairs = new Map<string, Pair>();
    for (const item of items) {
      const key = this.read(item.key);
      const value = item.value ? this.read(item.value) : blank(key);
      if (key.kind !== "scalar") {
        report.add(key, `expected a name as a key, got a ${key.kind}`);
      } else if (key.bare && key.text === "<<") {
        report.add(
          key,
          'YAML\'s merge key "<<" would hide the order of fields; write them out, or make an entry of them',
        );
      } else if (pairs.has(key.text)) {
        const line = report.lineOf(pairs.get(key.text)!.key);
        report.add(
          key,
          `duplicate key ${quote(key.text)}; the first is on line ${line}`,
        );
      } else {
        pairs.set(key.text, { key, value });
      }
    }
    return [...pairs.values()];
  }
}

/** Reads YAML or JSON. Faults go to `report`, which is thrown if it cannot go on. */
export function readTree(text: string, report: Report): Node {
  const { contents } = parseDocument(text, report);
  return contents
    ? new TreeReader(report).read(contents)
    : blank({ start: 0, end: 0 });
}
