// The one planner: from grids, EPSG's operations and the CRSs of the points to a list of steps. It needs only the grids' headers.

import { loadEpsg, loadOperations, type PointSystem } from "@datumgrid/crs";
import { DatumgridError, option, warnEachOnce } from "@datumgrid/messages";
import { type Applied, isVertical, type Node, type Operation } from "../graph/model.js";
import { appliedIn, type Edge } from "../graph/search.js";
import { bestUnsupported, candidatesFor } from "../operations/candidates.js";
import { missingGrid, withGridsOpen } from "../operations/epsg-grids.js";
import type { Alternatives } from "../operations/fallbacks.js";
import { crsOfGrid } from "../operations/grid-crs.js";
import { entriesOfCode, heightsOfCrs, operationOfEpsg, unsupportedOperation } from "../operations/of-epsg.js";
import { carriesHeights, checkApplicable, labelsOf, operationOfGrid } from "../operations/of-grid.js";
import { operationsOfFile } from "../operations/published.js";
import { type Context, warnOfGuesses, warnOfNulls, warnOfOpenEnds } from "./assumptions.js";
import { areaOfInterest, chosenPath, describeChoice } from "./auto.js";
import { yearsBetween } from "./epochs.js";
import type { Plan, PlanRequest, Tables } from "./model.js";
import { remedyFromEpsg } from "./offers.js";
import { followStages, type PathRequest, searchPath } from "./path.js";
import { refusalOf } from "./refusal.js";
import { accuracyOfPath, applyStepsOf, planOfSteps } from "./steps.js";

function checkRequest({ grids, stages = [], operations = [], auto, input, output }: PlanRequest): void {
  if (auto && !(input?.datum.epsg && output?.datum.epsg))
    throw new DatumgridError(
      "invalid-option",
      `${option("auto")} chooses between two datums that EPSG knows; name them with ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  if (grids.length + stages.length + operations.length === 0 && !(input && output))
    throw new DatumgridError(
      "invalid-option",
      `there is nothing to apply; give ${option("grids")}, or both ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  for (const { set, name } of [...grids, ...stages]) if (set.kind !== "velocity") checkApplicable(set, name);
}

/** One grid and no CRS needs no table, unless it is a projected shift, of which only its CRSs tell the unit. */
function isPlain({ grids, stages = [], operations = [], input, output, needsProjection }: PlanRequest): boolean {
  const [only, ...others] = [...grids, ...stages];
  return (
    !input &&
    !output &&
    operations.length + others.length === 0 &&
    (only.set.axes === "geographic" || (only.set.kind === "vertical" && !needsProjection))
  );
}

const nodeOf = (crs: PointSystem | undefined, tables: Tables | undefined): Node =>
  crs && tables ? { datum: crs.datum, heights: heightsOfCrs(crs, tables.epsg) } : {};

async function operationsOfGrids(
  { grids }: PlanRequest,
  { start, goal }: Context,
  tables: Tables | undefined,
): Promise<Alternatives[]> {
  // Where the heights change their kind and no other grid does that, a shift with a geoid in it is two operations.
  const [from, to] = [start.heights?.crs, goal.heights?.crs];
  const needsGeoid =
    Boolean(from ?? to) && (!from?.epsg || from.epsg !== to?.epsg) && !grids.some(({ set }) => set.kind === "vertical");
  const files: Alternatives[] = [];
  for (const grid of grids) {
    const crs = tables ? await crsOfGrid(grid.set, grid.name) : labelsOf(grid.set);
    const own = operationOfGrid(grid, crs);
    if (needsGeoid && carriesHeights(grid.set))
      files.push([operationOfGrid(grid, crs, "vertical")], [operationOfGrid(grid, crs, "horizontal")]);
    else files.push(tables ? operationsOfFile(own, tables.entries, tables.epsg) : [own]);
  }
  return files;
}

/** The operations that the user named. One whose grid is among the files takes that file's place. */
async function namedOperations(
  request: PlanRequest,
  files: Alternatives[],
  { epsg, entries }: Tables,
): Promise<Operation[]> {
  const named: Operation[] = [];
  for (const entry of (request.operations ?? []).flatMap((code) => entriesOfCode(code, entries))) {
    const isIt = (operation: Operation) => operation.epsg.includes(entry);
    const given = files.findIndex((file) => file.some(isIt));
    const operation = given < 0 ? operationOfEpsg(entry, epsg) : files.splice(given, 1)[0].find(isIt);
    if (!operation) throw unsupportedOperation(entry);
    const open = await withGridsOpen(operation, request.openGrid);
    if ("code" in open) throw missingGrid(open);
    named.push(open);
  }
  return named;
}

/** The path through the user's own operations. */
async function givenPath(pathRequest: PathRequest, request: PlanRequest, tables: Tables | undefined): Promise<Edge[]> {
  const { search, ...found } = searchPath(pathRequest);
  if (found.path && found.unused.length === 0) return found.path;
  if (!tables) throw refusalOf(search, found);
  // A fault in the points can wait until there is a way to transform them.
  const where = await areaOfInterest(request).catch(() => areaOfInterest({ ...request, findPlaces: undefined }));
  const { entries, epsg } = tables;
  const remedy = remedyFromEpsg(
    search,
    found,
    candidatesFor(where, entries, epsg),
    bestUnsupported(search, where, entries),
  );
  throw refusalOf(search, found, remedy);
}

/** The whole path: the search, with the stages whose order is given after it, or before it when going back. */
async function findWholePath(request: PlanRequest, context: Context, tables: Tables | undefined): Promise<Edge[]> {
  const { inverse = false, auto } = request;
  const { start, goal } = context;
  const stages: Applied[] = [];
  for (const stage of request.stages ?? []) {
    const crs = tables ? await crsOfGrid(stage.set, stage.name) : labelsOf(stage.set);
    stages.push({ operation: operationOfGrid(stage, crs), inverse: inverse !== Boolean(stage.inverse) });
  }
  // The end at which the stages join on is left open, for the parts that they change.
  const changes = (vertical: boolean) => stages.some(({ operation }) => isVertical(operation) === vertical);
  const opened = ({ datum, heights }: Node) => ({
    datum: changes(false) ? undefined : datum,
    heights: changes(true) ? undefined : heights,
  });
  const ends = inverse ? { start: opened(start), goal } : { start, goal: opened(goal) };

  const files = await operationsOfGrids(request, context, tables);
  const named = tables ? await namedOperations(request, files, tables) : [];
  const pathRequest = { ...context, ...ends, files, named, inverse };
  const path = await (auto && tables
    ? chosenPath(pathRequest, request, tables)
    : givenPath(pathRequest, request, tables));
  warnOfGuesses(path, { ...context, ...ends });
  if (inverse && stages.length === 0 && !appliedIn(path).some((applied) => applied.inverse))
    throw new DatumgridError(
      "invalid-option",
      `${option("inverse")} would do nothing, since the systems of the points set every direction; leave it out, and to go back exchange ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  if (stages.length === 0) return path;
  return followStages(
    start,
    inverse ? [...stages.reverse(), ...appliedIn(path)] : [...appliedIn(path), ...stages],
    goal,
    context,
  );
}

export async function planPipeline(request: PlanRequest): Promise<Plan> {
  checkRequest(request);
  const { input, output, inverse = false } = request;
  const years = yearsBetween(request, [...request.grids, ...(request.stages ?? [])]);
  const tables = isPlain(request) ? undefined : { epsg: await loadEpsg(), entries: await loadOperations() };
  const context = {
    start: nodeOf(input, tables),
    goal: nodeOf(output, tables),
    epsg: tables?.epsg,
    warn: warnEachOnce(request),
  };

  const path = await findWholePath(request, context, tables);
  const applied = applyStepsOf(path, request, years);
  const accuracy = accuracyOfPath(applied, warnOfNulls(path, context));
  warnOfOpenEnds(applied, { inverse, isToGeocentric: Boolean(output?.coordinates.geocentric) }, context);
  if (request.auto) context.warn(describeChoice(applied, accuracy));
  return { ...planOfSteps(applied, request), accuracy };
}
