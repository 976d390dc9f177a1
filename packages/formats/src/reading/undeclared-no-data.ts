// Numbers that mean no-data in a file that does not declare them.
import { groundSize, UNKNOWN_UNIT } from "@datumgrid/crs";
import { counted, option, type Reporter } from "@datumgrid/messages";
import type { InterpretedGrid } from "../format.js";
import type { Values } from "../model.js";
import { HEIGHT_ROLES, mainBands } from "../roles.js";
import { onLoad } from "./no-data.js";

const LARGE_MARKERS = new Set(
  [999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 999999, 9999999, 32767, 32768].map(Math.fround),
);

/** Whether a value is one that programs write for no data. */
export function isUsualNoData(value: number): boolean {
  const size = Math.abs(value);
  return size >= 999
    ? size > 2e9 || LARGE_MARKERS.has(Math.fround(size))
    : value === -99 || (size > 88 && [88.8888, 99.99, 99.999, 99.9999].some((usual) => Math.abs(size - usual) < 1e-5));
}

/** In metres on the ground. Data that reach zero do so by smaller steps, or by steps like their others. */
const LEAST_DROP = 0.1;

/** Whether most values beside a zero drop to it, where they should slope. In a shift, both bands must be zero. */
function dropsToZero(bands: readonly Values[], cols: number, least: number): boolean {
  const [first] = bands;
  const size = (i: number) => Math.hypot(...bands.map((values) => values[i]));
  let balance = 0;
  for (let i = first.indexOf(0); i >= 0; i = first.indexOf(0, i + 1)) {
    for (const step of [-cols, cols, -1, 1]) {
      const col = (i % cols) + (Math.abs(step) === 1 ? 2 * step : 0);
      if (!first[i + step] || !first[i + 2 * step] || col < 0 || col >= cols || size(i) !== 0) continue;
      balance += size(i + step) > Math.max(least, 4 * Math.abs(size(i + 2 * step) - size(i + step))) ? 1 : -1;
    }
  }
  return balance > 0;
}

/**
 * A value that seems to mean no-data, and the band in which to count it. With `tryUsualValues`, any value that
 * `isUsualNoData` accepts counts.
 */
function findUndeclaredNoData(
  grid: InterpretedGrid,
  bands: Values[],
  cols: number,
  tryUsualValues: boolean,
): [number, Values] | undefined {
  const main = mainBands(grid.bands);
  const values = main.map((band) => bands[grid.bands.indexOf(band)]);
  for (const each of tryUsualValues ? values : []) {
    const usual = each.find(isUsualNoData);
    if (usual !== undefined) return [usual, each];
  }
  // In their binary files, publishers put zero shifts where points are meant to stay. No geoid is meant to be zero.
  if (!tryUsualValues && !HEIGHT_ROLES.includes(main[0].role)) return undefined;
  const metres = groundSize(main[0].unit) ?? (main[0].unit === UNKNOWN_UNIT ? 1 : 0);
  return metres && dropsToZero(values, cols, LEAST_DROP / metres) ? [0, values[0]] : undefined;
}

/** Warns once of a value that seems to mean no-data. */
export function warnOfUndeclaredNoData(
  roots: InterpretedGrid[],
  tryUsualValues: boolean,
  file: Reporter,
): InterpretedGrid[] {
  let warned = false;
  return onLoad(roots, (bands, grid, cols) => {
    const [marker, values] = (!warned && findUndeclaredNoData(grid, bands, cols, tryUsualValues)) || [];
    if (!values) return;
    warned = true;
    let count = 0;
    for (const value of values) if (value === marker) count++;
    file.warn(
      "no-data",
      `the value ${marker} in ${counted(count, "node")} is treated as data; if it means no data, add ${option("noData", marker)}`,
    );
  });
}
