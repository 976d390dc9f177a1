// Merges grids that have the same kind, source and target. Where they overlap, the first is used.

import { describeLength } from "@datumgrid/crs";
import {
  allGrids,
  boundsOf,
  describeBounds,
  describePosition,
  type FormatName,
  type Grid,
  type GridGeometry,
  type GridSet,
  geometryOf,
  moveTree,
  NESTING_FORMATS,
  NODE_TOLERANCE,
  nodePosition,
  tidy,
  unionOf,
  wrapPeriod,
} from "@datumgrid/formats";
import { diffGrids, NOTABLE_ERROR } from "@datumgrid/inspect";
import { createReporter, DatumgridError, type Listeners, option } from "@datumgrid/messages";
import { provenanceOf } from "../derived/provenance.js";
import { answersOf, compare } from "../engine/comparison.js";
import { MOST_NODES } from "../engine/refine.js";
import { cellsBesideNoData, cellsWithError, largestErrorIn, type RegionError } from "../engine/regions.js";
import { checkCompatible, type Input, withSameBands } from "./compatible.js";
import { nested } from "./nesting.js";
import { overwrite, valuesOfSets } from "./nodes.js";
import { blended, largestSeam, type Seam } from "./seams.js";
import { areTiles, copyIntoNoData, meet, noDataGrid, placeOn } from "./tiles.js";

export interface MergeOptions extends Pick<Listeners, "onWarning"> {
  /** The format that the result is meant for, which decides whether it may have sub-grids. Without it, only shifts may. */
  format?: FormatName;
  /** The width, in metres, over which a grid fades into the later ones, inward from its edge. */
  blend?: number;
}

export interface Merged {
  set: GridSet;
  /** Whether some values were interpolated onto other nodes. */
  resampled: boolean;
  /** Absent if no grid ends on another. */
  seam?: Seam;
  /** Present if the result somewhere differs from the first input that covers the point, as in a ramp from one to the next. */
  ramp?: RegionError;
  /** The same in cells with no-data at a corner, where a height comes from the other corners. */
  besideNoData?: RegionError;
}

/** Longitudes from 0 to 360 and from −180 to 180 name the same places. */
function onOneTurn(sets: readonly GridSet[]): GridSet[] {
  const middleOf = ({ grids }: GridSet) => (unionOf(grids).west + unionOf(grids).east) / 2;
  return sets.map((set) => {
    const turn = set.axes === "geographic" ? 360 * Math.round((middleOf(sets[0]) - middleOf(set)) / 360) : 0;
    return turn === 0 ? set : { ...set, grids: moveTree(set.grids, turn) };
  });
}

/** The spacing and node positions of the finest grid, extended over all the grids. */
function finestGeometry(sets: readonly GridSet[]): GridGeometry {
  const grids = sets.flatMap((set) => allGrids(set.grids));
  const { west, south, dx, dy } = grids.reduce((a, b) => (b.dx * b.dy < a.dx * a.dy * (1 - NODE_TOLERANCE) ? b : a));
  const box = unionOf(grids);
  const steps = (span: number, step: number) => Math.floor(span / step + 1e-4);
  const round = sets[0].axes === "geographic" && grids.some(wrapPeriod);
  const [left, bottom] = [steps(west - box.west, dx), steps(south - box.south, dy)];
  const [cols, rows] = [
    round ? Math.ceil(360 / dx - 1e-4) + 1 : left + steps(box.east - west, dx) + 1,
    bottom + steps(box.north - south, dy) + 1,
  ];
  return { west: tidy(west - left * dx), south: tidy(south - bottom * dy), dx, dy, cols, rows };
}

function flattened(sets: readonly GridSet[], geometry: GridGeometry): Grid {
  const grid = noDataGrid(
    geometry,
    sets.flatMap(({ grids }) => grids),
  );
  for (const set of sets) {
    if (isOn(geometry, set)) for (const root of set.grids) copyIntoNoData(grid, root);
    else overwrite(grid, valuesOfSets([set]), true);
  }
  return grid;
}

const isOn = (geometry: GridGeometry, { grids }: GridSet) =>
  grids.every((root) => root.children.length === 0 && placeOn(geometry, root));

/** Whether earlier sets have a value wherever one has. A tile's sub-grids count, even under the edge of another tile. */
function isHidden({ grids }: GridSet, earlier: readonly GridSet[]): boolean {
  const above = earlier.flatMap((set) => set.grids);
  if (grids.some((root) => root.children.length > 0 && above.some((grid) => meet(grid, root) && areTiles(grid, root))))
    return false;
  const read = valuesOfSets(earlier);
  const isCovered = (grid: Grid, value: number, node: number) =>
    Number.isNaN(value) || read(...nodePosition(grid, node)) !== undefined;
  return (
    earlier.length > 0 &&
    allGrids(grids).every((grid) =>
      (grid.bands[0].values as Float32Array).every((value, node) => isCovered(grid, value, node)),
    )
  );
}

/** The nodes of the finest grid may not include those of the other grids. */
function warnOfLoss(sets: readonly GridSet[], merged: Grid, inputs: readonly Input[], options: MergeOptions): void {
  const geometry = geometryOf(merged);
  for (const [i, set] of sets.entries()) {
    if (isOn(geometry, set) || set.kind === "mask") continue;
    const [own, kept] = [unionOf(set.grids), boundsOf(geometry)];
    const lost = Math.max(own.east - kept.east, kept.west - own.west, own.north - kept.north, kept.south - own.south);
    if (lost > 1e-3 * geometry.dy && !wrapPeriod(geometry))
      createReporter(inputs[i].name, options).warn(
        "dropped",
        `the edge of this grid is not on the nodes of the finest grid, so the result spans only ${describeBounds(kept)}`,
      );
    const { max, at, unit } = diffGrids(set, {
      ...set,
      method: undefined,
      grids: [i === 0 ? merged : flattened([set], geometry)],
    });
    if (unit === "metre" && max > NOTABLE_ERROR)
      createReporter(inputs[i].name, options).warn(
        "inexact",
        `after resampling to the nodes of the finest grid, this grid differs from its original values by up to ${describeLength(max)}, at ${describePosition(at)}`,
      );
  }
}

/** How far some grids are from the inputs. `blend` widens the ramps. */
function differences(inputs: readonly GridSet[], grids: Grid[], blend = 0): Pick<Merged, "ramp" | "besideNoData"> {
  const [{ axes, kind, deformation }] = inputs;
  if (kind === "mask" || deformation) return {};
  const errors = compare(answersOf([{ ...inputs[0], grids }]), answersOf(inputs));
  const roots = inputs.flatMap((set) => set.grids);
  const isCopy = roots.every(
    (root, i) => root.children.length === 0 && roots.slice(0, i).every((other) => areTiles(root, other)),
  );
  const edges = cellsBesideNoData([...roots, ...grids], axes);
  const others = isCopy && !blend ? [] : cellsWithError(grids, axes, errors.inWholeCells);
  const ramp = largestErrorIn([...edges, ...others], errors.inWholeCells);
  const besideNoData = largestErrorIn(edges, errors.besideNoData);
  return { ...(ramp && { ramp: { ...ramp, width: ramp.width + blend } }), ...(besideNoData && { besideNoData }) };
}

export async function mergeInputs(given: readonly Input[], options: MergeOptions): Promise<Merged> {
  const { format = "geotiff", blend } = options;
  if (given.length < 2) throw new DatumgridError("invalid-option", "there is nothing to merge; give two grids or more");
  if (blend !== undefined && !(blend > 0 && blend < Infinity))
    throw new DatumgridError(
      "invalid-option",
      `a seam cannot fade over ${blend} m; give ${option("blend")} a width in metres`,
    );
  await checkCompatible(given, options);
  const all = onOneTurn(withSameBands(given));
  const used = all.map((set, i) => !isHidden(set, all.slice(0, i)));
  for (const { name } of given.filter((_, i) => !used[i]))
    createReporter(name, options).warn(
      "dropped",
      "earlier grids cover all of this grid, so it is left out; to use it, give it first",
    );
  const [inputs, plain] = [given.filter((_, i) => used[i]), all.filter((_, i) => used[i])];
  const warnOf = (i: number, message: string) => createReporter(inputs[i].name, options).warn("inexact", message);
  const sets = blend ? blended(plain, blend, warnOf) : plain;

  const geometry = finestGeometry(sets);
  const mayNest = NESTING_FORMATS.includes(format);
  const withoutNoData = format.startsWith("ntv2");
  // GIS programs show only the first grid of a file, so heights stay one grid unless that is huge, or changes them.
  const prefersOne = sets[0].kind === "vertical" && geometry.cols * geometry.rows <= MOST_NODES;
  let grids = !mayNest || prefersOne ? [flattened(sets, geometry)] : undefined;
  let found = grids && differences(plain, grids, blend);
  if (options.format && mayNest && !withoutNoData && !blend && (found?.ramp?.maxError ?? 0) > NOTABLE_ERROR) {
    [grids, found] = [undefined, undefined];
    createReporter(undefined, options).warn(
      "split",
      `the inputs remain separate grids in one file, so that each keeps its own heights; a GIS shows only the first grid, so for a map give ${option("blend")} or write GTX`,
    );
  }
  const resampled = grids !== undefined && !sets.every((set) => isOn(geometry, set));
  grids ??= nested(sets, withoutNoData, (i) =>
    warnOf(
      i,
      "the no-data nodes of this grid are interpolated from the later grids, whose own nodes are not used there",
    ),
  );
  found ??= differences(plain, grids, blend);
  if (resampled && options.onWarning) warnOfLoss(sets, grids[0], inputs, options);
  const first = <K extends keyof GridSet>(key: K) => sets.find((set) => set[key])?.[key];
  const crss = {
    sourceCrs: first("sourceCrs"),
    targetCrs: first("targetCrs"),
    interpolationCrs: first("interpolationCrs"),
  };
  const metadata = { ...sets[0].metadata, ...provenanceOf(inputs) };
  return { set: { ...sets[0], ...crss, metadata, grids }, resampled, seam: largestSeam(sets), ...found };
}

/**
 * Joins grids that have the same kind, source and target. Where they overlap, the first is used. Nodes that coincide
 * with the result's are copied exactly.
 */
export function mergeGrids(sets: readonly GridSet[], options: MergeOptions = {}): Promise<Merged> {
  return mergeInputs(
    sets.map((model, i) => ({ model, name: `grid ${i + 1}` })),
    options,
  );
}
