import { oneOf } from "./wording.ts";

/** Each search reads every name, so a flood of faults goes without. */
export const MAX_FAULTS_WITH_SEARCH = 100;
const MAX_SUGGESTIONS = 3;
const MAX_EDITS = 3;

/** Edits from `a` to `b`, a swap counting as one; or anything above `limit`. */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j] + 1,
        row[j - 1] + 1,
        previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped && i > 1 && j > 1 ? older[j - 2] + 1 : Infinity,
      );
    }
    if (row.every((edits) => edits > limit)) return Infinity;
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** `word` without its letter case, widths and separators. */
export function fold(word: string): string {
  return word.normalize("NFKC").toLowerCase().replace(/[-_\s]/g, "");
}

/** The candidates that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const folded = fold(word);
  let best = Math.min(MAX_EDITS, Math.ceil(folded.length / 3));
  let found: string[] = [];
  for (const candidate of candidates) {
    const edits = distance(folded, fold(candidate), best);
    if (edits < best) [best, found] = [edits, []];
    if (edits === best) found.push(candidate);
  }
  return found.slice(0, MAX_SUGGESTIONS);
}

/** The end of a message that offers `suggestions`, or else `otherwise`. */
export function didYouMean(
  suggestions: readonly string[],
  otherwise = "",
): string {
  return suggestions.length
    ? `; did you mean ${oneOf(suggestions)}?`
    : otherwise;
}
