// Most text is runs of "plain" units, each stored as the one byte of its value.
// Adding to a string costs more than reading ten bytes, so a run becomes a
// string in one step.

import { isPlain, LAST_ASCII } from "./escape.ts";
import type { Input } from "./input.ts";

const text = String.fromCharCode;

/** The most units that `shortRun` reads. */
const SHORT_RUN = 16;
/** From this length on, `TextDecoder` (130 ns a call) beats joining short runs. */
const NATIVE_RUN = 64;

let decoder: TextDecoder | undefined;
/** `TextDecoder` can neither complement bytes nor, in browsers, read shared memory. */
const scratch = /* @__PURE__ */ new Uint8Array(1024);

/**
 * Reads as many of the plain units, 2 to `last`, that come next as is quick.
 * It may pass `input.end`, which the caller finds on reading the next byte.
 */
export function readRun(input: Input, last: number): string {
  const run = shortRun(input.bytes, input.at, input.flip, last);
  const isLong = run.length === SHORT_RUN && input.end - input.at > NATIVE_RUN;
  const whole = isLong && longRun(input) || run;
  input.at += whole.length;
  return whole;
}

function longRun({ bytes, at, end, flip }: Input): string | undefined {
  const most = Math.min(end - at, scratch.length);
  let length = 0;
  for (; length < most; length++) {
    const unit = bytes[at + length] ^ flip;
    if (!isPlain(unit, LAST_ASCII)) break;
    scratch[length] = unit;
  }
  if (length < NATIVE_RUN) return undefined;
  return (decoder ??= new TextDecoder()).decode(scratch.subarray(0, length));
}

/** Written out, as a loop and `apply` take half as long again. */
// deno-fmt-ignore
function shortRun(bytes: Uint8Array, at: number, flip: number, last: number): string {
  const a = bytes[at] ^ flip;
  if (!isPlain(a, last)) return "";
  const b = bytes[at + 1] ^ flip;
  if (!isPlain(b, last)) return text(a);
  const c = bytes[at + 2] ^ flip;
  if (!isPlain(c, last)) return text(a, b);
  const d = bytes[at + 3] ^ flip;
  if (!isPlain(d, last)) return text(a, b, c);
  const e = bytes[at + 4] ^ flip;
  if (!isPlain(e, last)) return text(a, b, c, d);
  const f = bytes[at + 5] ^ flip;
  if (!isPlain(f, last)) return text(a, b, c, d, e);
  const g = bytes[at + 6] ^ flip;
  if (!isPlain(g, last)) return text(a, b, c, d, e, f);
  const h = bytes[at + 7] ^ flip;
  if (!isPlain(h, last)) return text(a, b, c, d, e, f, g);
  const i = bytes[at + 8] ^ flip;
  if (!isPlain(i, last)) return text(a, b, c, d, e, f, g, h);
  const j = bytes[at + 9] ^ flip;
  if (!isPlain(j, last)) return text(a, b, c, d, e, f, g, h, i);
  const k = bytes[at + 10] ^ flip;
  if (!isPlain(k, last)) return text(a, b, c, d, e, f, g, h, i, j);
  const l = bytes[at + 11] ^ flip;
  if (!isPlain(l, last)) return text(a, b, c, d, e, f, g, h, i, j, k);
  const m = bytes[at + 12] ^ flip;
  if (!isPlain(m, last)) return text(a, b, c, d, e, f, g, h, i, j, k, l);
  const n = bytes[at + 13] ^ flip;
  if (!isPlain(n, last)) return text(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const o = bytes[at + 14] ^ flip;
  if (!isPlain(o, last)) return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const p = bytes[at + 15] ^ flip;
  if (!isPlain(p, last)) return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}
