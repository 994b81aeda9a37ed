// A small model of source text that lays itself out as `deno fmt` would. The
// formatter itself is not at hand on Node, and the output must be the same there.

const LINE_WIDTH = 80;
const INDENT = "  ";

/** A statement or an expression. */
export type Code = string | Group;

/** Text that is one line if it can be, and else has its items indented. */
interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  /** Empty if no line closes the group. */
  readonly close: string;
  /** The text on one line; undefined if it must be broken. */
  readonly flat?: string;
}

function flatText(code: Code): string | undefined {
  return typeof code === "string" ? code : code.flat;
}

/** `code` between two texts. */
export function around(before: string, code: Code, after: string): Code {
  if (typeof code === "string") return before + code + after;
  const { open, items, close, flat } = code;
  const group = {
    open: before + open,
    items,
    close,
    flat: flat && before + flat + after,
  };
  if (close) return { ...group, close: close + after };
  return { ...group, items: items.with(-1, around("", items.at(-1)!, after)) };
}

/** Items between brackets, parted by commas. */
export function list(
  open: string,
  items: readonly Code[],
  close: string,
  pad = "",
): Group {
  const flats = items.map(flatText);
  return {
    open,
    items: items.map((item) => around("", item, ",")),
    close,
    flat: flats.includes(undefined)
      ? undefined
      : open + pad + flats.join(", ") + pad + close,
  };
}

/** A call. */
export function call(callee: string, ...args: Code[]): Code {
  return list(`${callee}(`, args, ")");
}

/** An object literal. */
export function object(members: readonly Code[]): Code {
  return list("{", members, "}", " ");
}

/** Statements after `head`, in braces unless `close` says otherwise. */
export function block(
  head: string,
  statements: readonly Code[],
  close = "}",
): Code {
  return { open: head, items: statements, close };
}

/** `head`, then the pieces on the same line, or else each on its own. */
export function hanging(
  head: string,
  pieces: readonly string[],
  flat = `${head} ${pieces.join(" ")}`,
): Code {
  return { open: head, items: pieces, close: "", flat };
}

/** A statement that evaluates `code`, after `head`, such as `return `. */
export function statement(head: string, code: Code): Code {
  return around(head, code, ";");
}

/** At most how many columns `text` takes; no narrow script lies above U+10FF. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u1100-\uffff]/g)?.length ?? 0);
}

/** Whether `text` can be a line, `depth` levels in. */
export function fits(text: string, depth = 0): boolean {
  return depth * INDENT.length + widthOf(text) <= LINE_WIDTH;
}

/** Laid-out text. */
export interface Lines {
  readonly lines: string[];
  /** False if a name is so long, or so wide, that the formatter's choice is unknown. */
  isCertain: boolean;
}

const LONE_STRING = /^(["']).*\1[,;]$/;

/** Lays out `code`, `depth` levels in. */
export function layOut(
  code: Code,
  depth = 0,
  into: Lines = { lines: [], isCertain: true },
): Lines {
  const add = (text: string): void => {
    into.lines.push(INDENT.repeat(depth) + text);
    if (!fits(text, depth) && !LONE_STRING.test(text)) into.isCertain = false;
  };
  if (typeof code === "string") add(code);
  else if (code.flat !== undefined && fits(code.flat, depth)) add(code.flat);
  else {
    // The formatter keeps brackets broken, but rejoins other text if it fits.
    if (!code.close && /[^ -\u02ff]/.test(code.flat ?? "")) {
      into.isCertain = false;
    }
    add(code.open);
    for (const item of code.items) layOut(item, depth + 1, into);
    if (code.close) add(code.close);
  }
  return into;
}
