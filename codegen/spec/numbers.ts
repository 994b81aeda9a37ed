// Numbers are read from their text, so that none is rounded on the way.

import { MAX_VARUINT } from "../../src/wire/varuint.ts";
import type { Report } from "./report.ts";
import { type Node, unexpected } from "./tree.ts";

// No leading zero: YAML 1.1 reads 010 as eight, and YAML 1.2 as ten.
const DECIMAL = /^([-+]?)(?=\.?\d)(0|[1-9]\d*|)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const HEX_OR_OCTAL = /^0(x[\da-fA-F]+|o[0-7]+)$/;
const MAX_DIGITS = 1000;

/** `digits` times 10 to the power `shift`, if that is an integer. */
export function shifted(digits: bigint, shift: number): bigint | undefined {
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}

/** The integer that `text` is exactly: `12`, `0x0c`, `12.0` or `1.2e1`. */
export function parseInteger(text: string): bigint | undefined {
  if (text.length > MAX_DIGITS) return undefined;
  if (HEX_OR_OCTAL.test(text)) return BigInt(text);
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const shift = Number(exponent) - fraction.length;
  if (Math.abs(shift) > MAX_DIGITS) return undefined;
  return shifted(BigInt(sign + whole + fraction), shift);
}

/** The double nearest to `text`, or NaN. */
export function parseReal(text: string): number {
  return DECIMAL.test(text) || HEX_OR_OCTAL.test(text) ? Number(text) : NaN;
}

/** What to add to a message about `node`, if its leading zero is the trouble. */
export function leadingZeroAdvice(node: Node): string {
  return node.kind === "scalar" && /^[-+]?0\d/.test(node.text)
    ? " with no leading zero"
    : "";
}

/** Reads a number that is stored as a `uint`. */
export function readUint(
  node: Node,
  report: Report,
  alternative = "",
): number | undefined {
  const value = node.kind === "scalar" ? parseInteger(node.text) : undefined;
  if (value !== undefined && value >= 0 && value <= MAX_VARUINT) {
    return Number(value);
  }
  const wanted = `an integer from 0 to ${MAX_VARUINT}`;
  return unexpected(
    node,
    wanted + leadingZeroAdvice(node) + alternative,
    report,
  );
}
