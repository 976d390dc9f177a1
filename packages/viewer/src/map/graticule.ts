import type { Axes } from "@datumgrid/crs";
import { tickStep } from "d3-array";
import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { element, FAINT_INK, label, type Markup, px } from "./svg.js";

/** Round steps of angle, in arc-seconds. */
const ANGLES = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18000, 36000, 54000, 108000, 216000];
/** The least room for a label, in pixels. */
const [ACROSS, UP] = [80, 60];

function angleLabel(seconds: number, step: number, [positive, negative]: string): string {
  const size = Math.abs(seconds);
  const two = (part: number) => String(Math.floor(part) % 60).padStart(2, "0");
  const fine = (step < 3600 ? `${two(size / 60)}′` : "") + (step < 60 ? `${two(size)}″` : "");
  const side = size === 0 || size === 648000 ? "" : seconds > 0 ? positive : negative;
  return `${Math.floor(size / 3600)}°${fine}${side}`;
}

function ticksOf(
  low: number,
  high: number,
  most: number,
  axes: Axes,
  sides: "EW" | "NS",
): [at: number, text: string][] {
  // Less than a few seconds across is labelled in decimal degrees.
  const tiny = axes === "geographic" && (high - low) * 3600 < 3;
  const geographic = axes === "geographic" && !tiny;
  const seconds = ANGLES.find((each) => each >= ((high - low) * 3600) / most) ?? ANGLES[ANGLES.length - 1];
  const step = geographic ? seconds / 3600 : tickStep(low, high, Math.max(most / 1.4, 1));
  const ticks: [number, string][] = [];
  for (let n = Math.ceil(low / step - 1e-9); n <= high / step + 1e-9; n++) {
    const turns = sides === "EW" ? Math.round((n * seconds) / 1296000) : 0;
    const metric = tiny
      ? `${Number((n * step).toFixed(10))}°`
      : step >= 1000
        ? `${(n * step) / 1000} km`
        : `${Number((n * step).toFixed(3))} m`;
    if (geographic && sides === "NS" && Math.abs(n * step) > 90) continue;
    ticks.push([
      n * step,
      geographic ? angleLabel(n * seconds - turns * 1296000, seconds, sides) : metric.replace("-", "−"),
    ]);
  }
  return ticks;
}

/** The lines of the graticule over the map, and its labels beside it. */
export function drawGraticule(frame: Frame, axes: Axes): Markup {
  const { left, top, width, height, bounds } = frame;
  const xs = ticksOf(bounds.west, bounds.east, width / ACROSS, axes, "EW");
  const ys = ticksOf(bounds.south, bounds.north, height / UP, axes, "NS");
  const lines = [
    ...xs.map(([x]) => `M${px(toPixelX(frame, x))} ${top}v${height + 4}`),
    ...ys.map(([y]) => `M${left - 4} ${px(toPixelY(frame, y))}h${width + 4}`),
  ];
  return element(
    "g",
    { fill: FAINT_INK, "font-size": 12 },
    element("path", { d: lines.join(""), stroke: "#808080", "stroke-opacity": 0.45, "stroke-width": 0.6 }),
    xs.map(([x, text]) => label(text, toPixelX(frame, x), top + height + 18, { "text-anchor": "middle" })),
    ys.map(([y, text]) => label(text, left - 8, toPixelY(frame, y) + 4, { "text-anchor": "end" })),
  );
}
