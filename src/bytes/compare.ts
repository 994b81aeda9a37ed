/**
 * Orders unsigned bytes as -1, 0 or 1. For short keys this loop beats a call
 * into native code.
 */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared: number = Math.min(a.length, b.length);
  for (let i: number = 0; i < shared; i++) {
    if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}
