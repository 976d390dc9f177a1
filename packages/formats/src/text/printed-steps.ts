import { tidy } from "../geometry.js";

/** Fractions of a degree on which publishers lay out grids, coarsest first: from a minute to 0.05 arc-seconds. */
const DIVISIONS = [60, 120, 240, 720, 1440, 3600, 7200, 14400, 36000, 72000];

/** Half a unit in the last place of the shortest way to print a number. */
function printingError(value: number): number {
  let decimals = 0;
  while (decimals < 12 && Number(value.toFixed(decimals)) !== value) decimals++;
  return 0.5 * 10 ** -decimals;
}

/** The roundest angle within `error` degrees of `degrees`: 0.016667 is a sixtieth. Undefined if there is none. */
export function roundAngle(degrees: number, error: number): number | undefined {
  for (const division of DIVISIONS) {
    // On a scale as fine as the error, every value would look round.
    if (error * division > 0.1) break;
    const round = Math.round(degrees * division) / division;
    if (Math.abs(round - degrees) <= error) return round;
  }
  return undefined;
}

/** An angle from a text header as its publisher meant it. One with few decimals is taken as printed. */
export function unroundAngle(degrees: number): number {
  const error = printingError(degrees);
  // Twice the error, for programs that cut digits off where they should round.
  return error < 1e-5 ? (roundAngle(degrees, 2 * error) ?? degrees) : degrees;
}

export interface Axis {
  start: number;
  step: number;
  count: number;
}

/**
 * For a step printed with few decimals, as 0.0167 is for a minute: the cells between two bounds, if the round step fills
 * the span better than the printed one.
 */
export function cellsOfRoundStep(first: number, last: number, printedStep: number): Axis | undefined {
  const step = roundAngle(printedStep, printingError(printedStep));
  const misfit = (size: number) => Math.abs((last - first) / size - Math.round((last - first) / size));
  if (!step || misfit(step) > 0.1 || misfit(step) >= misfit(printedStep) - 1e-9 || misfit(printedStep) < 1e-6)
    return undefined;
  const nearest = (Math.round((2 * first) / step) * step) / 2;
  const start = Math.abs(nearest - first) <= Math.min(2 * printingError(first), step / 20) ? tidy(nearest) : first;
  return { start, step, count: Math.round((last - first) / step) };
}

/** The axis between printed bounds; undefined if the printed step does not divide the span. */
export function axisFromBounds(first: number, last: number, printedStep: number): Axis | undefined {
  const round = unroundAngle(printedStep) === printedStep && cellsOfRoundStep(first, last, printedStep);
  if (round && round.count >= 1) return { ...round, count: round.count + 1 };
  const start = unroundAngle(first);
  const span = unroundAngle(last) - start;
  const step = unroundAngle(printedStep);
  const cells = Math.round(span / step);
  if (!(step > 0 && cells >= 1 && Math.abs(span / step - cells) < 0.25)) return undefined;
  return { start, step: Math.abs(span / cells - step) < 1e-13 ? step : span / cells, count: cells + 1 };
}

/** The index of the node at a printed position, or −1 if there is none there. */
export function nodeIndex({ start, step, count }: Axis, position: number): number {
  const exact = (position - start) / step;
  const index = Math.round(exact);
  return Math.abs(exact - index) < 0.25 && index >= 0 && index < count ? index + 0 : -1;
}

/** Distinct values in rising order; those that differ only by arithmetic noise count as one. */
function distinct(positions: Float64Array): number[] {
  const sorted = Float64Array.from(new Set(positions)).sort();
  const noise = 1e-9 * (sorted[sorted.length - 1] - sorted[0]);
  return Array.from(sorted).filter((value, i) => i === 0 || value - sorted[i - 1] > noise);
}

/**
 * The evenly spaced axis that printed positions lie on, with gaps allowed. If there is none, gives the first position
 * that is out of step.
 */
export function inferAxis(positions: Float64Array, angular: boolean): Axis | { stray: number } {
  const values = distinct(positions);
  if (values.length < 2) return { stray: values[0] };
  const first = values[0];
  const gaps = values.slice(1).map((value, i) => value - values[i]);

  // The usual gap, averaged over its roundings, counts the steps across wider ones.
  const median = gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1];
  const smallest = gaps.reduce((least, gap) => Math.min(least, gap));
  const usual = gaps.length >= 8 && smallest < median / 2.5 ? median : smallest;
  const single = gaps.filter((gap) => Math.abs(gap / usual - 1) < 0.4);
  const rough = single.reduce((sum, gap) => sum + gap, 0) / single.length;
  const indices = [0];
  for (const gap of gaps) indices.push(indices[indices.length - 1] + Math.round(gap / rough));
  const cells = indices[indices.length - 1];
  const step = (values[values.length - 1] - first) / cells;

  const worst = (axis: Axis) =>
    values.reduce((most, value, i) => Math.max(most, Math.abs(axis.start + indices[i] * axis.step - value)), 0);
  const literal = { start: first, step, count: cells + 1 };
  const short = { ...literal, step: Number(step.toPrecision(10)) };
  if (worst(short) < 1e-9 * step) return short;

  // Rounded positions: prefer round angles that explain them all. Single precision rounds too, whatever is printed.
  const printed = values.reduce((least, value) => Math.min(least, printingError(value)), 1);
  const single32 = 2 ** -24 * Math.max(Math.abs(first), Math.abs(values[values.length - 1]));
  const error = Math.min(1.01 * Math.max(printed, single32), 0.1 * step);
  if (angular) {
    const start = roundAngle(first, error) ?? first;
    const round = { ...literal, start, step: roundAngle(step, (2 * error) / cells) ?? step };
    if (worst(round) <= error) return round;
  }
  if (worst(literal) <= 2 * error) return literal;
  return { stray: values[gaps.findIndex((gap) => Math.abs(gap - Math.round(gap / median) * median) > 4 * error) + 1] };
}
