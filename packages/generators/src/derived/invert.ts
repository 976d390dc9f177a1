import { separation, unitFactor } from "@datumgrid/crs";
import {
  allGrids,
  type Band,
  bandStatistics,
  countNodes,
  GEOCENTRIC_ROLES,
  type Grid,
  type GridSet,
  HEIGHT_ROLES,
  mapTree,
  nodeCrs,
  nodesAreInTarget,
  SURFACE_ROLES,
  shiftRoles,
  valuesLike,
} from "@datumgrid/formats";
import { NOTABLE_ERROR } from "@datumgrid/inspect";
import {
  chain,
  heightInterpolator,
  type InterpolationOptions,
  RESULT,
  rowOfNodes,
  Shift,
  X,
  Y,
} from "@datumgrid/interp";
import { createReporter, type Listeners, type Reporter, task } from "@datumgrid/messages";
import { checkApplicable } from "@datumgrid/pipeline";

function negated(band: Band): Band {
  return {
    ...band,
    values: band.values.map((value) => -value),
    ...(band.constantOffset && { constantOffset: -band.constantOffset }),
  };
}

/** The move that keeps the new nodes over the shifted area: the constant offset, and the mean shift in whole steps. */
function geometryMove(shift: Shift): number[] {
  const [{ channels, perX, perY }] = shift.interpolator.roots;
  return [perX, perY].map(
    (per, k) => channels[k].offset + Math.trunc(bandStatistics(channels[k]).mean * channels[k].scale * per) / per,
  );
}

function invertShifts(set: GridSet, shift: Shift, options: InterpolationOptions, report: Reporter): Grid[] {
  const roles = shiftRoles(set.axes);
  const heights = set.kind === "geographic3d" ? heightInterpolator([set], options.method) : undefined;
  const [moveX, moveY] = geometryMove(shift);
  const total = countNodes(set.grids);
  let done = 0;

  return mapTree(set.grids, (old, children: Grid[]): Grid => {
    const grid = { ...old, west: old.west + moveX, south: old.south + moveY, children };
    const changes = ({ role }: Band) => (roles as string[]).includes(role) || HEIGHT_ROLES.includes(role);
    grid.bands = old.bands.map((band) =>
      changes(band) ? { ...negated(band), values: valuesLike(band.values, band.values.length) } : band,
    );
    const nodes = new Float64Array(grid.cols * 2);
    for (let row = 0; row < grid.rows; row++) {
      const sources = rowOfNodes(grid, row, nodes).slice();
      for (let i = 0; i < sources.length; i += 2) if (!shift.unshiftPoint(sources, i, true)) sources[i] = Number.NaN;

      for (const band of grid.bands) {
        if (!changes(band)) continue;
        const axis = (roles as string[]).indexOf(band.role);
        const factor = unitFactor(axis >= 0 && set.axes === "geographic" ? "degree" : "metre", band.unit) as number;
        for (let col = 0, node = row * grid.cols; col < grid.cols; col++, node++) {
          let value = sources[2 * col + axis] - nodes[2 * col + axis];
          if (axis === 0 && set.axes === "geographic") value -= 360 * Math.round(value / 360);
          if (axis < 0 && heights) {
            heights.probe[X] = sources[2 * col];
            heights.probe[Y] = sources[2 * col + 1];
            value = heights.sample() || heights.sampleNear() ? -heights.probe[RESULT] : Number.NaN;
          }
          band.values[node] = Number.isNaN(sources[2 * col]) ? Number.NaN : value * factor - (band.constantOffset ?? 0);
        }
      }
      done += grid.cols;
      report.progress(done / total);
    }
    return grid;
  });
}

/**
 * The largest round-trip error through the old grid and then the new one. It occurs on the old cell edges, which now
 * run through the new cells, so nodes, edges and centres are all tested.
 */
function roundTripError(set: GridSet, there: Shift, back: Shift): number {
  const both = chain({ sourceAxes: set.axes, targetAxes: set.axes, heights: "unused" }, [there, back]);
  let most = 0;
  for (const grid of allGrids(set.grids)) {
    const halves = { ...grid, dx: grid.dx / 2, dy: grid.dy / 2 };
    const start = new Float64Array((2 * grid.cols - 1) * 2);
    for (let row = 0; row < 2 * grid.rows - 1; row++) {
      const end = rowOfNodes(halves, row, start).slice();
      both.forward(end);
      for (let i = 0; i < end.length; i += 2) {
        const error = separation(set.axes, start, end, i);
        if (error > most) most = error;
      }
    }
  }
  return most;
}

/** The grid set that goes the other way. Shifts are solved for at each node; heights and translations change sign. */
export function invertGrid(set: GridSet, options: InterpolationOptions & Listeners = {}): GridSet {
  checkApplicable(set, options.name);
  const report = createReporter(options.name, options);
  const { description } = set.metadata;
  const swapped = {
    ...set,
    sourceCrs: set.targetCrs,
    targetCrs: set.sourceCrs,
    metadata: { ...set.metadata, ...(description && { description: `Inverse of: ${description}` }) },
  };

  if (set.kind === "vertical" || set.kind === "geocentric") {
    const flips = ({ role }: Band) => HEIGHT_ROLES.includes(role) || GEOCENTRIC_ROLES.includes(role);
    const grids = mapTree(set.grids, (grid, children: Grid[]) => ({
      ...grid,
      children,
      bands: grid.bands.map((band) => (flips(band) ? negated(band) : band)),
    }));
    if (set.grids[0].bands.some(({ role }) => SURFACE_ROLES.includes(role))) {
      const cause =
        "the result contains the geoid with its sign reversed, so that subtracting it gives ellipsoidal heights";
      report.warn("assumed", `${cause}; do not use it as a geoid model`);
    }
    // The nodes stay where they were.
    return {
      ...swapped,
      grids,
      interpolationCrs: set.kind === "geocentric" && nodesAreInTarget(set) ? undefined : (nodeCrs(set) ?? {}),
    };
  }

  const shift = new Shift([set], options.method);
  const inverted = { ...swapped, interpolationCrs: undefined, grids: invertShifts(set, shift, options, report) };
  const error = roundTripError(set, shift, new Shift([inverted], options.method));
  if (error > NOTABLE_ERROR) {
    report.warn(
      "inexact",
      `between its nodes the inverted grid has an error of up to ${(error * 1000).toFixed(1)} mm; for exact results, use ${task("transform")} with the original grid in reverse`,
    );
  }
  return inverted;
}
