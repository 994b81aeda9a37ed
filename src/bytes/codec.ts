/**
 * Told the position of what cannot be converted. It throws, or returns to ask
 * for a replacement.
 */
export type OnFault = (position: number) => void;

/** One charset's conversions. */
export interface Codec {
  /** Encodes a text. Faults are at indexes of the text. */
  encode(text: string, onFault: OnFault): Uint8Array<ArrayBuffer>;
  /** Decodes bytes, of which an unfinished last character is a fault. */
  decode(bytes: Uint8Array, onFault: OnFault): string;
  /**
   * Returns how many trailing bytes may be the start of a character that more
   * bytes finish.
   */
  unfinished(bytes: Uint8Array): number;
}

/** U+FFFD, which stands for what could not be converted. */
export const REPLACEMENT: number = 0xfffd;

/**
 * Whether a code point is half of a surrogate pair, which no charset can hold
 * alone.
 */
export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** Reports the lone surrogates of a text, and replaces them. */
export function wellFormed(text: string, onFault: OnFault): string {
  return text.replace(/\p{Surrogate}/gu, (_: string, index: number): string => {
    onFault(index);
    return String.fromCharCode(REPLACEMENT);
  });
}
