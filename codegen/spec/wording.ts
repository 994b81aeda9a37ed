// Pieces of messages. A user's text is shown short, and cannot steer a terminal.

const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu;
/** These look like a plain space, or like nothing. */
const INVISIBLE = /[\u00a0\u2000-\u200b\u202f\u2060]/g;
const MAX_QUOTE = 120;

/** `text` with a visible mark for each character that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

function escaped(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** `text` in double quotes, escaped and cut short. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTE
    ? `${text.slice(0, MAX_QUOTE)}...`
    : text;
  return JSON.stringify(shown).replace(UNPRINTABLE, escaped).replace(
    INVISIBLE,
    escaped,
  );
}

/** `"a", "b" or "c"`. */
export function oneOf(names: readonly string[]): string {
  const quoted = names.map(quote);
  const last = quoted.pop();
  return quoted.length ? `${quoted.join(", ")} or ${last}` : `${last}`;
}

/** `1 entry`, `2 entries`. */
export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}

/** `OrderKey.placed`, `OrderKey["first-name"]` or `Pair[0]`. */
export function memberPath(entry: string, member: string | number): string {
  if (typeof member === "number") return `${entry}[${member}]`;
  return /^[\p{L}_$][\p{L}\d_$]{0,99}$/u.test(member)
    ? `${entry}.${member}`
    : `${entry}[${quote(member)}]`;
}
