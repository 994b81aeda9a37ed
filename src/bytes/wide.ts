import { fromCodeUnits } from "./code_units.ts";
import {
  type Codec,
  isSurrogate,
  type OnFault,
  REPLACEMENT,
  wellFormed,
} from "./codec.ts";

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** UTF-16 in one byte order. */
export function utf16(littleEndian: boolean): Codec {
  function unfinished(bytes: Uint8Array): number {
    const odd: number = bytes.length % 2;
    const lastHighByte: number =
      bytes[bytes.length - odd - (littleEndian ? 1 : 2)] ?? 0;
    return (lastHighByte & 0xfc) === 0xd8 ? odd + 2 : odd;
  }

  return {
    unfinished,

    encode(text: string, onFault: OnFault): Uint8Array<ArrayBuffer> {
      const units: string = wellFormed(text, onFault);
      const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(units.length * 2);
      const view: DataView = viewOf(bytes);
      for (let i: number = 0; i < units.length; i++) {
        view.setUint16(2 * i, units.charCodeAt(i), littleEndian);
      }
      return bytes;
    },

    decode(bytes: Uint8Array, onFault: OnFault): string {
      const view: DataView = viewOf(bytes);
      const end: number = bytes.length - unfinished(bytes);
      const units: Uint16Array = new Uint16Array(end / 2);
      for (let i: number = 0; i < units.length; i++) {
        units[i] = view.getUint16(2 * i, littleEndian);
      }
      const text: string = wellFormed(
        fromCodeUnits(units),
        (i: number): void => onFault(2 * i),
      );
      if (end === bytes.length) return text;
      onFault(end);
      return text + String.fromCharCode(REPLACEMENT);
    },
  };
}

/** UTF-32 in one byte order. */
export function utf32(littleEndian: boolean): Codec {
  return {
    unfinished: (bytes: Uint8Array): number => bytes.length % 4,

    encode(text: string, onFault: OnFault): Uint8Array<ArrayBuffer> {
      const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(text.length * 4);
      const view: DataView = viewOf(bytes);
      let size: number = 0;
      for (const character of wellFormed(text, onFault)) {
        view.setUint32(size, character.codePointAt(0)!, littleEndian);
        size += 4;
      }
      return size === bytes.length ? bytes : bytes.slice(0, size);
    },

    decode(bytes: Uint8Array, onFault: OnFault): string {
      const view: DataView = viewOf(bytes);
      const units: Uint16Array = new Uint16Array(Math.ceil(bytes.length / 2));
      let count: number = 0;
      for (let at: number = 0; at < bytes.length; at += 4) {
        const code: number = at + 4 <= bytes.length
          ? view.getUint32(at, littleEndian)
          : Infinity;
        if (code > 0x10ffff || isSurrogate(code)) {
          onFault(at);
          units[count++] = REPLACEMENT;
        } else if (code > 0xffff) {
          units[count++] = 0xd800 + ((code - 0x10000) >> 10);
          units[count++] = 0xdc00 + (code & 0x3ff);
        } else {
          units[count++] = code;
        }
      }
      return fromCodeUnits(units.subarray(0, count));
    },
  };
}
