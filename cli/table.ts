// Text in columns, for a terminal.

import { stdout, type Style } from "./output.ts";

/** One line of a table. It may have fewer cells than others. */
export interface TableRow {
  readonly cells: readonly string[];
  readonly styles?: readonly (Style | undefined)[];
}

/** The columns that a text takes on a terminal. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [
    ...text.replace(/\p{M}/gu, "").replace(
      /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{EPres}]/gu,
      "..",
    ),
  ].length;
}

/** The row of a table's headings. */
export function headings(cells: readonly string[]): TableRow {
  return { cells, styles: cells.map(() => "dim") };
}

/** The width of each column of `rows`. */
export function widthsOf(rows: readonly TableRow[]): number[] {
  return rows[0].cells.map((_, column) =>
    rows.reduce(
      (widest, { cells }) => Math.max(widest, widthOf(cells[column] ?? "")),
      0,
    )
  );
}

/** The lines of `rows`. The columns `numeric` are set to the right. */
export function table(
  rows: readonly TableRow[],
  numeric: readonly number[] = [],
  widths: readonly number[] = widthsOf(rows),
): string {
  return rows.map(({ cells, styles = [] }) =>
    cells.map((cell, column) => {
      const style: Style | undefined = styles[column];
      const text: string = style ? stdout.paint(style, cell) : cell;
      const padding: string = " ".repeat(
        Math.max(0, widths[column] - widthOf(cell)),
      );
      if (numeric.includes(column)) return padding + text;
      return column === cells.length - 1 ? text : text + padding;
    }).join("  ") + "\n"
  ).join("");
}
