/** Few enough arguments for one call on any engine's stack. */
const BATCH: number = 8192;

/** Makes a string with one UTF-16 code unit for each element. */
export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text: string = "";
  for (let start: number = 0; start < units.length; start += BATCH) {
    const batch: ArrayLike<number> = units.length > BATCH
      ? units.subarray(start, start + BATCH)
      : units;
    text += String.fromCharCode.apply(null, batch as number[]);
  }
  return text;
}
