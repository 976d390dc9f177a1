// The choice of the most accurate path through all of EPSG.

import { type Bounds, commonArea, type EpsgOperation } from "@datumgrid/crs";
import { extentOf } from "@datumgrid/formats";
import { DatumgridError, option, short, task } from "@datumgrid/messages";
import { NEGLIGIBLE } from "../graph/datums.js";
import type { DirectedOperation, Operation } from "../graph/model.js";
import { appliedIn, chosenIn, type Edge, errorOf } from "../graph/search.js";
import { type AreaOfInterest, bestUnsupported, candidatesFor } from "../operations/candidates.js";
import { MissingGrid, withAllOpen } from "../operations/epsg-grids.js";
import { describeOperation, unsupportedOperation } from "../operations/of-epsg.js";
import { hasEpoch, requireEpochs } from "./epochs.js";
import { requireRealisations } from "./frames.js";
import type { PlanRequest, Tables } from "./model.js";
import { adviceOnNeighbours } from "./neighbours.js";
import { noPathError } from "./no-path.js";
import { type PathRequest, searchPath } from "./path.js";
import { suggestionOf } from "./suggestions.js";
import { withOrWithoutTime } from "./time-candidates.js";

const WORLD = { west: -180, south: -90, east: 180, north: 90 };
/** In metres. Paths that differ by less are equally accurate. */
const AS_ACCURATE = 0.003;

export async function areaOfInterest({ findPositions, input, output, grids }: PlanRequest): Promise<AreaOfInterest> {
  const places = await findPositions?.();
  if (places?.length) return { points: places };
  const extents = grids.flatMap(({ set }) => (set.axes === "geographic" ? extentOf(set) : []));
  const areas = [input?.area, output?.area, ...extents];
  return { area: areas.reduce<Bounds>((common, area) => (area && commonArea(common, area)) || common, WORLD) };
}

/** The most accurate path, with its grids open. Neither a missing grid nor a missing method makes it take a worse one. */
export async function chosenPath(
  pathRequest: PathRequest,
  request: PlanRequest,
  { epsg, entries }: Tables,
): Promise<Edge[]> {
  const where = await areaOfInterest(request);
  const hasOwn = pathRequest.operationsByGrid.length + (pathRequest.named?.length ?? 0) > 0;
  const searchAmong = (optional: readonly Operation[]) =>
    searchPath({ ...pathRequest, optional, maxNullError: hasOwn ? undefined : NEGLIGIBLE });
  if (hasEpoch(request) && request.toEpoch === undefined) requireRealisations(pathRequest);
  const given = [...pathRequest.operationsByGrid.flat(), ...(pathRequest.named ?? [])];
  const isTimed = hasEpoch(request) || given.some(({ time }) => time === "keeps-epoch");
  const candidates = withOrWithoutTime(candidatesFor(where, entries, epsg), pathRequest, isTimed, searchAmong);
  const adviceOn = (path: readonly Edge[]) =>
    ("points" in where && adviceOnNeighbours(chosenIn(path), candidates, where.points[0])) || "";

  const { search, path: best, unused } = searchAmong(candidates);
  const isWhole = best !== undefined && unused.length === 0;
  if (!isWhole && hasOwn) throw noPathError({ ...search, optional: [] }, { path: best, unused });
  const unsupported = hasOwn ? undefined : bestUnsupported(pathRequest, where, entries);
  const direct = isWhole ? chosenIn(best).filter(({ operation }) => operation.source.datum) : [];
  if (unsupported && (!isWhole || (direct.length > 1 && (unsupported.accuracy ?? Infinity) < errorOf(best) / 2)))
    throw unsupportedOperation(unsupported);
  if (!isWhole)
    throw new DatumgridError(
      "incompatible",
      `EPSG has no supported operations that transform from ${request.input?.crs.name} to ${request.output?.crs.name} and cover ${"points" in where ? "all the points" : "the area of those CRSs"}; see what ${task("find")} lists, or give a grid of your own with ${option("grids")}`,
    );

  requireEpochs(
    appliedIn(best).map(({ operation }) => operation),
    request,
  );

  let [path, optional]: [Edge[] | undefined, Operation[]] = [best, candidates];
  let missing: EpsgOperation | undefined;
  // Another path that is just as accurate will do, if its grids are available.
  while (path && errorOf(path) < errorOf(best) + AS_ACCURATE) {
    const open = await withAllOpen(path, request.openGrid);
    if (Array.isArray(open)) {
      const advice = adviceOn(path);
      if (advice) pathRequest.warn(advice);
      return open;
    }
    if (!missing || (!missing.grid?.url && open.grid?.url)) missing = open;
    optional = optional.filter(
      (operation) => !operation.epsg.some(({ grid, firstStep }) => [grid, firstStep?.grid].includes(open.grid)),
    );
    const next = searchAmong(optional);
    path = next.unused.length === 0 ? next.path : undefined;
  }
  const withAvailableGrids = searchAmong(
    candidates.filter(({ epsg: tiles }) =>
      tiles.flatMap((entry) => [entry, entry.firstStep]).every((step) => !step?.grid || request.hasGrid?.(step.grid)),
    ),
  );
  const worse =
    withAvailableGrids.unused.length === 0
      ? chosenIn(withAvailableGrids.path ?? []).map(({ operation }) => operation)
      : [];
  const offer =
    worse.length > 0 ? `. For a less accurate result, replace ${option("auto")} with ${suggestionOf(worse)}` : "";
  const advice = adviceOn(best);
  throw new MissingGrid(
    describeOperation(missing as EpsgOperation),
    missing?.grid,
    [...new Set(worse)],
    offer + (advice && `. Note that ${advice}`),
  );
}

/** One line that names what was chosen, and how accurate the whole is. */
export function describeChoice(applied: readonly DirectedOperation[], accuracy: number | null): string {
  const names = applied
    .filter(({ operation }) => operation.isAutoSelected)
    .map(({ operation: { epsg }, inverse }) => {
      // The direction of a step is that of its file, which may be against EPSG's.
      const isAgainst = inverse !== Boolean(epsg[0].grid && epsg[0].values[1]);
      return `${isAgainst ? "the inverse of " : ""}${epsg.map(describeOperation).join(" or else ")}`;
    });
  const taken = names.length > 0 ? `uses ${names.join(", and then ")}` : "needs no further operation";
  return `${accuracy === null ? "the accuracy is not stated" : `the accuracy is ${short(accuracy)} m`}; ${option("auto")} ${taken}`;
}
