// Finds the fenced blocks of a Markdown page.

const FENCED =
  /^(?<indent> *)(?<fence>`{3,}|~{3,})(?<kind>.*)\n(?<body>[^]*?)^ *\k<fence>$/gm;
const FILE_NAME = /^(?:#|\/\/) (?<name>[\w/-][\w./-]*\.\w+)\n/;

/**
 * Gives `{ kind, text, name, line }` for each block. `kind` is what follows the
 * opening fence, and `name` the file that a first-line comment names, if any.
 */
export function blocksOf(markdown) {
  if (/^ *(```|~~~)/m.test(markdown.replace(FENCED, ""))) {
    throw new Error("Cannot read the page: a fence is never closed");
  }
  return [...markdown.matchAll(FENCED)].map(({ groups, index }) => {
    const text = groups.body.replace(new RegExp(`^${groups.indent}`, "gm"), "");
    return {
      kind: groups.kind.trim(),
      text,
      name: FILE_NAME.exec(text)?.groups.name,
      line: markdown.slice(0, index).split("\n").length,
    };
  });
}
