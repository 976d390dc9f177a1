// Points over a map, each with a small length drawn much enlarged.
import { describeLength } from "@datumgrid/crs";
import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { element, INK, label, type Markup, px, rimmedPath } from "./svg.js";

export interface Mark {
  at: [x: number, y: number];
  /** In metres, east and north. A height is drawn up or down. */
  vector: [east: number, north: number];
  /** Given for one that is to stand out. */
  name?: string;
}

/** In pixels: the usual length for few marks. More marks get shorter ones. */
const [USUAL, SHORTEST] = [26, 5];
const MOST_NAMES = 20;
const ALARM = "#e5194b";

/** The marks, and a key that ends at `keyAt`. */
export function drawMarks(
  marks: readonly Mark[],
  frame: Frame,
  [right, bottom]: [number, number],
): { arrows: Markup; key: Markup } {
  const sizes = marks.map(({ vector }) => Math.hypot(...vector)).sort((a, b) => a - b);
  const large = Math.max(sizes[Math.floor(0.9 * sizes.length)], 1e-4);
  const length = Math.max(Math.min(USUAL, Math.sqrt((frame.width * frame.height) / marks.length)), SHORTEST);
  const middle = (frame.bounds.west + frame.bounds.east) / 2;
  const placed = marks.map(({ at: [x, y], vector: [east, north], name }) => {
    // A blunder's line would cross the map.
    const scale = Math.min(length / large, (4 * USUAL) / Math.hypot(east, north));
    const [left, top] = [toPixelX(frame, x - 360 * Math.round((x - middle) / 360)), toPixelY(frame, y)];
    return {
      left,
      top,
      name,
      dot: `M${px(left)} ${px(top)}h0.1`,
      line: `M${px(left)} ${px(top)}l${px(east * scale)} ${px(-north * scale)}`,
    };
  });
  const draw = (some: typeof placed, colour: string, width: number) => [
    rimmedPath(some.map(({ line }) => line).join(""), colour, "#fff", width),
    rimmedPath(some.map(({ dot }) => dot).join(""), colour, "#fff", 3 * width),
  ];
  const named = placed.filter(({ name }) => name !== undefined);
  const style = {
    "font-size": 11,
    "font-weight": 600,
    fill: ALARM,
    stroke: "#fff",
    "stroke-width": 2.5,
    "paint-order": "stroke",
  };
  const round = Number(large.toPrecision(1));
  const keyLength = (round * length) / large;
  return {
    arrows: element(
      "g",
      {},
      draw(
        placed.filter(({ name }) => name === undefined),
        INK,
        length < 12 ? 0.5 : 1.1,
      ),
      draw(named, ALARM, 1.6),
      named.slice(0, MOST_NAMES).map(({ name = "", left, top }) => label(name.slice(0, 24), left + 6, top - 6, style)),
    ),
    key: element(
      "g",
      {},
      rimmedPath(`M${px(right)} ${px(bottom - 4)}h${px(-keyLength)}`, INK, "#fff", 1.1),
      label(`Residual ${describeLength(round)}`, right - keyLength - 6, bottom, {
        "font-size": 11,
        "text-anchor": "end",
      }),
    ),
  };
}
