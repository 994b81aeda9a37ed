// What `lower` does to a string. Runtimes differ in the Unicode that they know,
// so only the characters of Unicode 14 are ever changed.

import { ASSIGNED, FOLDING } from "./unicode.generated.ts";

interface Tables {
  readonly folded: ReadonlyMap<string, string>;
  /** Matches each run of characters that Unicode 14 has. */
  readonly known: RegExp;
}

let tables: Tables | undefined;

/** Equal for two strings that differ only in letter case or Unicode spelling. */
export function fold(text: string): string {
  if (!/[\x80-\uffff]/.test(text)) return text.toLowerCase();
  const { folded, known } = tables ??= loadTables();
  // Unicode promises that a character's normal form never changes once it is assigned.
  return text.replace(known, (run) => {
    let lower = "";
    for (const character of run.normalize("NFC")) {
      lower += folded.get(character) ?? character;
    }
    return lower.normalize("NFC");
  });
}

function loadTables(): Tables {
  // U+1DFA is new in Unicode 14, and belongs before an acute accent.
  if ("x\u0301\u1dfa".normalize("NFC") !== "x\u1dfa\u0301") {
    throw new Error(
      "Cannot compute lower(): this runtime's String.normalize does not know Unicode 14",
    );
  }
  const folded = new Map<string, string>();
  for (let at = 0; at < FOLDING.length; at += 4) {
    const [first, count, stride, shift] = FOLDING.slice(at, at + 4);
    for (let code = first; code < first + count * stride; code += stride) {
      folded.set(
        String.fromCodePoint(code),
        String.fromCodePoint(code + shift),
      );
    }
  }
  const ranges = ASSIGNED.map((edge, index) =>
    index % 2 === 0
      ? `\\u{${edge.toString(16)}}-`
      : `\\u{${(edge - 1).toString(16)}}`
  );
  return { folded, known: new RegExp(`[${ranges.join("")}]+`, "gu") };
}
