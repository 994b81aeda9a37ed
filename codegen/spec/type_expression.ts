// A name, then any of `?` and `[]`, then `asc` or `desc`.

import type { Type } from "../layout.ts";
import { typeCodec } from "../codecs.ts";
import { typeText } from "../type_text.ts";
import { MAX_ARRAY_DEPTH } from "./limits.ts";
import type { Span } from "./report.ts";
import type { Scope } from "./scope.ts";
import { didYouMean, nearest } from "./suggest.ts";
import { asScalar, type Node, type Scalar } from "./tree.ts";
import { unknownType } from "./unknown_type.ts";
import { quote } from "./wording.ts";

const TOKEN = /\?|\[\]|[^\s?[\]]+|\S/g;
const DIRECTIONS = ["asc", "desc"];
const WANTED = 'a type, such as "string" or "date desc"';

interface Token extends Span {
  readonly text: string;
}

/** A token has its own place, unless escapes or folded lines hide it. */
function tokensOf({ text, start, end, bare }: Scalar): Token[] {
  const quoteSize = bare ? 0 : 1;
  const verbatim = end - start === text.length + 2 * quoteSize;
  return Array.from(text.matchAll(TOKEN), ({ 0: word, index }) => {
    const at = start + quoteSize + index!;
    return verbatim
      ? { text: word, start: at, end: at + word.length }
      : { text: word, start, end };
  });
}

/** Takes the name from the front of `tokens`. */
function takeName(tokens: Token[], scope: Scope): Type | undefined {
  const token = tokens.shift()!;
  let name = token.text;
  if (scope.names.has(name)) {
    const entry = scope.use(name, token);
    return entry && { kind: "entry", entry };
  }
  const { vocabulary } = scope.options;
  // A URN may end in `[]`, and then means exactly that built-in.
  while (
    name.startsWith("urn:") && tokens[0]?.text === "[]" &&
    vocabulary.lookup(`${name}[]`)
  ) name += tokens.shift()!.text;
  return vocabulary.lookup(name) ??
    scope.report.add(token, unknownType(name, scope));
}

function misplaced({ text }: Token): string {
  const start = `unexpected ${quote(text)} in a type`;
  if (DIRECTIONS.includes(text)) return `${start}; the direction comes last`;
  const meant = /^(asc|desc)ending$/i.exec(text)?.[1] ?? text;
  return start + didYouMean(
    nearest(meant, DIRECTIONS),
    '; a name takes "?" and "[]", and then "asc" or "desc"',
  );
}

/** Reads a type expression. */
export function readType(node: Node, scope: Scope): Type | undefined {
  const { report } = scope;
  const scalar = asScalar(node, WANTED, report);
  if (!scalar) return undefined;
  const tokens = tokensOf(scalar);
  if (!/^[^?[\]]/.test(tokens[0]?.text ?? "")) {
    return report.add(scalar, `expected ${WANTED}, got ${quote(scalar.text)}`);
  }
  if (tokens.filter(({ text }) => text === "[]").length > MAX_ARRAY_DEPTH) {
    return report.add(
      scalar,
      `the type has more than the limit of ${MAX_ARRAY_DEPTH} "[]"`,
    );
  }
  let type = takeName(tokens, scope);
  const direction = DIRECTIONS.includes(tokens.at(-1)?.text ?? "")
    ? tokens.pop()!.text
    : "asc";
  for (const token of tokens) {
    if (token.text !== "?" && token.text !== "[]") {
      return report.add(token, misplaced(token));
    }
    if (type && token.text === "?" && typeCodec(type).supportsNull) {
      const text = quote(typeText(type));
      return report.add(token, `${text} has null already; remove this "?"`);
    }
    type &&= { kind: token.text === "?" ? "nullable" : "array", inner: type };
  }
  return type && direction === "desc"
    ? { kind: "descending", inner: type }
    : type;
}
