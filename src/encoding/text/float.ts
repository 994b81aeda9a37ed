// Floating-point numbers, written as Java writes them.

import { expected } from "../../wire/fault.ts";

const NUMBER =
  /^[+-]?(?:Infinity|NaN|(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?)/;

/** No float, and no point midway between two, has more significant digits. */
const MAX_DIGITS = 120;

/** A second digit is written anyway, so Java makes it count: `4.9E-324`. */
function twoDigits(size: number, exponent: string): string {
  const [digits, ownExponent] = size.toExponential(1).split("e");
  return ownExponent === exponent ? digits : "1.0";
}

/** Lays out `value`, given the function that finds its digits as `d.ddde±n`. */
function layOut(value: number, shortest: (size: number) => string): string {
  if (!Number.isFinite(value)) return `${value}`;
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  const [digits, exponent] = shortest(size).split("e");
  const mantissa = digits.length > 1 ? digits : twoDigits(size, exponent);
  const power = Number(exponent);
  if (power < -3 || power >= 7) return `${sign}${mantissa}E${power}`;
  const plain = `${Number(`${mantissa}e${power}`)}`;
  return sign + (plain.includes(".") ? plain : plain + ".0");
}

/** The fewest digits that identify a double. */
export function formatDouble(value: number): string {
  return layOut(value, (size) => size.toExponential());
}

/** The fewest digits that identify the float nearest to `value`. */
export function formatFloat(value: number): string {
  return layOut(Math.fround(value), (size) => {
    for (let decimals = 0;; decimals++) {
      const nearest = size.toExponential(decimals);
      // Of two that are equally near, Java takes the even one.
      const even = size.toExponential(decimals + 30)
        .replace(/([02468])50{29}e/, "$1e");
      if (even.length === nearest.length && parseFloat32(even) === size) {
        return even;
      }
      if (parseFloat32(nearest) === size) return nearest;
      // A power of two has more room above it than below.
      const above = (Number(nearest) + unitOf(nearest, decimals))
        .toExponential(decimals);
      if (parseFloat32(above) === size) return above;
    }
  });
}

/** What the last digit of `exponential` counts. */
function unitOf(exponential: string, decimals: number): number {
  return 10 ** (Number(exponential.split("e")[1]) - decimals);
}

/** Reads a double in Java's or JavaScript's spelling. */
export function parseDouble(text: string): number {
  const matched = NUMBER.exec(text)?.[0] ?? "";
  if (matched !== text || text === "") {
    throw expected("a number", text, matched.length);
  }
  return Number(text);
}

/** Reads the float nearest to `text`. */
export function parseFloat32(text: string): number {
  const double = parseDouble(text);
  const below = Math.fround(double * (1 - Number.EPSILON));
  const above = Math.fround(double * (1 + Number.EPSILON));
  if (below === above || Number.isNaN(double)) return below;
  // The double lies about midway between two floats, so rounding it again may
  // err. Only the digits can tell. Infinity stands in the place of 2^128.
  const midway = (Math.abs(below) + Math.min(Math.abs(above), 2 ** 128)) / 2;
  const order = compareSize(text, midway);
  if (order === 0) return Math.fround(double);
  return order < 0 ? below : above;
}

/** Compares the size of the number `text` with `midway`, exactly. */
function compareSize(text: string, midway: number): number {
  const [, whole, fraction = "", exponent = "0"] = NUMBER.exec(text)!;
  const digits = (whole + fraction).replace(/^0+/, "");
  const rest = digits.slice(MAX_DIGITS);
  // Both sides are scaled until they are integers.
  const power = BigInt(Number(exponent) - fraction.length + rest.length);
  let written = BigInt(digits.slice(0, MAX_DIGITS)) << 150n;
  let exact = BigInt(midway * 2 ** 150);
  if (power < 0n) exact *= 10n ** -power;
  else written *= 10n ** power;
  if (written === exact) return +/[1-9]/.test(rest);
  return written < exact ? -1 : 1;
}
