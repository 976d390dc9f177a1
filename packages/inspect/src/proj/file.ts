// Whether PROJ can be given a grid file as it is.

import { groundSize } from "@datumgrid/crs";
import {
  allGrids,
  type GridSet,
  isTriangulation,
  loadGridSet,
  mainBands,
  type OpenGridSet,
  type OpenModel,
  type ReadOptions,
  vdatumSurfaceOf,
} from "@datumgrid/formats";
import { option } from "@datumgrid/messages";

export type Hints = Pick<ReadOptions, "noData" | "roles" | "unit" | "kind"> & { with?: unknown[] };

const UNUSABLE = ["proj-format", "proj-rejects", "proj-misreads", "duplicate-name", "child-before-parent"];

/** Whether only PROJ's `gridshift` applies a shift or a grid of heights as its publisher means it. */
export const needsGridshift = ({ axes, kind, method }: Pick<GridSet, "axes" | "kind" | "method">) =>
  axes === "projected" || kind === "geographic3d" || method === "biquadratic";

/** Whether the file contains the negatives of its offsets, as VDatum's own files do. */
export const isVdatumOriginal = (set: OpenGridSet) => set.format === "gtx" && vdatumSurfaceOf(set) !== undefined;

function whyNotOnDisk({ files: [{ location }] }: OpenModel): string | undefined {
  return location.indirect && `the grid is ${location.indirect}, as ${location.name}`;
}

/** Why PROJ cannot be given the file as it is, if it cannot. */
async function findObstacle(set: OpenGridSet, options: Hints): Promise<string | undefined> {
  const elsewhere = whyNotOnDisk(set);
  if (elsewhere) return elsewhere;
  // No-data nodes in a shift show only in the values.
  if ((set.kind !== "vertical" || needsGridshift(set)) && set.fileFindings.length === 0) await loadGridSet(set);
  const quirk = set.fileFindings.find(({ code }) => UNUSABLE.includes(code));
  if (quirk) return quirk.message;
  if (needsGridshift(set) && set.format !== "geotiff") return "gridshift reads only GeoTIFF";
  if (options.noData !== undefined) return `the file does not declare ${options.noData} as no-data`;
  // The sign and the unit of a lone height band go into the pipeline.
  const plainHeights =
    set.kind === "vertical" &&
    set.grids.every(({ bands }) => bands.length === 1) &&
    !options.with &&
    !needsGridshift(set);
  const reinterpreted =
    options.roles ?? options.unit ?? options.with ?? (set.format === "geotiff" ? options.kind : undefined);
  return reinterpreted && !plainHeights
    ? "PROJ would not read the bands in the way that you have described them"
    : undefined;
}

/** In metres: how near PROJ's bilinear surface is to come to the publisher's. */
const NEAR = 1e-4;

/** The steps at which bilinear interpolation follows an Overhauser surface. */
async function denseSteps(open: OpenGridSet): Promise<[dx: number, dy: number]> {
  const grids = allGrids((await loadGridSet(open)).grids);
  let bend = 0;
  for (const { bands, cols } of grids) {
    for (const { values, unit } of mainBands(bands)) {
      const metres = groundSize(unit) ?? 1;
      const second = (i: number, step: number) => Math.abs(values[i - step] - 2 * values[i] + values[i + step]) || 0;
      for (let i = 0; i < values.length; i++)
        bend = Math.max(bend, metres * ((i % cols === 0 || (i + 1) % cols === 0 ? 0 : second(i, 1)) + second(i, cols)));
    }
  }
  // The spline bends up to three times as much as the nodes, and a chord leaves an eighth of that.
  const parts = Math.max(1, Math.ceil(Math.sqrt((3 * bend) / 8 / NEAR)));
  const finest = (key: "dx" | "dy") => Number((Math.min(...grids.map((grid) => grid[key])) / parts).toPrecision(13));
  return [finest("dx"), finest("dy")];
}

/** A grid that must be converted before PROJ can use it. */
export interface Conversion {
  input: string;
  output: string;
  step?: [dx: number, dy: number];
}

/** The file to name to PROJ: this one, or one to convert it to, perhaps at another `step`. The notes say why. */
export async function fileForProj(
  set: OpenModel,
  options: Hints & { name: string },
): Promise<{ path: string; obstacle?: string; step?: [dx: number, dy: number]; notes: string[] }> {
  const { name } = options;
  if (isTriangulation(set) || set.deformation) {
    const obstacle = whyNotOnDisk(set);
    return { path: name, obstacle, notes: obstacle ? [`Save the file first: ${obstacle}.`] : [] };
  }
  const step = set.method === "overhauser" ? await denseSteps(set) : undefined;
  const bilinear = `the publisher's method is ${set.method}, and PROJ's is bilinear`;
  const obstacle = step
    ? `${bilinear}, so the grid needs ${option("resample")} ${step.join()}`
    : await findObstacle(set, options);
  const notes = obstacle ? [`Convert the file first: ${obstacle}.`] : [];
  if (set.method === "nearest")
    notes.push(`Results will differ, because PROJ interpolates bilinearly and does not take the nearest node.`);
  return {
    path: obstacle ? `${name.replace(/\.[^./\\]*$/, "")}${/\.tif$/i.test(name) ? "-proj" : ""}.tif` : name,
    obstacle,
    step,
    notes,
  };
}
