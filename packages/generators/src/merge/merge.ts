// One set from several grids of one job. Where they overlap, the first wins.

import { describeLength } from "@datumgrid/crs";
import {
  allGrids,
  contains,
  describePosition,
  type FormatName,
  type Grid,
  type GridSet,
  type Lattice,
  moveTree,
  NESTING_FORMATS,
  NODE_TOLERANCE,
  tidy,
  unionOf,
} from "@datumgrid/formats";
import { diffGrids, NOTABLE_ERROR } from "@datumgrid/inspect";
import { counted, createReporter, DatumgridError, type Listeners, option } from "@datumgrid/messages";
import { provenanceOf } from "../derived/provenance.js";
import { MOST_NODES } from "../engine/refine.js";
import { checkAlike, type Input, withSameBands } from "./alike.js";
import { copyOf, overwrite, readingOf } from "./nodes.js";
import { blended, largestSeam, type Seam } from "./seams.js";
import { blankGrid, copyIntoBlanks, eachSharedNode, joinTiles, meet, placeOn, withoutGaps } from "./tiles.js";

export interface MergeOptions extends Pick<Listeners, "onWarning"> {
  /** The format that the result is meant for, which decides whether it may have sub-grids. The default is GeoTIFF. */
  format?: FormatName;
  /** The width, in metres, over which a grid fades into the later ones, inward from its edge. */
  blend?: number;
}

export interface Merged {
  set: GridSet;
  /** Whether some values were interpolated onto another lattice. */
  resampled: boolean;
  /** Absent if no grid ends on another. */
  seam?: Seam;
}

/** Longitudes from 0 to 360 and from −180 to 180 name the same places. */
function onOneTurn(sets: readonly GridSet[]): GridSet[] {
  const middleOf = ({ grids }: GridSet) => (unionOf(grids).west + unionOf(grids).east) / 2;
  return sets.map((set) => {
    const turn = set.axes === "geographic" ? 360 * Math.round((middleOf(sets[0]) - middleOf(set)) / 360) : 0;
    return turn === 0 ? set : { ...set, grids: moveTree(set.grids, turn) };
  });
}

/** The lattice of the finest grid, over them all. */
function finestLattice(sets: readonly GridSet[]): Lattice {
  const grids = sets.flatMap((set) => allGrids(set.grids));
  const { west, south, dx, dy } = grids.reduce((a, b) => (b.dx * b.dy < a.dx * a.dy * (1 - NODE_TOLERANCE) ? b : a));
  const box = unionOf(grids);
  const steps = (span: number, step: number) => Math.floor(span / step + 1e-4);
  const [left, bottom] = [steps(west - box.west, dx), steps(south - box.south, dy)];
  const [cols, rows] = [left + steps(box.east - west, dx) + 1, bottom + steps(box.north - south, dy) + 1];
  return { west: tidy(west - left * dx), south: tidy(south - bottom * dy), dx, dy, cols, rows };
}

function flattened(sets: readonly GridSet[], lattice: Lattice): Grid {
  const grid = blankGrid(
    lattice,
    sets.flatMap(({ grids }) => grids),
  );
  for (const set of sets) {
    if (isOn(lattice, set)) for (const root of set.grids) copyIntoBlanks(grid, root);
    else overwrite(grid, readingOf([set]), true);
  }
  return grid;
}

const isOn = (lattice: Lattice, { grids }: GridSet) =>
  grids.every((root) => root.children.length === 0 && placeOn(lattice, root));

/** Whether two grids are cut from one: on one lattice, and the same wherever both have a value. */
function areTiles(one: Grid, other: Grid): boolean {
  let same = placeOn(one, other) !== undefined;
  eachSharedNode(one, other, (to, from) => {
    if (Math.abs(one.bands[0].values[to] - other.bands[0].values[from]) > 0) same = false;
  });
  return same;
}

/** Copies of each set's grids, in which nothing that PROJ would reach first hides a value that should win. */
function withPrecedence(sets: readonly GridSet[]): Grid[][] {
  return sets.map((set, i) =>
    copyOf(set.grids).map((root) => {
      const rivals = sets
        .slice(0, i)
        .filter(({ grids }) => grids.some((grid) => placeOn(grid, root) && meet(grid, root) && !areTiles(grid, root)));
      if (rivals.length > 0) for (const child of allGrids(root.children)) overwrite(child, readingOf(rivals), false);
      return root;
    }),
  );
}

function nested(sets: readonly GridSet[], inputs: readonly Input[], options: MergeOptions): Grid[] {
  const tiles = sets.flatMap(({ grids }) => grids);
  const cuts = options.format?.startsWith("ntv2");
  const layers = joinTiles(withPrecedence(sets)).map((grids) =>
    cuts ? grids.flatMap((grid) => withoutGaps(grid, tiles)) : grids,
  );
  return layers.reduceRight((later, grids, i) => {
    // PROJ stops at the first grid around a point, even at a blank node.
    const beneath = later.length > 0 ? readingOf([{ ...sets[0], grids: later }]) : undefined;
    if (beneath) for (const grid of allGrids(grids)) overwrite(grid, beneath, true);
    const hidden = later.filter((root) => grids.some((grid) => contains(grid, root)));
    if (hidden.length > 0)
      createReporter(inputs[i].name, options).warn(
        "dropped",
        `it covers all of ${counted(hidden.length, "later grid")}, which is left out; to use a grid, give it first`,
      );
    const roots = later.filter((root) => !hidden.includes(root));
    const hostOf = (grid: Grid) => {
      const host = roots.find((root) => meet(root, grid));
      return host && contains(host, grid) && grid.dx * grid.dy <= host.dx * host.dy ? host : undefined;
    };
    for (const grid of grids.toReversed()) hostOf(grid)?.children.unshift(grid);
    return [...grids.filter((grid) => !hostOf(grid)), ...roots];
  }, []);
}

/** The finest lattice may miss the nodes of the others. */
function warnOfLoss(sets: readonly GridSet[], lattice: Lattice, inputs: readonly Input[], options: MergeOptions): void {
  for (const [i, set] of sets.entries()) {
    if (isOn(lattice, set) || set.kind === "mask") continue;
    const { max, at, unit } = diffGrids(set, { ...set, method: undefined, grids: [flattened([set], lattice)] });
    if (unit === "metre" && max > NOTABLE_ERROR)
      createReporter(inputs[i].name, options).warn(
        "inexact",
        `on the lattice of the finest grid it is up to ${describeLength(max)} from its own nodes, at ${describePosition(at)}`,
      );
  }
}

export async function mergeInputs(inputs: readonly Input[], options: MergeOptions): Promise<Merged> {
  const { format = "geotiff", blend } = options;
  if (inputs.length < 2)
    throw new DatumgridError("invalid-option", "there is nothing to merge; give two grids or more");
  if (blend !== undefined && !(blend > 0 && blend < Infinity))
    throw new DatumgridError(
      "invalid-option",
      `a seam cannot fade over ${blend} m; give ${option("blend")} a width in metres`,
    );
  await checkAlike(inputs, options);
  const plain = onOneTurn(withSameBands(inputs));
  const sets = blend ? blended(plain, blend) : plain;

  const lattice = finestLattice(sets);
  // GIS programs show only the first grid of a file, so heights are nested only where one grid would be huge.
  const nests =
    NESTING_FORMATS.includes(format) && (sets[0].kind !== "vertical" || lattice.cols * lattice.rows > MOST_NODES);
  const resampled = !nests && !sets.every((set) => isOn(lattice, set));
  const grids = nests ? nested(sets, inputs, options) : [flattened(sets, lattice)];
  if (resampled && options.onWarning) warnOfLoss(sets, lattice, inputs, options);
  const first = <K extends keyof GridSet>(key: K) => sets.find((set) => set[key])?.[key];
  const systems = {
    sourceCrs: first("sourceCrs"),
    targetCrs: first("targetCrs"),
    interpolationCrs: first("interpolationCrs"),
  };
  const metadata = { ...sets[0].metadata, ...provenanceOf(inputs) };
  return { set: { ...sets[0], ...systems, metadata, grids }, resampled, seam: largestSeam(sets) };
}

/** Joins grids of one job. The first wins, and nodes on a shared lattice are copied exactly. */
export function mergeGrids(sets: readonly GridSet[], options: MergeOptions = {}): Promise<Merged> {
  return mergeInputs(
    sets.map((model, i) => ({ model, name: `grid ${i + 1}` })),
    options,
  );
}
