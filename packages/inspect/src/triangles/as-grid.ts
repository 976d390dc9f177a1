// A triangulation for what compares and draws grids: with nodes that give its area and its range, and its own values between.

import { type Axes, type Crs, definitionOfCrs } from "@datumgrid/crs";
import {
  bandsOf,
  extentOf,
  type GridSet,
  isTriangulation,
  type Model,
  requireNoDeformation,
  type Triangulation,
} from "@datumgrid/formats";
import {
  type BatchStep,
  bandsAtNodes,
  type SampledTriangulation,
  type Step,
  samplerOfStep,
  triangulationStep,
} from "@datumgrid/interp";
import { createReporter } from "@datumgrid/messages";
import { crsOfGrid, stepOfConversion } from "@datumgrid/pipeline";

const NODES_A_SIDE = 400;

/** The same vertices and the same step in degrees, which is how a shift between two projections means something on the ground. */
async function inDegrees(tin: Triangulation, step: Step): Promise<[Triangulation, Step] | undefined> {
  const { takes, gives } = await crsOfGrid(tin, "the triangulation");
  if (!takes || !gives) return undefined;
  const [before, after] = await Promise.all(
    [takes, gives].map((coordinates) => stepOfConversion({ action: "project", coordinates, name: "" })),
  );
  const source = tin.source.slice();
  before.inverse(source, 2);
  const forward: BatchStep = (coords, stride) =>
    [before.forward, step.forward, after.inverse].reduce((_, each) => each(coords, stride), 0);
  return [
    { ...tin, axes: "geographic", source },
    { ...step, forward },
  ];
}

/** A grid set is given back as it is. A projected triangulation is put in degrees if `axes` asks for that and its CRSs are known. */
export async function asGridSet(model: Model, axes: Axes): Promise<GridSet | SampledTriangulation> {
  requireNoDeformation(model, createReporter(undefined));
  if (!isTriangulation(model)) return model;
  const own = triangulationStep([model], model.kind);
  const [tin, step] = (axes !== model.axes && axes === "geographic" && (await inDegrees(model, own))) || [model, own];
  const sampler = samplerOfStep(tin.axes, bandsOf(tin), step);
  const { west, south, east, north } = extentOf(tin);
  const [cols, rows] = [NODES_A_SIDE, NODES_A_SIDE];
  const geometry = { west, south, dx: (east - west) / (cols - 1), dy: (north - south) / (rows - 1), cols, rows };
  const bands = bandsAtNodes(sampler, geometry);
  const datumOf = async (crs: Crs | undefined) =>
    tin.axes === model.axes ? crs : ((await definitionOfCrs(crs))?.datum ?? crs);
  const [sourceCrs, targetCrs, interpolationCrs] = await Promise.all(
    [tin.sourceCrs, tin.targetCrs, tin.interpolationCrs].map(datumOf),
  );
  const grids = [{ name: "triangulation", ...geometry, bands, children: [] }];
  const { kind, metadata } = tin;
  return { kind, axes: tin.axes, sourceCrs, targetCrs, interpolationCrs, metadata, grids, triangulation: tin, sampler };
}

/** Where a triangulation is furthest from anything smooth: at its vertices, and along its sides. As x, y. */
export function pointsOnEdges({ source, triangles }: Triangulation): Float64Array {
  const middles = Float64Array.from({ length: 2 * triangles.length }, (_, i) => {
    const [corner, axis] = [i >> 1, i & 1];
    const next = corner % 3 === 2 ? corner - 2 : corner + 1;
    return (source[2 * triangles[corner] + axis] + source[2 * triangles[next] + axis]) / 2;
  });
  const all = new Float64Array(source.length + middles.length);
  all.set(source);
  all.set(middles, source.length);
  return all;
}

/** A model as a map shows it. `ownAxes` says that it has to stay in the file's coordinates. */
export const shownAs = (model: Model, ownAxes = false) =>
  asGridSet(model, model.kind === "vertical" || ownAxes ? model.axes : "geographic");

/** Two models as `diffGrids` takes them. Beside a grid, a triangulation takes that one's axes. */
export function comparable(one: Model, other: Model): Promise<GridSet[]> {
  const { axes } = [one, other].find((model) => !isTriangulation(model)) ?? {
    axes: one.axes === other.axes ? one.axes : "geographic",
  };
  return Promise.all([one, other].map((model) => asGridSet(model, axes)));
}
