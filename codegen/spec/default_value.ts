// A field's `default`. Its type says what each word means, so `007` is a text
// for a string, and the stored value is meant where there is a converter.

import { DecodeError, EncodeError } from "../../src/encoding/errors.ts";
import type { Body, Builtin, Member, RowField, Type } from "../layout.ts";
import { typeCodec, typeEncoding } from "../codecs.ts";
import { typeText } from "../type_text.ts";
import { isJson } from "../rows.ts";
import { jsonText } from "./json_text.ts";
import { allOf } from "./members.ts";
import { leadingZeroAdvice, parseInteger, parseReal } from "./numbers.ts";
import type { Scope } from "./scope.ts";
import { didYouMean, nearest } from "./suggest.ts";
import {
  asScalar,
  byKey,
  isNull,
  type Node,
  readBoolean,
  unexpected,
} from "./tree.ts";
import { count, printable, quote } from "./wording.ts";

/** YAML's spellings of the numbers that have no digits, and JavaScript's. */
const NAMED_FLOAT = /^(?:([-+]?)(?:\.inf|infinity)|\.?nan)$/i;

// Each reader below returns a stored value, or undefined after a fault.

/** Runs a call of an encoding, and reports its refusal at `node`. */
function attempt<T>(node: Node, scope: Scope, call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof EncodeError || error instanceof DecodeError) {
      return scope.report.add(node, printable(error.reason));
    }
    throw error;
  }
}

function readFloat(node: Node, text: string, scope: Scope): unknown {
  const named = NAMED_FLOAT.exec(text);
  if (named) return named[1] === undefined ? NaN : +`${named[1]}Infinity`;
  const value = parseReal(text);
  return Number.isFinite(value)
    ? value
    : unexpected(node, `a number${leadingZeroAdvice(node)}`, scope.report);
}

function readBuiltin(node: Node, type: Builtin, scope: Scope): unknown {
  const { report } = scope;
  const { valueType, numeric, name } = type;
  if (valueType === "boolean") return readBoolean(node, report);
  const text = asScalar(node, `a value of ${quote(name)}`, report)?.text;
  if (text === undefined || valueType === "string") return text;
  if (numeric === "float" || numeric === "double") {
    return readFloat(node, text, scope);
  }
  if (numeric) {
    const value = parseInteger(text);
    if (value === undefined) {
      return unexpected(node, `an integer${leadingZeroAdvice(node)}`, report);
    }
    return valueType === "bigint" ? value : Number(value);
  }
  if (valueType.startsWith("Temporal.") && !("Temporal" in globalThis)) {
    return report.add(
      node,
      "this default needs Temporal, which this runtime lacks; install the package temporal-polyfill beside ordkey",
    );
  }
  const encoding = typeEncoding(type);
  return attempt(node, scope, () => encoding.fromString(text));
}

function readCase<Case extends Pick<Member, "name">>(
  node: Node,
  cases: readonly Case[],
  { report }: Scope,
): Case | undefined {
  const text = asScalar(node, "the name of a case", report)?.text;
  if (text === undefined) return undefined;
  const names = cases.map(({ name }) => name);
  return cases[names.indexOf(text)] ?? report.add(
    node,
    `unknown case ${quote(text)}${didYouMean(nearest(text, names))}`,
  );
}

/** The nodes of a mapping that has exactly the keys `names`, in their order. */
function readKeys(
  node: Node,
  names: readonly string[],
  { report }: Scope,
): Node[] | undefined {
  if (node.kind !== "mapping") return unexpected(node, "a mapping", report);
  const { meant } = byKey(node, names, report);
  const given = new Map(node.pairs.map(({ key, value }) => [key.text, value]));
  const missing = names.find((name) => !given.has(name) && !meant.has(name));
  if (missing !== undefined) report.add(node, `missing key ${quote(missing)}`);
  return allOf(names.map((name) => given.get(name)));
}

function readBody(node: Node, body: Body, scope: Scope): unknown {
  switch (body.kind) {
    case "type":
      return readValue(node, body.type, scope);
    case "enum":
      return readCase(node, body.cases, scope)?.name;
    case "union": {
      const [name, inner] = readKeys(node, ["case", "value"], scope) ?? [];
      const chosen = name && readCase(name, body.cases, scope);
      const value = chosen && readValue(inner, chosen.type, scope);
      return value === undefined ? value : { case: chosen!.name, value };
    }
    case "tuple": {
      const { parts } = body;
      if (node.kind !== "list" || node.items.length !== parts.length) {
        const wanted = `a list of ${count(parts.length, "value")}`;
        return unexpected(node, wanted, scope.report);
      }
      return allOf(
        node.items.map((item, at) => readValue(item, parts[at].type, scope)),
      );
    }
    case "struct": {
      const names = body.fields.map(({ name }) => name);
      const values = readKeys(node, names, scope)
        ?.map((item, at) => readValue(item, body.fields[at].type, scope));
      return values && allOf(values) &&
        Object.fromEntries(names.map((name, at) => [name, values[at]]));
    }
  }
}

function readValue(node: Node, type: Type, scope: Scope): unknown {
  if (isNull(node) && typeCodec(type).supportsNull) return null;
  if (type.kind === "builtin") {
    if (!isNull(node)) return readBuiltin(node, type, scope);
    return scope.report.add(
      node,
      `${quote(typeText(type))} has no null; add "?", or put a text in quotes`,
    );
  }
  if (type.kind === "entry") return readBody(node, type.entry.body, scope);
  if (type.kind !== "array") return readValue(node, type.inner, scope);
  if (node.kind !== "list") return unexpected(node, "a list", scope.report);
  return allOf(node.items.map((item) => readValue(item, type.inner, scope)));
}

/** Reads a default. That of a nullable field is null anyway, so null gives none. */
export function readDefault(
  node: Node,
  type: Type,
  scope: Scope,
): RowField["default"] {
  if (isNull(node) && typeCodec(type).supportsNull) return undefined;
  const given = isJson(type)
    ? jsonText(node, scope.report)
    : readValue(node, type, scope);
  if (given === undefined) return undefined;
  const encoding = typeEncoding(type);
  return attempt(node, scope, () => {
    const bytes = encoding.encode(given).slice();
    return { value: encoding.decode(bytes), bytes };
  });
}
