// Every text of a spec enters the output through here, and so stays text.

/** Controls, invisible characters, lone surrogates and every blank but the space. */
const HIDDEN = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;

function reveal(text: string): string {
  return text.replace(HIDDEN, (character) => {
    const hex = character.codePointAt(0)!.toString(16).padStart(4, "0");
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex}`;
  });
}

/** A string literal. */
export function stringLiteral(text: string): string {
  return `"${reveal(text.replace(/[\\"]/g, "\\$&"))}"`;
}

/** A literal of a field's name or index, or of a limit. */
export function literal(value: string | number | bigint): string {
  if (typeof value === "string") return stringLiteral(value);
  return typeof value === "bigint" ? `${value}n` : `${value}`;
}

/** The literal of a setting, if it is set. */
export function optionalLiteral(
  value: string | number | bigint | undefined,
): string | undefined {
  return value === undefined ? value : literal(value);
}

/** Kept to letters that every version of Unicode, and so every runtime, knows. */
const PLAIN_NAME = /^[A-Za-z_$À-ÖØ-öø-ſ][\w$À-ÖØ-öø-ſ]*$/;

/** Whether an object literal can have `name` without quotes, and in its place. */
export function isPlainName(name: string): boolean {
  return PLAIN_NAME.test(name) && name !== "__proto__";
}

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
