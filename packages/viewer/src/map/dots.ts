// The user's own points on a map.

import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { element, INK, type Markup, px, rimmedPath } from "./svg.js";

export interface Dot {
  /** In the map's degrees or metres. */
  x: number;
  y: number;
  look: keyof typeof LOOKS;
}

/** Colour, rim and size in pixels. */
const LOOKS = {
  covered: ["#fff", INK, 4.5],
  uncovered: ["#e5194b", "#fff", 5.5],
  typed: ["#ff8a1f", INK, 10],
} as const;

export function drawDots(dots: readonly Dot[], frame: Frame, turns: readonly number[]): Markup {
  const { west, south, east, north } = frame.bounds;
  const paths = Object.entries(LOOKS).map(([name, [colour, rim, size]]) => {
    const places = dots
      .filter(({ look, y }) => look === name && y >= south && y <= north)
      .flatMap(({ x, y }) =>
        turns.flatMap((turn) =>
          x + turn >= west && x + turn <= east ? `M${px(toPixelX(frame, x + turn))} ${px(toPixelY(frame, y))}h0.1` : [],
        ),
      );
    return (
      places.length > 0 &&
      element("g", { class: name }, rimmedPath([...new Set(places)].join(""), colour, rim, size, 1))
    );
  });
  return element("g", {}, paths);
}
