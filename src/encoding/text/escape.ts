import { Fault } from "../../wire/fault.ts";

/**
 * The longest quoted text. Quoting doubles backslashes at each level of
 * nesting, so without a limit a deep array's text would never be finished.
 */
export const MAX_QUOTED_LENGTH = 16_777_216;

const SHORT_FORMS = "\\\b\f\t\n\r\"'/";
const SHORT_LETTERS = "\\bftnr\"'/";

/** A backslash, and each unit that XML forbids; surrogates count as such. */
const UNSAFE = /[^\t\n\r -[\]-\ud7ff\ue000-\ufffd]/g;
const TAB_OR_BREAK = /[\t\n\r]/g;

function escapeUnit(unit: string): string {
  const letter = SHORT_LETTERS[SHORT_FORMS.indexOf(unit)];
  return "\\" +
    (letter ?? "u" + unit.charCodeAt(0).toString(16).padStart(4, "0"));
}

/** The text form of a string. */
export function escapeText(text: string): string {
  return text.replace(UNSAFE, escapeUnit);
}

/** The text form of a `char`, in which tabs and line breaks are escaped too. */
export function escapeChar(char: string): string {
  return escapeText(char).replace(TAB_OR_BREAK, escapeUnit);
}

/** Puts a text form, which is already fit for XML, between quotes. */
export function quote(text: string): string {
  if (text.length > MAX_QUOTED_LENGTH) {
    throw new Fault(`the text is longer than ${MAX_QUOTED_LENGTH} characters`);
  }
  // JSON escapes backslashes, quotes, tabs and line breaks in just this way.
  return JSON.stringify(text);
}

/** Undoes any of the above. A fault's position counts from `offset`. */
export function unescapeText(text: string, offset = 0): string {
  return text.replace(
    /\\(?:u([\da-fA-F]{4})|(.?))/gs,
    (_, hex, letter, index) => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      const unit = letter && SHORT_FORMS[SHORT_LETTERS.indexOf(letter)];
      if (!unit) {
        throw new Fault(
          "the backslash starts no known escape",
          offset + index,
        );
      }
      return unit;
    },
  );
}
