import { CODE_UNIT, UNKNOWN_UNIT } from "@datumgrid/crs";
import { ticks } from "d3-array";
import { type ColourScale, colourOf } from "./colours.js";
import { BOTTOM_MARGIN, type Frame } from "./frame.js";
import type { Scene } from "./scene.js";
import { element, FAINT_INK, label, type Markup, px } from "./svg.js";

const SYMBOLS = new Map([
  ["metre", "m"],
  ["centimetre", "cm"],
  ["millimetre", "mm"],
  ["millimetres per year", "mm/year"],
  [UNKNOWN_UNIT, ""],
  [CODE_UNIT, ""],
]);
const symbolOf = (unit: string) => SYMBOLS.get(unit) ?? unit;
const figure = (value: number, digits: number) => String(Number(value.toPrecision(digits))).replace(/^-/, "−");

export function describeValue(value: number, unit: string): string {
  return `${figure(value, 4)} ${symbolOf(unit)}`.trim();
}

/** Both ends to the same decimals: enough to tell them apart. */
export function describeRange(min: number, max: number, unit: string): string {
  const digits = Math.min(Math.max(2 - Math.floor(Math.log10(max - min || Math.abs(max) || 1)), 0), 9);
  const [low, high] = [min, max].map((value) => value.toFixed(unit === CODE_UNIT ? 0 : digits).replace("-", "−"));
  return `${low} to ${high} ${symbolOf(unit)}`.trim();
}

const brief = (value: number) =>
  figure(value, 6).length > 7 ? value.toExponential(1).replace("-", "−") : figure(value, 6);

const BAR_WIDTH = 14;
const STOPS = 32;
/** The pixels that the legend takes to the right of a frame. */

/** Class numbers get one swatch each, if there are few. */
function swatches({ scale }: Scene, x: number, top: number, height: number): Markup[] | undefined {
  const count = scale.max - scale.min + 1;
  if (!(Number.isInteger(count) && count <= 12)) return undefined;
  return Array.from({ length: count }, (_, i) => {
    const y = top + height / 2 + (count / 2 - i - 1) * 24;
    const box = { x, y: px(y), width: BAR_WIDTH, height: 24, fill: colourOf(scale, scale.min + i) };
    return element("g", {}, element("rect", box), label(String(scale.min + i), x + BAR_WIDTH + 7, y + 16));
  });
}

/** What the bar's figures count from: zero, unless they would be too long to fit beside it. */
function baseOf({ low, high }: ColourScale): number {
  const marks = ticks(low, high, 8);
  return marks.some((value) => figure(value, 12).length > 7) && Math.abs(low) > high - low ? marks[0] : 0;
}

function bar({ scale }: Scene, x: number, top: number, height: number): Markup[] {
  const { low, high, min, max } = scale;
  const yOf = (value: number) => top + ((high - value) / (high - low)) * height;
  const stops = Array.from({ length: STOPS + 1 }, (_, i) =>
    element("stop", { offset: i / STOPS, "stop-color": colourOf(scale, high - (i / STOPS) * (high - low)) }),
  );
  // A point at an end says that the data go on beyond it.
  const point = (end: number, out: number) =>
    element("path", { d: `M${x} ${px(yOf(end))}h${BAR_WIDTH}l${-BAR_WIDTH / 2} ${out}z`, fill: colourOf(scale, end) });
  return [
    element("linearGradient", { id: "scale", x2: 0, y2: 1 }, stops),
    element("rect", { x, y: px(top), width: BAR_WIDTH, height: px(height), fill: "url(#scale)" }),
    ...(max > high ? [point(high, -11)] : []),
    ...(min < low ? [point(low, 11)] : []),
    ...ticks(low, high, Math.max(height / 60, 3)).flatMap((value) => [
      element("path", { d: `M${x + BAR_WIDTH} ${px(yOf(value))}h4`, stroke: FAINT_INK }),
      label(brief(value - baseOf(scale)), x + BAR_WIDTH + 7, yOf(value) + 4),
    ]),
  ];
}

/** The same lying down, under a frame. */
function drawLowLegend({ scale, layer }: Scene, { left, top, width, height }: Frame): Markup {
  const { low, high } = scale;
  const [y, unit, base] = [top + height + BOTTOM_MARGIN, symbolOf(layer.unit), baseOf(scale)];
  const stops = Array.from({ length: STOPS + 1 }, (_, i) =>
    element("stop", { offset: i / STOPS, "stop-color": colourOf(scale, low + (i / STOPS) * (high - low)) }),
  );
  return element(
    "g",
    { "font-size": 11, "text-anchor": "middle" },
    element("linearGradient", { id: "scale" }, stops),
    element("rect", { x: left, y, width, height: 10, fill: "url(#scale)" }),
    ticks(low, high, 4).map((value) =>
      label(brief(value - base), left + ((value - low) / (high - low)) * width, y + 23),
    ),
    label(layer.label + (unit && ` (${unit})`) + (base ? `, above ${figure(base, 12)}` : ""), left + width / 2, y + 39),
  );
}

/** The colour bar with its quantity and unit, to the right of a frame. */
export function drawLegend(scene: Scene, frame: Frame): Markup {
  if (frame.legendBelow) return drawLowLegend(scene, frame);
  const { layer } = scene;
  const [x, middle] = [frame.left + frame.width + 18, frame.top + frame.height / 2];
  const height = Math.min(Math.max(frame.height - 24, 120), 460);
  const top = middle - height / 2;
  const [unit, base] = [symbolOf(layer.unit), baseOf(scene.scale)];
  const turned = { "text-anchor": "middle", "font-size": 13, transform: `translate(${x + 80} ${middle}) rotate(-90)` };
  return element(
    "g",
    { "font-size": 12 },
    (layer.unit === CODE_UNIT && swatches(scene, x, top, height)) || bar(scene, x, top, height),
    label(layer.label + (unit && ` (${unit})`) + (base ? `, above ${figure(base, 12)}` : ""), 0, 0, turned),
  );
}
