import { stdout } from "../output.ts";

const decoder: TextDecoder = new TextDecoder();

/** Writes lines of hex to standard output. */
export function printKeys(lines: Uint8Array): Promise<void> {
  return stdout.write(decoder.decode(lines));
}
