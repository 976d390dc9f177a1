// The one planner: from grids, EPSG's operations and the CRSs of the points to a list of steps. It needs only the grids' headers.

import { loadEpsg, loadOperations, type PointCrs } from "@datumgrid/crs";
import { DatumgridError, option, warnEachOnce } from "@datumgrid/messages";
import { NEGLIGIBLE } from "../graph/datums.js";
import {
  type CrsNode,
  type DirectedOperation,
  isPointMotion,
  isVertical,
  type NamedGrid,
  type Operation,
} from "../graph/model.js";
import { appliedIn, type Edge, findPath } from "../graph/search.js";
import { bestUnsupported, candidatesFor } from "../operations/candidates.js";
import { MissingGrid, withAllOpen, withGridsOpen } from "../operations/epsg-grids.js";
import type { Alternatives } from "../operations/fallbacks.js";
import { crsOfGrid } from "../operations/grid-crs.js";
import {
  describeOperation,
  entriesOfCode,
  heightsOfCrs,
  operationOfEpsg,
  unsupportedOperation,
} from "../operations/of-epsg.js";
import { carriesHeights, checkApplicable, headerCrsOf, operationOfGrid, TIME_OF_KINDS } from "../operations/of-grid.js";
import { isNamedAs, operationsOfFile, withoutDetoursByWgs84 } from "../operations/published.js";
import { type Context, warnOfGuesses, warnOfIncompleteCrss, warnOfNulls } from "./assumptions.js";
import { areaOfInterest, chosenPath, describeChoice } from "./auto.js";
import { checkEpochs, hasEpoch, withEpochs } from "./epochs.js";
import { checkFrames, requireRealisations } from "./frames.js";
import type { Plan, PlanRequest, Tables } from "./model.js";
import { noPathError } from "./no-path.js";
import { type PathRequest, pathOfOrderedGrids, searchPath } from "./path.js";
import { accuracyOfPath, applyStepsOf, planOfSteps } from "./steps.js";
import { remedyFromEpsg, touchesSearch } from "./suggestions.js";
import { withOrWithoutTime } from "./time-candidates.js";

function checkRequest({ grids, orderedGrids = [], operations = [], auto, input, output }: PlanRequest): void {
  if (auto && !(input?.datum.epsg && output?.datum.epsg))
    throw new DatumgridError(
      "invalid-option",
      `${option("auto")} needs a source and a target datum that are in the EPSG Dataset; name them with ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  if (grids.length + orderedGrids.length + operations.length === 0 && !(input && output))
    throw new DatumgridError(
      "invalid-option",
      `there is nothing to apply; give ${option("grids")}, or both ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  for (const { set, name } of [...grids, ...orderedGrids]) {
    if (!TIME_OF_KINDS[set.kind]) checkApplicable(set, name);
    if (set.kind === "velocity" && set.axes === "projected")
      throw new DatumgridError(
        "unsupported",
        `${name}: a projected velocity grid is not supported; get a version of the grid in degrees`,
      );
  }
}

/** One grid and no CRS needs no table, unless it is a projected shift, whose unit is known only from its CRSs. */
function needsNoEpsg({
  grids,
  orderedGrids = [],
  operations = [],
  input,
  output,
  needsProjection,
}: PlanRequest): boolean {
  const [only, ...others] = [...grids, ...orderedGrids];
  return (
    !input &&
    !output &&
    operations.length + others.length === 0 &&
    (only.set.axes === "geographic" || (only.set.kind === "vertical" && !needsProjection))
  );
}

const nodeOf = (crs: PointCrs | undefined, tables: Tables | undefined): CrsNode =>
  crs && tables ? { datum: crs.datum, heights: heightsOfCrs(crs, tables.epsg) } : {};

async function operationsOfGrids(
  { grids, auto, operations }: PlanRequest,
  { start, goal }: Context,
  tables: Tables | undefined,
): Promise<Alternatives[]> {
  // Where the heights change their kind and no other grid does that, a shift with a geoid in it is two operations.
  const [from, to] = [start.heights?.crs, goal.heights?.crs];
  const needsGeoid =
    Boolean(from ?? to) && (!from?.epsg || from.epsg !== to?.epsg) && !grids.some(({ set }) => set.kind === "vertical");
  const operationsByGrid: Alternatives[] = [];
  // A grid for the first of an operation's two steps goes with the velocities for the second.
  const hasVelocities = auto || operations?.length || grids.some(({ set }) => set.kind === "velocity");
  const isFirstStep = ({ name }: NamedGrid) =>
    hasVelocities && tables?.entries.some(({ firstStep }) => isNamedAs(name, firstStep?.grid));
  for (const grid of grids.filter((each) => !isFirstStep(each))) {
    const crs = tables ? await crsOfGrid(grid.set, grid.name) : headerCrsOf(grid.set);
    const own = operationOfGrid(grid, crs);
    if (needsGeoid && carriesHeights(grid.set))
      operationsByGrid.push([operationOfGrid(grid, crs, "vertical")], [operationOfGrid(grid, crs, "horizontal")]);
    else operationsByGrid.push(tables ? operationsOfFile(own, tables.entries, tables.epsg) : [own]);
  }
  return auto || operations?.length ? operationsByGrid : withoutDetoursByWgs84(operationsByGrid, [start, goal]);
}

/** The operations that the user named. One whose grid is among the files takes that file's place. */
async function namedOperations(
  request: PlanRequest,
  operationsByGrid: Alternatives[],
  { epsg, entries }: Tables,
): Promise<Operation[]> {
  const named: Operation[] = [];
  const given = [...operationsByGrid];
  for (const entry of (request.operations ?? []).flatMap((code) => entriesOfCode(code, entries))) {
    const isIt = (operation: Operation) => operation.epsg.includes(entry);
    const file = given.find((each) => each.some(isIt));
    if (file && operationsByGrid.includes(file)) operationsByGrid.splice(operationsByGrid.indexOf(file), 1);
    const operation = file ? file.find(isIt) : operationOfEpsg(entry, epsg);
    if (!operation) throw unsupportedOperation(entry);
    const open = await withGridsOpen(operation, request.openGrid);
    if ("code" in open) throw new MissingGrid(describeOperation(open), open.grid);
    named.push(open);
  }
  return named;
}

/** The path through the user's own operations. */
async function givenPath(pathRequest: PathRequest, request: PlanRequest, tables: Tables | undefined): Promise<Edge[]> {
  const { search, ...found } = searchPath(pathRequest);
  if (found.path && found.unused.length === 0) {
    const open = await withAllOpen(found.path, request.openGrid);
    if (Array.isArray(open)) return open;
    throw new DatumgridError(
      "missing-data",
      `${describeOperation(open)} needs the grid ${open.grid?.names[0]} too; add that grid with ${option("grids")}`,
    );
  }
  if (!tables) throw noPathError(search, found);
  if (hasEpoch(request) && request.toEpoch === undefined) requireRealisations(search);
  // A fault in the points can wait until there is a way to transform them.
  const where = await areaOfInterest(request).catch(() => areaOfInterest({ ...request, findPositions: undefined }));
  const { entries, epsg } = tables;
  // The user says when points are to be moved in time, so that is never offered.
  const all = candidatesFor(where, entries, epsg).filter(
    (operation) => !isPointMotion(operation) && touchesSearch(operation, search),
  );
  const maxNullError = search.required.length > 0 ? undefined : NEGLIGIBLE;
  const candidates = withOrWithoutTime(all, search, hasEpoch(request), (optional) =>
    findPath({ ...search, optional, maxNullError }),
  );
  const remedy = remedyFromEpsg(search, found, candidates, bestUnsupported(search, where, entries), hasEpoch(request));
  throw noPathError(search, found, remedy);
}

/** The whole path: the search, followed by the grids whose order the user gave. In reverse, those grids come first. */
async function findWholePath(request: PlanRequest, context: Context, tables: Tables | undefined): Promise<Edge[]> {
  const { inverse = false, auto } = request;
  const { start, goal } = context;
  const orderedGrids: DirectedOperation[] = [];
  for (const ordered of request.orderedGrids ?? []) {
    const crs = tables ? await crsOfGrid(ordered.set, ordered.name) : headerCrsOf(ordered.set);
    orderedGrids.push({ operation: operationOfGrid(ordered, crs), inverse: inverse !== Boolean(ordered.inverse) });
  }
  // At the end where the ordered grids connect, the search is free in the parts that those grids change.
  const changes = (vertical: boolean) => orderedGrids.some(({ operation }) => isVertical(operation) === vertical);
  const opened = ({ datum, heights }: CrsNode) => ({
    datum: changes(false) ? undefined : datum,
    heights: changes(true) ? undefined : heights,
  });
  const ends = inverse ? { start: opened(start), goal } : { start, goal: opened(goal) };

  const operationsByGrid = await operationsOfGrids(request, context, tables);
  const named = tables ? await namedOperations(request, operationsByGrid, tables) : [];
  const pathRequest = {
    ...context,
    ...ends,
    operationsByGrid,
    named,
    inverse,
    movesToEpoch: request.toEpoch !== undefined,
  };
  const path = await (auto && tables
    ? chosenPath(pathRequest, request, tables)
    : givenPath(pathRequest, request, tables));
  warnOfGuesses(path, { ...context, ...ends });
  if (inverse && orderedGrids.length === 0 && !appliedIn(path).some((applied) => applied.inverse))
    throw new DatumgridError(
      "invalid-option",
      `${option("inverse")} would do nothing, since the input and output CRSs already fix the direction of every step; remove that option, and to transform in reverse, exchange ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  if (orderedGrids.length === 0) return path;
  return pathOfOrderedGrids(
    start,
    inverse ? [...orderedGrids.reverse(), ...appliedIn(path)] : [...appliedIn(path), ...orderedGrids],
    goal,
    context,
  );
}

/** The same request, in which a published grid is first sought among the user's own. */
const withOwnGridsFirst = (request: PlanRequest): PlanRequest => ({
  ...request,
  openGrid: async (grid) => request.grids.find(({ name }) => isNamedAs(name, grid)) ?? request.openGrid?.(grid),
});

export async function planPipeline(request: PlanRequest): Promise<Plan> {
  checkEpochs(request);
  if (request.pipeline !== undefined)
    return (await import("../proj/plan.js")).planProjPipeline(request.pipeline, request);
  checkRequest(request);
  const { input, output, inverse = false } = request;
  const tables = needsNoEpsg(request) ? undefined : { epsg: await loadEpsg(), entries: await loadOperations() };
  const context = {
    start: nodeOf(input, tables),
    goal: nodeOf(output, tables),
    epsg: tables?.epsg,
    warn: warnEachOnce(request),
  };

  const path = await findWholePath(withOwnGridsFirst(request), context, tables);
  const applied = withEpochs(applyStepsOf(path, request), request, context.warn);
  await checkFrames(applied, context, () => areaOfInterest(request).catch(() => undefined));
  const accuracy = accuracyOfPath(applied, warnOfNulls(path, context));
  warnOfIncompleteCrss(applied, { inverse, isToGeocentric: Boolean(output?.coordinates.geocentric) }, context);
  if (request.auto) (request.onChoice ?? context.warn)(describeChoice(applied, accuracy));
  return { ...planOfSteps(applied, request), accuracy };
}
