// The user's own points on a map.

import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { element, INK, label, type Markup, px, rimmedPath } from "./svg.js";

export interface Dot {
  /** In the map's degrees or metres. */
  x: number;
  y: number;
  isCovered: boolean;
  name?: string;
}

/** No colour scale has these colours. */
const [COVERED, UNCOVERED] = ["#ff8a1f", "#e5194b"];
/** In pixels. With more dots in view than `FEW`, they are small. */
const [LARGE, SMALL, FEW] = [9, 4, 300];
const [LETTER_WIDTH, LINE_HEIGHT, LONGEST_NAME] = [7.5, 15, 24];

/** Labels the dots in order, and leaves out a label that would cover an earlier one. */
function drawNames(dots: readonly Dot[], frame: Frame): Markup {
  const placed: { text: string; left: number; right: number; y: number }[] = [];
  for (const { x, y, name } of dots) {
    if (!name) continue;
    const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const width = LETTER_WIDTH * text.length;
    const left = x + LARGE + width > frame.left + frame.width ? x - LARGE - width : x + LARGE;
    const right = left + width;
    if (!placed.some((other) => other.left < right && left < other.right && Math.abs(other.y - y) < LINE_HEIGHT))
      placed.push({ text, left, right, y });
  }
  const style = { stroke: "#fff", "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke" };
  return element(
    "g",
    { "font-size": 13, "font-weight": 600, ...style },
    placed.map(({ text, left, y }) => label(text, left, y + 4.5)),
  );
}

export function drawDots(dots: readonly Dot[], frame: Frame, turns: readonly number[]): Markup {
  const { west, south, east, north } = frame.bounds;
  const inPixels = turns.flatMap((turn) =>
    dots
      .filter(({ x, y }) => x + turn >= west && x + turn <= east && y >= south && y <= north)
      .map((dot) => ({ ...dot, x: toPixelX(frame, dot.x + turn), y: toPixelY(frame, dot.y) })),
  );
  const size = inPixels.length > FEW ? SMALL : LARGE;
  const paths = [true, false].map((isCovered) => {
    const places = inPixels.filter((dot) => dot.isCovered === isCovered).map(({ x, y }) => `M${px(x)} ${px(y)}h0.1`);
    const path = [...new Set(places)].join("");
    return (
      path !== "" && [
        rimmedPath(path, INK, "#fff", size + 2.5, 1),
        rimmedPath(path, isCovered ? COVERED : UNCOVERED, INK, size, 1),
      ]
    );
  });
  return element("g", {}, paths, drawNames(inPixels, frame));
}
