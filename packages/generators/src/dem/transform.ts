// Changes the heights of a DEM by a plan, and leaves its pixels where they are.

import { DEGREES, describeCrs, loadProjection, sameCoordinates } from "@datumgrid/crs";
import {
  boundsOfPoints,
  type ChangeRows,
  type Dem,
  describeBounds,
  encodeDem,
  isUsualNoData,
  loadModel,
  loadNear,
  type Model,
  type OpenModel,
  type WriteContext,
} from "@datumgrid/formats";
import { BLOCK_POINTS, type Transformer } from "@datumgrid/interp";
import { counted, createReporter, type Listeners, option, type Reporter, type ShellOptions } from "@datumgrid/messages";
import {
  type NamedGrid,
  type PipelineOptions,
  type Plan,
  type PlanRequest,
  runPlan,
  type TransformerOptions,
} from "@datumgrid/pipeline";
import { changesHeights, requireOnlyHeights } from "./checks.js";
import { type DemCrss, labelOfDem, unitName } from "./crs.js";
import { boxAround, type Locate, locatorOf, samplePlaces } from "./positions.js";

export interface TransformedDem {
  /** The number of pixels that have a new height. */
  changed: number;
  /** The number of pixels with a height that the grids do not cover, and that are now no-data. */
  uncovered: number;
  /** The least and the most that was added to a height, in metres. */
  change: { min: number; max: number };
  /** What the new heights are. */
  verticalCrs: string;
  /** Their unit. */
  unit: string;
}

/** The part of a request that says what the DEM is. A PROJ pipeline takes no CRSs, so there they only label the result. */
export async function requestOfDem(
  dem: Dem,
  crss: DemCrss,
  { pipeline, bbox }: Pick<PipelineOptions, "pipeline" | "bbox">,
): Promise<Pick<PlanRequest, "input" | "output" | "heightUnit" | "findPositions">> {
  const projection = await loadProjection(crss.input.coordinates);
  const none = { input: undefined, output: undefined, heightUnit: undefined };
  return {
    ...(pipeline === undefined ? crss : none),
    ...(!bbox && { findPositions: () => samplePlaces(dem.geometry, projection) }),
  };
}

/** The steps from degrees, or else from the DEM's own coordinates, up to the last one that affects a height. */
function stepsForHeights({ steps }: Plan): { steps: Plan["steps"]; fromDegrees: boolean } {
  const end = steps.findLastIndex(changesHeights);
  const first = steps.findIndex(({ action }) => action !== "scale");
  const fromDegrees = first <= end && steps[first]?.action === "unproject";
  return {
    steps: steps.filter(({ action }, i) => (action === "scale" || i <= end) && !(fromDegrees && i === first)),
    fromDegrees,
  };
}

/** Counts as it goes. `units` are the metres upward in one unit, before and after. */
function changerOf({ geometry: { cols } }: Dem, locate: Locate, { forward }: Transformer, units: readonly number[]) {
  const counts = { changed: 0, uncovered: 0, min: Infinity, max: -Infinity, lowest: Infinity, highest: -Infinity };
  const buffer = new Float64Array(3 * BLOCK_POINTS);
  const [before, after] = units;
  const batch = { stride: 3 };
  function changeRun(from: Float32Array | Float64Array, to: typeof from, start: number, coords: Float64Array): void {
    const count = coords.length / 3;
    for (let k = 0; k < count; k++) coords[3 * k + 2] = from[start + k] || 0;
    forward(coords, batch);
    let { changed, uncovered, min, max, lowest, highest } = counts;
    for (let k = 0; k < count; k++) {
      const old = from[start + k];
      const change = coords[3 * k + 2] * after - old * before;
      const hasHeight = !Number.isNaN(change);
      to[start + k] = hasHeight ? coords[3 * k + 2] : Number.NaN;
      if (hasHeight) changed++;
      else if (!Number.isNaN(old)) uncovered++;
      if (change < min) min = change;
      if (change > max) max = change;
      if (old < lowest) lowest = old;
      if (old > highest) highest = old;
    }
    Object.assign(counts, { changed, uncovered, min, max, lowest, highest });
  }
  const change: ChangeRows = (from, to, firstRow) => {
    for (let row = 0; row < from.length / cols; row++) {
      for (let col = 0; col < cols; col += BLOCK_POINTS) {
        const coords = buffer.subarray(0, 3 * Math.min(BLOCK_POINTS, cols - col));
        locate(firstRow + row, col, coords.length / 3, coords);
        changeRun(from, to, row * cols + col, coords);
      }
    }
  };
  return { change, counts };
}

/** In metres: no height on earth comes near it, even one in feet that is misread as metres. */
const IMPOSSIBLE = 50_000;

/** A no-data value that the file does not declare must not become a height. */
function requireTrueHeights(extremes: readonly number[], { scaling }: Dem, metres: number, report: Reporter): void {
  for (const value of extremes.filter(Number.isFinite)) {
    const stored = Number(((value - scaling.offset) / scaling.scale).toPrecision(12));
    // Other usual values, such as 999, are ordinary heights here.
    const isMarker = ((stored <= -9999 || stored >= 2 ** 15 - 1) && isUsualNoData(stored)) || stored === 2 ** 16 - 1;
    if (isMarker || Math.abs(value * metres) > IMPOSSIBLE)
      throw report.error(
        "ambiguous",
        `some pixels have the value ${stored}, which seems to mean no-data, but the file does not declare it; add ${option("demNoData", stored)}`,
      );
  }
}

/** In metres. */
export const NO_CHANGE = 1e-6;

/** Does all the work, and gives the pieces of the new file. `pathOf` names a grid for a line of GDAL. */
export async function changeDemHeights(
  dem: Dem,
  { plan, crss, pathOf }: { plan: Plan; crss: DemCrss; pathOf(grid: NamedGrid): string },
  options: TransformerOptions & Listeners & ShellOptions & Pick<WriteContext, "deflate" | "spool">,
): Promise<{ pieces: Iterable<Uint8Array>; result: TransformedDem }> {
  const report = createReporter(dem.name, options);
  const { input } = crss;
  await requireOnlyHeights(dem, plan, crss, pathOf, options.shell);
  const units = [plan.heightUnits.input, plan.heightUnits.output];
  const changesNothing = () =>
    report.error(
      "invalid-option",
      input.heights
        ? `no height would change; give a geoid with ${option("grids")}, and the target vertical CRS with ${option("outputCrs")}`
        : `no height would change, and the file names no vertical CRS; give ${option("inputCrs", "ellipsoidal")} or the vertical CRS, and a geoid with ${option("grids")} or ${option("auto")}`,
    );
  if (units[0] === units[1] && !plan.steps.some(changesHeights)) throw changesNothing();
  if (!input.heights && plan.sourceHeights && !plan.sourceHeights.crs)
    report.warn(
      "assumed",
      `the file names no vertical CRS, so its heights are treated as ellipsoidal; confirm this with ${option("inputCrs", "ellipsoidal")}, or give the vertical CRS in that option`,
    );

  const projection = await loadProjection(input.coordinates);
  const places = samplePlaces(dem.geometry, projection);
  const box = boxAround(places);
  const models = new Map<NamedGrid["set"], Model>();
  for (const { set } of plan.steps.flatMap((step) => (step.action === "apply" ? step.operation.grids : []))) {
    if (models.has(set) || !("files" in set)) continue;
    const open = set as OpenModel;
    const isCroppable = box && "grids" in open && open.axes === "geographic" && !open.deformation;
    models.set(set, await (isCroppable ? loadNear(open, box) : loadModel(open)));
  }
  const { steps, fromDegrees } = stepsForHeights(plan);
  const transformer = await runPlan({ ...plan, steps, northFirst: undefined }, options, models);
  const takesDegrees = fromDegrees || (plan.inputCoordinates && sameCoordinates(plan.inputCoordinates, DEGREES));
  const locate = locatorOf(dem.geometry, takesDegrees ? projection : undefined);
  const { change, counts } = changerOf(dem, locate, transformer, units);
  const checked: ChangeRows = (...rows) => {
    change(...rows);
    requireTrueHeights([counts.lowest, counts.highest], dem, units[0], report);
  };
  const label = await labelOfDem(dem, plan, crss, report);
  const pieces = await encodeDem(dem, label, checked, { ...report, deflate: options.deflate, spool: options.spool });

  const { changed, uncovered, min, max } = counts;
  if (changed === 0 && uncovered === 0)
    throw report.error("incompatible", "all the pixels are no-data; give another DEM");
  if (changed === 0)
    throw report.error(
      "incompatible",
      `the grids cover none of the pixels, which span ${describeBounds(boundsOfPoints(places.flat()))} in degrees; check the DEM's CRS and the grids`,
    );
  if (units[0] === units[1] && Math.max(-min, max) < NO_CHANGE) throw changesNothing();
  if (uncovered > 0)
    report.warn("no-data", `the grids do not cover ${counted(uncovered, "pixel")}, which became no-data`);
  const verticalCrs = label.heights.crs ? describeCrs(label.heights.crs) : "ellipsoidal heights";
  return { pieces, result: { changed, uncovered, change: { min, max }, verticalCrs, unit: unitName(units[1]) } };
}
