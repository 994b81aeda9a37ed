// Draws ordkey's speed over its rival's: a panel a runtime, on a log scale.

import { RIVAL } from "../../bench/keys/figure.ts";
import { distinct, type Result, speedUp } from "./results.ts";

const COLOURS: Readonly<Record<string, string>> = {
  encode: "#0072b2",
  encodeInto: "#e69f00",
  decode: "#009e73",
};
const OPERATIONS = Object.keys(COLOURS);
const TICKS = [0.5, 1, 2, 4, 8];

const LEFT = 90;
const TOP = 80;
const PANEL = 360;
const DOUBLING = 75;
const BAR = 12;
const GROUP = (OPERATIONS.length + 1) * BAR;

function label(x: number, y: number, text: string, anchor = "start"): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

function box(
  x: number,
  y: number,
  width: number,
  height: number,
  fill: string,
): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
}

function panel(
  results: readonly Result[],
  runtime: string,
  left: number,
): string[] {
  const workloads = distinct(results, "workload");
  const height = workloads.length * GROUP;
  const xOf = (ratio: number): number =>
    Math.round(left + DOUBLING * Math.log2(ratio / TICKS[0]));
  const axis = TICKS.flatMap((tick) => [
    box(xOf(tick), TOP, 1, height, tick === 1 ? "#333" : "#ddd"),
    label(xOf(tick), TOP + height + 16, `${tick}×`, "middle"),
  ]);
  const bars = workloads.flatMap((workload, group) =>
    OPERATIONS.flatMap((operation, place) => {
      const ratio = speedUp(results, { runtime, workload, operation });
      const [from, to] = [xOf(1), xOf(ratio)].sort((a, b) => a - b);
      const y = TOP + group * GROUP + (place + 0.5) * BAR;
      return [
        box(from, y, to - from, BAR - 1, COLOURS[operation]),
        label(to + 4, y + BAR - 2, ratio.toFixed(2)),
      ];
    })
  );
  return [label(xOf(2), TOP - 8, runtime, "middle"), ...axis, ...bars];
}

/** The chart, as SVG. */
export function drawChart(results: readonly Result[]): string {
  const workloads = distinct(results, "workload");
  const runtimes = distinct(results, "runtime");
  const width = LEFT + runtimes.length * PANEL;
  const height = TOP + workloads.length * GROUP + 30;
  const title = `Speed of ordkey over ${RIVAL}: right of 1× is faster`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    box(0, 0, width, height, "#fff"),
    label(LEFT, 22, title),
    ...OPERATIONS.flatMap((operation, index) => [
      box(LEFT + index * 110, 34, BAR, BAR, COLOURS[operation]),
      label(LEFT + index * 110 + 18, 44, operation),
    ]),
    ...workloads.map((workload, group) =>
      label(LEFT - 12, TOP + (group + 0.6) * GROUP, workload, "end")
    ),
    ...runtimes.flatMap((runtime, index) =>
      panel(results, runtime, LEFT + index * PANEL)
    ),
    "</svg>\n",
  ].join("\n");
}
