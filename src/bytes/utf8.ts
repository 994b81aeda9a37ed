import { sharedLength } from "./scan.ts";
import { type Codec, type OnFault, wellFormed } from "./codec.ts";
import { textCodecs } from "./text_codecs.ts";

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** UTF-8. A leading U+FEFF is a character like any other. */
export function utf8(): Codec {
  const { TextEncoder, TextDecoder } = textCodecs();
  const encoder: InstanceType<typeof TextEncoder> = new TextEncoder();
  const decoder: InstanceType<typeof TextDecoder> = new TextDecoder("utf-8", {
    ignoreBOM: true,
  });
  return {
    encode(text: string, onFault: OnFault): Uint8Array<ArrayBuffer> {
      return encoder.encode(wellFormed(text, onFault)) as Uint8Array<
        ArrayBuffer
      >;
    },

    decode(bytes: Uint8Array, onFault: OnFault): string {
      const text: string = decoder.decode(bytes);
      if (!text.includes("\ufffd")) return text;
      // `TextDecoder` names no position, but only a replaced character fails to
      // round-trip.
      const again: Uint8Array = encoder.encode(text);
      let position: number = sharedLength(bytes, again);
      if (position < again.length) {
        while (isContinuation(again[position])) position--;
        onFault(position);
      }
      return text;
    },

    unfinished(bytes: Uint8Array): number {
      for (let count: number = 1; count <= Math.min(3, bytes.length); count++) {
        const byte: number = bytes[bytes.length - count];
        // A first byte has as many leading one bits as its character has bytes.
        if (!isContinuation(byte)) {
          return Math.clz32(~byte << 24) > count ? count : 0;
        }
      }
      return 0;
    },
  };
}
