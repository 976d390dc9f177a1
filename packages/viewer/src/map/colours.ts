import { CODE_UNIT } from "@datumgrid/crs";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Layer } from "./layer.js";
import type { Survey } from "./range.js";

export interface ColourScale {
  /** The values at the two ends, in the layer's unit. */
  low: number;
  high: number;
  /** The range of the data, which may pass the ends. */
  min: number;
  max: number;
  /** Red, green and blue for each of `SHADES` steps. */
  shades: Uint8Array;
}

const SHADES = 256;
/** The share of the map at each end that may lie far beyond the scale, if they would take up most of it. */
const OUTLIERS = 0.05;

/** d3 gives either "#rrggbb" or "rgb(r, g, b)". */
function parseColour(text: string): number[] {
  return text.startsWith("#")
    ? [1, 3, 5].map((at) => Number.parseInt(text.slice(at, at + 2), 16))
    : (text.match(/\d+/g) ?? []).map(Number);
}

function chooseEnds({ min = 0, max = 0, spread }: Survey, { unit }: Layer): [number, number] {
  const [lower, upper] = [OUTLIERS, 1 - OUTLIERS].map((share) => spread[Math.round(share * (spread.length - 1))]);
  const spare = (upper - lower) / 3;
  const [low, high] = [Math.max(lower - spare, min), Math.min(upper + spare, max)];
  const narrow = unit !== CODE_UNIT && high > low && high - low < (max - min) / 3;
  return narrow ? [low, high] : [min, max];
}

/** Viridis, or ColorBrewer's blue to red around zero for a quantity with both signs. Both suit colour-blind readers. */
export function createColourScale(survey: Survey, layer: Layer, range?: readonly [number, number]): ColourScale {
  let [low, high] = range ?? chooseEnds(survey, layer);
  const diverging = range ? low === -high : layer.unit !== CODE_UNIT && Math.min(-low, high) > (high - low) / 5;
  if (diverging) [low, high] = [Math.min(low, -high), Math.max(high, -low)];
  // A constant, or one but for rounding, gets the middle colour.
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  const colourAt = diverging ? (t: number) => interpolateRdBu(1 - t) : interpolateViridis;
  const shades = Uint8Array.from(
    Array.from({ length: SHADES }, (_, i) => parseColour(colourAt(i / (SHADES - 1)))).flat(),
  );
  return { low, high, min: survey.min, max: survey.max, shades };
}

/** Where a value's red, green and blue start in `shades`. */
export function shadeOf({ low, high }: ColourScale, value: number): number {
  return 3 * Math.min(Math.max(Math.round(((value - low) / (high - low)) * (SHADES - 1)), 0), SHADES - 1);
}

export function colourOf(scale: ColourScale, value: number): string {
  const at = shadeOf(scale, value);
  return `rgb(${scale.shades.subarray(at, at + 3).join()})`;
}
