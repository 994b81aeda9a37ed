// An entry of the kind `type`, with its range and its converter.

import type { Alias, ConverterRef, NumericName, Type } from "../layout.ts";
import { numericOf, typeText } from "../type_text.ts";
import { leadingZeroAdvice, parseInteger, parseReal } from "./numbers.ts";
import { covers, rangeOf, rangeText } from "./ranges.ts";
import type { Report } from "./report.ts";
import type { Scope } from "./scope.ts";
import {
  asScalar,
  byKey,
  type Keyed,
  type Node,
  type Pair,
  unexpected,
} from "./tree.ts";
import { readType } from "./type_expression.ts";
import { quote } from "./wording.ts";

const CONVERTER =
  /^([^#\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+)(?:#([\p{IDS}_$][\p{IDC}$]*))?$/u;

/** The bound that `text` is for the type `of`, or NaN. */
export function parseBound(text: string, of: NumericName): number | bigint {
  if (of === "float") return Math.fround(parseReal(text));
  if (of === "double") return parseReal(text);
  const value = parseInteger(text) ?? NaN;
  return of === "long" || of === "bigint" ? value : Number(value);
}

function readBound(
  pair: Pair | undefined,
  type: Type,
  report: Report,
): number | bigint | undefined {
  if (!pair) return undefined;
  const { key, value: node } = pair;
  const name = quote(typeText(type));
  const numeric = numericOf(type);
  if (!numeric) {
    return report.add(key, `"${key.text}" needs a numeric type, not ${name}`);
  }
  const value = node.kind === "scalar" ? parseBound(node.text, numeric) : NaN;
  const range = rangeOf(type);
  const finite = typeof value === "bigint" || Number.isFinite(value);
  if (finite && covers(range, { min: value, max: value })) {
    // As a bound, −0 acts as 0 does.
    return value === 0 ? 0 : value;
  }
  const kind = numeric === "float" || numeric === "double"
    ? `a finite ${numeric}`
    : "an integer";
  const size = (range.min ?? range.max) === undefined
    ? ""
    : ` ${rangeText(range)}`;
  return unexpected(node, kind + size + leadingZeroAdvice(node), report);
}

/** The converter that `text` names, if it is well formed. */
export function parseConverter(text: string): ConverterRef | undefined {
  const [, module, name = "default"] = CONVERTER.exec(text) ?? [];
  return module ? { module, name } : undefined;
}

function readReference(node: Node, report: Report): ConverterRef | undefined {
  const wanted = 'a module, such as "./money.ts" or "./money.ts#cents"';
  const scalar = asScalar(node, wanted, report);
  return scalar &&
    (parseConverter(scalar.text) ?? unexpected(scalar, wanted, report));
}

/** Reads `convert`: a module, or `{ module, was }` after it has moved. */
function readConvert(
  node: Node,
  scope: Scope,
): Pick<Alias, "convert" | "convertWas"> {
  const { report } = scope;
  if (node.kind !== "mapping") return { convert: readConverter(node, scope) };
  const keys = byKey(node, ["module", "was"], report);
  if (!keys.module && !keys.meant.has("module")) {
    report.add(node, 'missing key "module"');
  }
  return {
    convert: keys.module && readConverter(keys.module.value, scope),
    convertWas: keys.was && readReference(keys.was.value, report),
  };
}

function readConverter(
  node: Node,
  { report, options }: Scope,
): ConverterRef | undefined {
  const converter = readReference(node, report);
  if (!converter) return undefined;
  const { module } = converter;
  if (/^([^/:@]+\.[cm]?tsx?$|\/|[a-z]:\/)/i.test(module)) {
    return unexpected(
      node,
      'a package, or a path that starts with "./" or "../"',
      report,
    );
  }
  if (options.moduleExists?.(module) === false) {
    report.add(
      node,
      `cannot find the converter module ${
        quote(module)
      }; a path starts from the spec's folder`,
    );
  }
  return converter;
}

/** Reads an entry's `type`, `min`, `max` and `convert`. */
export function readAlias(
  keys: Keyed<"type" | "min" | "max" | "convert">,
  scope: Scope,
): Alias | undefined {
  const { report } = scope;
  const convert = keys.convert && readConvert(keys.convert.value, scope);
  const type = readType(keys.type!.value, scope);
  if (!type) return undefined;
  const min = readBound(keys.min, type, report);
  const max = readBound(keys.max, type, report);
  if (min !== undefined && max !== undefined && min > max) {
    return report.add(keys.max!.value, `max ${max} is below min ${min}`);
  }
  return { kind: "type", type, min, max, ...convert };
}
