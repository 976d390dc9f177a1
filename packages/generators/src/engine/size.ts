// The size of a generated file: an early warning of a large one, and the best grid within a limit.

import { type Bytes, countNodes, type FormatName, type Grid, type GridGeometry } from "@datumgrid/formats";
import { DatumgridError, fileSize, option, type Reporter } from "@datumgrid/messages";
import type { Refinement } from "./adapt.js";
import type { Recipe } from "./recipe.js";
import { spreadPoint } from "./surface.js";

/** In bytes. */
const LARGE = 20e6;
/** How often the surface is evaluated for each node, to sample, refine and check a grid. */
const EVALUATIONS_A_NODE = 12;
const TIMED_POINTS = 5000;

/** GeoTIFF is compressed, to about half. */
const bytesOfNode = ({ surface }: Recipe, format: FormatName) =>
  format === "geotiff" ? 2 * surface.bands.length : format === "gtx" ? 4 : 16;

function secondsFor(nodes: number, { surface, layout }: Recipe): number {
  const { west, south, dx, dy, cols, rows } = layout.geometry;
  const out = new Float64Array(surface.bands.length);
  const start = performance.now();
  for (let i = 0; i < TIMED_POINTS; i++)
    surface.evaluate(west + spreadPoint(i, 0) * (cols - 1) * dx, south + spreadPoint(i, 1) * (rows - 1) * dy, out);
  return ((performance.now() - start) / 1000 / TIMED_POINTS) * EVALUATIONS_A_NODE * nodes;
}

/** A listener for estimates, which warns of the first that is large. */
export function warnIfLarge(recipe: Recipe, format: FormatName, report: Reporter): Refinement["onEstimate"] {
  let warned = false;
  return (nodes) => {
    const bytes = nodes * bytesOfNode(recipe, format);
    if (warned || bytes < LARGE) return;
    warned = true;
    const seconds = secondsFor(nodes, recipe);
    const time = seconds < 90 ? `${10 * Math.ceil(seconds / 10)} seconds` : `${Math.round(seconds / 60)} minutes`;
    const remedy = `give a larger ${option("tolerance")}, a smaller ${option("bbox")}, or ${option("maxBytes")}`;
    report.warn(
      "large",
      `the file is likely to need ${fileSize(bytes, 0)} and ${time}, or more; for a smaller file, ${remedy}`,
    );
  };
}

/** A grid and its file. `tolerance` is what it was refined for. */
export interface Attempt {
  root: Grid;
  bytes: Bytes;
  tolerance?: number;
}

type Make = (
  geometry: GridGeometry,
  tolerance: number | undefined,
  limit: Omit<Refinement, "onProgress">,
) => Promise<Attempt>;

/** Stops an attempt that cannot fit. */
class TooLarge extends Error {}

/** In bytes: the space for the errors that a GeoTIFF records, and the smallest file that can contain a useful grid. */
const [RESERVE, SMALLEST_FILE] = [400, 5000];
/** In metres: a tolerance that needs no refinement. */
const LARGEST_TOLERANCE = 1e4;
const HALVINGS = 4;

/** The same area with about `share` of the nodes. */
function thinned(geometry: GridGeometry, share: number): GridGeometry {
  const [cols, rows] = [geometry.cols, geometry.rows].map((count) => Math.max(Math.floor(count * Math.sqrt(share)), 2));
  const [dx, dy] = [(geometry.dx * (geometry.cols - 1)) / (cols - 1), (geometry.dy * (geometry.rows - 1)) / (rows - 1)];
  return { ...geometry, dx, dy, cols, rows };
}

/** The grid of the smallest tolerance, from `finest` up, whose file has no more than `maxBytes`. */
export async function bestWithin(
  maxBytes: number,
  finest: number,
  { recipe, format, make }: { recipe: Recipe; format: FormatName; make: Make },
): Promise<Attempt> {
  const room = maxBytes - RESERVE;
  const tooSmall = () =>
    new DatumgridError("invalid-option", `no grid fits in ${fileSize(maxBytes)}; give a larger ${option("maxBytes")}`);
  if (!(maxBytes >= SMALLEST_FILE)) throw tooSmall();
  const unlimited = { onEstimate() {} };

  // Where the root has to be thinned, it leaves half of the room to sub-grids.
  const rootShare = recipe.single ? 0.98 : 0.5;
  let { geometry } = recipe.layout;
  const surplus = (geometry.cols * geometry.rows * bytesOfNode(recipe, format)) / room;
  if (surplus > 4) geometry = thinned(geometry, 4 / surplus);
  let best = await make(geometry, undefined, unlimited);
  while (best.bytes.length > room) {
    if (geometry.cols * geometry.rows === 4) throw tooSmall();
    geometry = thinned(geometry, (rootShare * room) / best.bytes.length);
    best = await make(geometry, undefined, unlimited);
  }

  const mostNodes = (countNodes([best.root]) * room) / best.bytes.length;
  function onEstimate(nodes: number): void {
    // Sub-grids may be compressed better than the root.
    if (nodes > mostNodes * (format === "geotiff" ? 2 : 1.2)) throw new TooLarge();
  }
  async function fits(tolerance: number): Promise<boolean> {
    try {
      const attempt = await make(geometry, Number(tolerance.toPrecision(3)), { onEstimate, mostNodes });
      if (attempt.bytes.length <= room) best = attempt;
      return best === attempt;
    } catch (error) {
      if (error instanceof TooLarge || (error instanceof DatumgridError && error.code === "too-large")) return false;
      throw error;
    }
  }
  let [tooFine, enough] = [finest, finest];
  while (enough < LARGEST_TOLERANCE && !(await fits(enough))) [tooFine, enough] = [enough, 4 * enough];
  for (let i = 0; i < HALVINGS && tooFine < enough; i++) {
    const middle = Math.sqrt(tooFine * enough);
    if (await fits(middle)) enough = middle;
    else tooFine = middle;
  }
  return best;
}
