// Every text of a spec enters the output through here, and so stays text.

/** Controls, invisible characters, lone surrogates and every blank but the space. */
const HIDDEN = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;

function reveal(text: string): string {
  return text.replace(HIDDEN, (character) => {
    const hex = character.codePointAt(0)!.toString(16).padStart(4, "0");
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex}`;
  });
}

/** A string literal, in whichever quotes need fewer escapes. */
export function stringLiteral(text: string): string {
  const quote = text.split('"').length > text.split("'").length ? "'" : '"';
  return quote +
    reveal(text.replaceAll("\\", "\\\\").replaceAll(quote, "\\" + quote)) +
    quote;
}

/** A literal of a field's name or index, or of a limit. */
export function literal(value: string | number | bigint | undefined): string {
  if (typeof value === "string") return stringLiteral(value);
  return typeof value === "bigint" ? `${value}n` : `${value}`;
}

/** A byte, as `0x07`. */
export function byteLiteral(byte: number): string {
  return `0x${byte.toString(16).padStart(2, "0")}`;
}

/** Kept to letters that every version of Unicode, and so every runtime, knows. */
const PLAIN_NAME = /^[A-Za-z_$À-ÖØ-öø-ſ][\w$À-ÖØ-öø-ſ]*$/;

/** A field's name where a property is declared. */
export function propertyKey(name: string): string {
  return PLAIN_NAME.test(name) ? name : stringLiteral(name);
}

/** The expression for a field, or a part, of `owner`. */
export function member(owner: string, name: string | number): string {
  return PLAIN_NAME.test(`${name}`)
    ? `${owner}.${name}`
    : `${owner}[${literal(name)}]`;
}

/** One line of a comment, which can neither end it nor pass for a directive. */
export function commentText(text: string): string {
  return reveal(text).replaceAll("*/", "*\\/").replace(/(?<!\w)@/g, "\\@");
}

/** The lines of a doc comment; none for a blank text. */
export function docComment(text = "", tag?: string): string[] {
  const lines = text.trim().split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => commentText(line.replaceAll("\t", "  ").trimEnd()));
  if (tag) lines.push("", tag);
  if (lines.length > 1) {
    return [
      "/**",
      ...lines.map((line) => ` * ${line}`.trimEnd()),
      " */",
    ];
  }
  return lines[0] === "" ? [] : [`/** ${lines[0]} */`];
}
