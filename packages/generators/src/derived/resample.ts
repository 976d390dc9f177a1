import { type Bounds, describeLength } from "@datumgrid/crs";
import {
  type Band,
  checkGeometry,
  describeBounds,
  describePosition,
  type GridGeometry,
  type GridSet,
  NODE_TOLERANCE,
  type Steps,
  unionOf,
  valuesLike,
  wrapPeriod,
} from "@datumgrid/formats";
import { diffGrids, NOTABLE_ERROR } from "@datumgrid/inspect";
import { createSampler, type InterpolationOptions, rowOfNodes } from "@datumgrid/interp";
import { createReporter, type Listeners, option, type Reporter } from "@datumgrid/messages";

export interface ResampleOptions extends InterpolationOptions, Listeners {
  /** In the grid's degrees or metres. */
  step: Steps;
  /** The area to cover, with a node at its south-west corner. The default is all of the grid. */
  bbox?: Bounds;
}

function chooseGeometry(set: GridSet, { step: { dx, dy }, bbox }: ResampleOptions, report: Reporter): GridGeometry {
  const data = unionOf(set.grids);
  const geographic = set.axes === "geographic";
  const global = geographic && set.grids.some(wrapPeriod);
  const box = { ...(bbox ?? data) };
  if (geographic && box.west > box.east) box.east += 360;
  const turn = geographic ? 360 * Math.round((data.west + data.east - box.west - box.east) / 720) : 0;
  if (global && !bbox) box.east = box.west + 360 - dx;

  // Nodes from the box's corner, far enough to cover the box but never beyond the data.
  const axis = (from: number, to: number, low: number, high: number, step: number) => {
    const start = from + Math.max(0, Math.ceil((low - from) / step - NODE_TOLERANCE)) * step;
    const cells = Math.min(
      Math.ceil((to - start) / step - NODE_TOLERANCE),
      Math.floor((high - start) / step + NODE_TOLERANCE),
    );
    const short = Math.max(start - Math.max(from, low), Math.min(to, high) - (start + cells * step));
    return { start, count: cells + 1, short: short > NODE_TOLERANCE * step };
  };
  const x = global
    ? axis(box.west, box.east, -Infinity, Infinity, dx)
    : axis(box.west + turn, box.east + turn, data.west, data.east, dx);
  const y = axis(box.south, box.north, data.south, data.north, dy);
  if (!(dx > 0 && dy > 0 && x.count >= 2 && y.count >= 2)) {
    throw report.error(
      "invalid-option",
      `steps of ${dx} and ${dy} leave no cell inside ${describeBounds(data)}; give a smaller ${option("step")}, in the grid's degrees or metres`,
    );
  }
  const geometry = { west: x.start, south: y.start, dx, dy, cols: x.count, rows: y.count };
  checkGeometry(report, geometry, "the new grid", `give a larger ${option("step")}`);
  if (x.short || y.short) {
    report.warn(
      "dropped",
      `the step does not divide the grid, so the new grid spans only ${describeBounds(unionOf([geometry]))}`,
    );
  }
  return geometry;
}

function warnOfLoss(old: GridSet, resampled: GridSet, report: Reporter): void {
  if (old.kind === "mask" || resampled.grids[0].bands[0].values.every(Number.isNaN)) return;
  const { max, at, unit } = diffGrids(old, resampled);
  if (unit !== "metre" || max <= NOTABLE_ERROR) return;
  const cause = `the new grid differs from the original's nodes by up to ${describeLength(max)}, at ${describePosition(at)}`;
  report.warn(
    "inexact",
    `${cause}; give a smaller ${option("step")}, or to keep all the original nodes, give one that divides the original spacing and start any ${option("bbox")} on a node`,
  );
}

/** Interpolates a grid set, sub-grids included, onto one grid with a new extent and spacing. The result is meant to be applied bilinearly. */
export function resampleGrid(set: GridSet, options: ResampleOptions): GridSet {
  const report = createReporter(options.name, options);
  const geometry = chooseGeometry(set, options, report);
  const { cols, rows } = geometry;
  const sampler = createSampler(set, options);
  const originals = set.grids.flatMap((grid) => grid.bands);
  const bands = sampler.bands.map((header) => {
    const { values, constantOffset } = originals.find(({ role }) => role === header.role) as Band;
    return { ...header, ...(constantOffset && { constantOffset }), values: valuesLike(values, cols * rows) };
  });

  const coords = new Float64Array(cols * 2);
  const found = new Float64Array(cols * bands.length);
  for (let row = 0; row < rows; row++) {
    sampler.sample(rowOfNodes(geometry, row, coords), found);
    for (const [b, { values, constantOffset = 0 }] of bands.entries()) {
      for (let col = 0; col < cols; col++) values[row * cols + col] = found[col * bands.length + b] - constantOffset;
    }
    report.progress((row + 1) / rows);
  }
  const { name, metadata } = set.grids[0];
  const resampled = {
    ...set,
    method: undefined,
    grids: [{ name, ...geometry, bands, children: [], ...(metadata && { metadata }) }],
  };
  if (options.onWarning) warnOfLoss({ ...set, method: options.method ?? set.method }, resampled, report);
  return resampled;
}
