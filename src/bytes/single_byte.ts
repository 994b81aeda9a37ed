import { fromCodeUnits } from "./code_units.ts";
import { type Codec, type OnFault, REPLACEMENT } from "./codec.ts";

/**
 * What windows-1252 has from `80` to `9f`. As in Windows and on the web, its
 * five unassigned bytes stand for the controls of the same number. The table is
 * here because runtimes' `TextDecoder`s disagree about this charset and
 * Latin-1.
 */
export const WINDOWS_1252: string =
  "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const QUESTION_MARK: number = 0x3f;

/**
 * A charset of the first `size` code points, but for the `overrides` from byte
 * `80` on.
 */
export function singleByte(size: number, overrides: string = ""): Codec {
  const codes: Uint16Array = new Uint16Array(256).fill(REPLACEMENT);
  const bytesByCode: number[] = [];
  for (let byte: number = 0; byte < size; byte++) {
    codes[byte] = overrides[byte - 0x80]?.charCodeAt(0) ?? byte;
    bytesByCode[codes[byte]] = byte;
  }

  return {
    unfinished: (): number => 0,

    encode(text: string, onFault: OnFault): Uint8Array<ArrayBuffer> {
      const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(text.length);
      let count: number = 0;
      for (let i: number = 0; i < text.length; i++) {
        const code: number = text.codePointAt(i)!;
        const byte: number | undefined = code < 0x80 ? code : bytesByCode[code];
        if (byte === undefined) onFault(i);
        bytes[count++] = byte ?? QUESTION_MARK;
        if (code > 0xffff) i++;
      }
      return count === bytes.length ? bytes : bytes.slice(0, count);
    },

    decode(bytes: Uint8Array, onFault: OnFault): string {
      const units: Uint16Array = new Uint16Array(bytes.length);
      for (let i: number = 0; i < bytes.length; i++) {
        units[i] = codes[bytes[i]];
        if (units[i] === REPLACEMENT) onFault(i);
      }
      return fromCodeUnits(units);
    },
  };
}
