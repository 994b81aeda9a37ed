// Most text is runs of "plain" units, each stored as the one byte of its value.
// Adding to a string costs more than reading ten bytes, so a run becomes a
// string in one step.

import { END } from "./escape.ts";
import { type Input, peekByte } from "./input.ts";

const text = String.fromCharCode;

/** The most units that `shortRun` reads. */
const SHORT_RUN = 16;
/** From this length on, `TextDecoder` (120 ns a call) beats joining short runs. */
const NATIVE_RUN = 64;

let decoder: TextDecoder | undefined;

/**
 * Makes the reader of a string type whose plain units are 2 to `last`.
 * `readCharacter` is the reference implementation, and reads any one character.
 */
export function textReader(
  last: number,
  readCharacter: (input: Input) => string,
): (input: Input) => string {
  // A run may pass the end of the key. Reading the next byte then throws.
  function readRest(input: Input, run: string): string {
    for (let whole = "";;) {
      if (run.length === SHORT_RUN) run = longRun(input) ?? run;
      whole += run;
      input.at += run.length;
      if (peekByte(input) === END) {
        input.at++;
        return whole;
      }
      if (run.length < SHORT_RUN) whole += readCharacter(input);
      run = shortRun(input.bytes, input.at, input.flip, last);
    }
  }
  return (input) => {
    const { bytes, at, flip } = input;
    const run = shortRun(bytes, at, flip, last);
    const stop = at + run.length;
    if (stop >= input.end || bytes[stop] !== flip) return readRest(input, run);
    input.at = stop + 1;
    return run;
  };
}

/** The plain ASCII that comes next, if there is much of it. */
function longRun({ bytes, at, end, flip }: Input): string | undefined {
  if (flip || end - at < NATIVE_RUN) return undefined;
  let stop = at;
  for (; stop + 3 < end; stop += 4) {
    const a = bytes[stop], b = bytes[stop + 1];
    const c = bytes[stop + 2], d = bytes[stop + 3];
    if ((a | b | c | d | a - 2 | b - 2 | c - 2 | d - 2) >> 7) break;
  }
  while (stop < end && bytes[stop] >= 2 && bytes[stop] < 0x80) stop++;
  if (stop - at < NATIVE_RUN) return undefined;
  // Test sandboxes such as jsdom have none. On Deno the global is slow to read.
  if (!decoder && typeof TextDecoder !== "function") return undefined;
  try {
    return (decoder ??= new TextDecoder()).decode(bytes.subarray(at, stop));
  } catch {
    // Browsers refuse shared and resizable memory. A copy is neither.
    return decoder!.decode(new Uint8Array(bytes.subarray(at, stop)));
  }
}

/** Written out, as a loop and `apply` take half as long again. */
// deno-fmt-ignore
function shortRun(bytes: Uint8Array, at: number, flip: number, last: number): string {
  // The mask spares V8 a test for overflow at each byte.
  if (at > 0x3fffffff) return "";
  at &= 0x3fffffff;
  const a = bytes[at] ^ flip;
  if (a < 2 || a > last) return "";
  const b = bytes[at + 1] ^ flip;
  if (b < 2 || b > last) return text(a);
  const c = bytes[at + 2] ^ flip;
  if (c < 2 || c > last) return text(a, b);
  const d = bytes[at + 3] ^ flip;
  if (d < 2 || d > last) return text(a, b, c);
  const e = bytes[at + 4] ^ flip;
  if (e < 2 || e > last) return text(a, b, c, d);
  const f = bytes[at + 5] ^ flip;
  if (f < 2 || f > last) return text(a, b, c, d, e);
  const g = bytes[at + 6] ^ flip;
  if (g < 2 || g > last) return text(a, b, c, d, e, f);
  const h = bytes[at + 7] ^ flip;
  if (h < 2 || h > last) return text(a, b, c, d, e, f, g);
  const i = bytes[at + 8] ^ flip;
  if (i < 2 || i > last) return text(a, b, c, d, e, f, g, h);
  const j = bytes[at + 9] ^ flip;
  if (j < 2 || j > last) return text(a, b, c, d, e, f, g, h, i);
  const k = bytes[at + 10] ^ flip;
  if (k < 2 || k > last) return text(a, b, c, d, e, f, g, h, i, j);
  const l = bytes[at + 11] ^ flip;
  if (l < 2 || l > last) return text(a, b, c, d, e, f, g, h, i, j, k);
  const m = bytes[at + 12] ^ flip;
  if (m < 2 || m > last) return text(a, b, c, d, e, f, g, h, i, j, k, l);
  const n = bytes[at + 13] ^ flip;
  if (n < 2 || n > last) return text(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const o = bytes[at + 14] ^ flip;
  if (o < 2 || o > last) return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const p = bytes[at + 15] ^ flip;
  if (p < 2 || p > last) return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}
