// An entry of the kind `type`, with its range and its converter.

import type { Alias, ConverterRef, NumericName, Type } from "../layout.ts";
import { numericOf, typeText } from "../type_text.ts";
import { leadingZeroAdvice, parseInteger, parseReal } from "./numbers.ts";
import { covers, rangeOf, rangeText } from "./ranges.ts";
import type { Report } from "./report.ts";
import type { Scope } from "./scope.ts";
import { asScalar, type Keyed, type Pair, unexpected } from "./tree.ts";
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

function readConverter(
  pair: Pair | undefined,
  { report, options }: Scope,
): ConverterRef | undefined {
  const wanted = 'a module, such as "./money.ts" or "./money.ts#cents"';
  const scalar = pair && asScalar(pair.value, wanted, report);
  if (!scalar) return undefined;
  const converter = parseConverter(scalar.text);
  if (!converter) return unexpected(scalar, wanted, report);
  const { module } = converter;
  if (/^([^/:@]+\.[cm]?tsx?$|\/|[a-z]:\/)/i.test(module)) {
    return unexpected(
      scalar,
      'a package, or a path that starts with "./" or "../"',
      report,
    );
  }
  if (options.moduleExists?.(module) === false) {
    report.add(
      scalar,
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
  const convert = readConverter(keys.convert, scope);
  const type = readType(keys.type!.value, scope);
  if (!type) return undefined;
  const min = readBound(keys.min, type, report);
  const max = readBound(keys.max, type, report);
  if (min !== undefined && max !== undefined && min > max) {
    return report.add(keys.max!.value, `max ${max} is below min ${min}`);
  }
  return { kind: "type", type, min, max, convert };
}
