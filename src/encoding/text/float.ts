// Floating-point numbers, written as Java writes them.

import { expected } from "../../wire/fault.ts";

const NUMBER =
  /^[+-]?(?:Infinity|NaN|(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?)/;

/** Lays out `value`, given the function that finds its digits as `d.ddde±n`. */
function layOut(value: number, exponential: (size: number) => string): string {
  if (!Number.isFinite(value)) return `${value}`;
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const [mantissa, exponent] = exponential(Math.abs(value)).split("e");
  const power = Number(exponent);
  if (power < -3 || power >= 7) return `${sign}${mantissa}E${power}`;
  const plain = `${Number(`${mantissa}e${power}`)}`;
  return sign + (plain.includes(".") ? plain : plain + ".0");
}

/** The fewest digits, but at least two, that identify a double. */
export function formatDouble(value: number): string {
  return layOut(value, (size) => {
    const shortest = size.toExponential();
    return shortest.includes(".") ? shortest : size.toExponential(1);
  });
}

/** The fewest digits, but at least two, that identify a float. */
export function formatFloat(value: number): string {
  return layOut(value, (size) => {
    for (let decimals = 1;; decimals++) {
      const nearest = size.toExponential(decimals);
      if (parseFloat32(nearest) === size) return nearest;
      // A power of two has more room above it than below.
      const [mantissa, exponent] = nearest.split("e");
      const above = `${
        (Number(mantissa) + 10 ** -decimals).toFixed(decimals)
      }e${exponent}`;
      if (parseFloat32(above) === size) return above;
    }
  });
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
  const float = Math.fround(double);
  const other = 2 * double - float;
  if (
    other === float || !Number.isFinite(other) || Math.fround(other) !== other
  ) return float;
  // The double lies midway between two floats, so rounding it again may err.
  // Only the digits can tell; both sides are scaled until they are integers.
  const [, whole, fraction = "", exponent = "0"] = NUMBER.exec(text)!;
  const power = BigInt(Number(exponent) - fraction.length);
  let written = BigInt(whole + fraction) << 150n;
  let midway = BigInt(Math.abs(double) * 2 ** 150);
  if (power < 0n) midway *= 10n ** -power;
  else written *= 10n ** power;
  if (written === midway) return float;
  return written > midway === Math.abs(other) > Math.abs(float) ? other : float;
}
