import { tickStep } from "d3-array";
import { type Frame, fromPixelX, fromPixelY } from "./frame.js";
import { type Layer, PER_POINT } from "./layer.js";
import { describeValue } from "./legend.js";
import { element, INK, label, type Markup, px, rimmedPath } from "./svg.js";

/** Pixels between arrows, and where the data are so sparse that this would give only few. */
const [SPACING, CLOSE_SPACING] = [34, 20];
const FEW = 80;

/** An arrow centred on x, y, whose length is given in pixels to the east and the north. */
function arrowPath(x: number, y: number, east: number, north: number): string {
  const length = Math.hypot(east, north);
  const head = Math.min(5, length / 2) / length;
  const [tipX, tipY] = [x + east / 2, y - north / 2];
  const barb = (side: number) =>
    `${px(tipX - head * (east + 0.45 * side * north))} ${px(tipY + head * (north - 0.45 * side * east))}`;
  return `M${px(x - east / 2)} ${px(y + north / 2)}L${px(tipX)} ${px(tipY)}M${barb(1)}L${px(tipX)} ${px(tipY)}L${barb(-1)}`;
}

/** The vectors at evenly spaced pixels, shortest first. */
function vectorsIn(layer: Layer, frame: Frame, spacing: number) {
  const places: number[] = [];
  for (let y = frame.top + spacing / 2; y < frame.top + frame.height; y += spacing) {
    for (let x = frame.left + spacing / 2; x < frame.left + frame.width; x += spacing) places.push(x, y);
  }
  const results = layer.sample(
    Float64Array.from(places, (at, i) => (i % 2 === 0 ? fromPixelX : fromPixelY)(frame, at)),
  );
  return Array.from({ length: places.length / 2 }, (_, i) => {
    const [east, north] = [results[i * PER_POINT + 1], results[i * PER_POINT + 2]];
    return { x: places[2 * i], y: places[2 * i + 1], east, north, size: Math.hypot(east, north) };
  })
    .filter(({ size }) => size > 0 && size < Infinity)
    .sort((a, b) => a.size - b.size);
}

/** Arrows over a frame, and a key to their length that ends at `keyAt`. */
export function drawArrows(
  layer: Layer,
  frame: Frame,
  keyAt: [x: number, y: number],
): { arrows: Markup; key: Markup } | undefined {
  const wide = vectorsIn(layer, frame, SPACING);
  const spacing = wide.length < FEW ? CLOSE_SPACING : SPACING;
  const found = spacing === SPACING ? wide : vectorsIn(layer, frame, spacing);
  if (found.length === 0) return undefined;

  // Nearly all fit between their neighbours. The few that would cross the map are left to the colours.
  const usual = found[Math.floor(0.95 * (found.length - 1))].size;
  const perUnit = (0.85 * spacing) / usual;
  const shown = found.filter(({ size }) => size * perUnit >= 1.5 && size <= 4 * usual);
  const path = shown.map(({ x, y, east, north }) => arrowPath(x, y, east * perUnit, north * perUnit)).join("");
  const round = tickStep(0, usual, 1);
  const [x, y] = keyAt;
  const key = element(
    "g",
    {},
    rimmedPath(arrowPath(x - (round * perUnit) / 2, y - 4, round * perUnit, 0), INK, "#fff", 1.1),
    label(describeValue(round, layer.unit), x - round * perUnit - 8, y, { "text-anchor": "end", "font-size": 12 }),
  );
  return { arrows: rimmedPath(path, "#fff", "#000", 1.1, 0.55), key };
}
