// Operations that come from the EPSG Dataset: where they are wanted, their grids, and the word on those that were chosen.

import { type Bounds, commonArea, type EpsgOperation, separation, sizeOfArea } from "@datumgrid/crs";
import { extentOf } from "@datumgrid/formats";
import { DatumgridError, option, short, task } from "@datumgrid/messages";
import { NEGLIGIBLE } from "../graph/datums.js";
import { type Applied, endsOf, isVertical, type Operation } from "../graph/model.js";
import { appliedIn, type Edge } from "../graph/search.js";
import { type AreaOfInterest, candidatesFor } from "../operations/candidates.js";
import { haveSameEnds } from "../operations/fallbacks.js";
import { crsOfGrid } from "../operations/grid-crs.js";
import { accuracyOf, describeOperation, fitsFile, withFile } from "../operations/of-epsg.js";
import { operationOfGrid } from "../operations/of-grid.js";
import { formulaStep } from "../run/formula-steps.js";
import type { PlanRequest, Tables } from "./model.js";
import { type PathRequest, searchPath } from "./path.js";
import { offerOf, refusalOf } from "./refusal.js";

const WORLD = { west: -180, south: -90, east: 180, north: 90 };

export function areaOfInterest({ places, input, output, grids }: PlanRequest): AreaOfInterest {
  if (places?.length) return { points: places };
  const extents = grids.flatMap(({ set }) => (set.axes === "geographic" ? extentOf(set) : []));
  const areas = [input?.area, output?.area, ...extents];
  return { area: areas.reduce<Bounds>((common, area) => (area && commonArea(common, area)) || common, WORLD) };
}

export function missingGrid(entry: EpsgOperation, otherwise = ""): DatumgridError {
  const { names = [], url } = entry.grid ?? {};
  const remedy = url ? `add ${option("download")}, or get it from ${url} and` : "get it from its publisher, and";
  return new DatumgridError(
    "missing-data",
    `${describeOperation(entry)} needs the grid ${names[0]}, which is not at hand; ${remedy} name its folder with ${option("gridDir")}${otherwise}`,
  );
}

/** The same operation with its grids open, or the first of its entries whose grid is not at hand. */
export async function withGridsOpen(
  operation: Operation,
  { openGrid }: PlanRequest,
): Promise<Operation | EpsgOperation> {
  if (operation.formula || operation.grids.length > 0) return operation;
  const files: Operation[] = [];
  for (const entry of operation.epsg) {
    const grid = await openGrid?.(entry);
    if (!grid) return entry;
    const file = operationOfGrid(grid, await crsOfGrid(grid.set, grid.name));
    if (!fitsFile(entry, file))
      throw new DatumgridError(
        "incompatible",
        `${grid.name}: it is a ${grid.set.kind} grid, which ${describeOperation(entry)} cannot use; get the published file`,
      );
    files.push(file);
  }
  return withFile(operation, {
    ...files[0],
    grids: files.flatMap(({ grids }) => grids),
    name: files.map(({ name }) => name).join(", "),
  });
}

/** The metres between the results of two operations at a place. Undefined if one of them needs a grid. */
function disagreement(one: Applied, other: Applied, place: readonly number[]): number | undefined {
  const [a, b] = [one, other].map(({ operation: { formula, takes }, inverse }) => {
    const point = Float64Array.of(place[0], place[1], 0);
    if (!formula || takes?.projection) return undefined;
    formulaStep(formula, true)[inverse ? "inverse" : "forward"](point, 3);
    return point;
  });
  return a && b && Math.hypot(separation("geographic", a, b, 0), a[2] - b[2]);
}

/** Areas of use are boxes, so near a border that of a neighbour holds the points too. */
function rivalsOf(
  chosen: Applied,
  candidates: readonly Operation[],
  where: AreaOfInterest,
): { operation: Operation; metres?: number }[] {
  if (!("points" in where)) return [];
  const [own] = chosen.operation.epsg;
  const regionOf = ({ areaName }: EpsgOperation) => areaName.split(" - ")[0];
  const [from, to] = endsOf(chosen);
  return candidates.flatMap((operation) => {
    const [entry] = operation.epsg;
    const common = commonArea(own.area, entry.area);
    // One for a wider region around this one is only a coarser version of it.
    const isAround = common && sizeOfArea(common) >= 0.99 * sizeOfArea(own.area);
    const inverse = [false, true].find((each) => {
      const [source, target] = endsOf({ operation, inverse: each });
      return (
        isVertical(operation) === isVertical(chosen.operation) &&
        haveSameEnds({ ...operation, source, target }, { ...operation, source: from, target: to })
      );
    });
    if (inverse === undefined || isAround || regionOf(entry) === regionOf(own)) return [];
    const metres = disagreement(chosen, { operation, inverse }, where.points[0]);
    return metres === undefined || metres > Math.min(accuracyOf(own) ?? 0, accuracyOf(entry) ?? 0) / 2
      ? { operation, metres }
      : [];
  });
}

/** One line that names what was chosen, and how accurate the whole is. */
export function describeChoice(chosen: readonly Applied[], accuracy: number | null): string {
  const names = [...new Set(chosen.map(({ operation }) => operation))].map(({ epsg }) =>
    epsg.map((entry) => `EPSG:${entry.code} (${entry.name}, for ${entry.areaName})`).join(" or else "),
  );
  const taken = names.length > 0 ? `takes ${names.join(", and then ")}` : "needs no further operation";
  return `${option("auto")} ${taken}; ${accuracy === null ? "the accuracy is not stated" : `the accuracy is ${short(accuracy)} m`}`;
}

/** The most accurate path through all of EPSG, with its grids open. A missing grid never makes it take a worse one. */
export async function chosenPath(
  pathRequest: PathRequest,
  request: PlanRequest,
  { epsg, entries }: Tables,
): Promise<Edge[]> {
  const where = areaOfInterest(request);
  const candidates = candidatesFor(where, entries, epsg);
  const hasOwn = pathRequest.files.length + (pathRequest.named?.length ?? 0) > 0;
  const chosenIn = (path: readonly Edge[] = []) =>
    appliedIn(path).filter(({ operation }) => candidates.includes(operation));
  const errorOf = (path: readonly Edge[]) => chosenIn(path).reduce((sum, { operation }) => sum + operation.cost, 0);
  let optional = candidates;
  let wanted: { entry: EpsgOperation; error: number } | undefined;
  for (;;) {
    const { search, path, unused } = searchPath({
      ...pathRequest,
      optional,
      largestNull: hasOwn ? undefined : NEGLIGIBLE,
    });
    const isWhole = path && unused.length === 0;
    if (wanted && !(isWhole && errorOf(path) < wanted.error + 0.002)) {
      const next = isWhole ? chosenIn(path).map(({ operation }) => operation) : [];
      throw missingGrid(
        wanted.entry,
        next.length > 0 ? `; or for a less accurate result, give ${offerOf(next)} in place of ${option("auto")}` : "",
      );
    }
    if (!isWhole && hasOwn) throw refusalOf({ ...search, optional: [] }, { path, unused });
    if (!isWhole)
      throw new DatumgridError(
        "incompatible",
        `EPSG has no supported operations that lead from ${request.input?.crs.name} to ${request.output?.crs.name} and hold ${"points" in where ? "all the points" : "their area"}; see what ${task("find")} lists, or give a grid of your own with ${option("grids")}`,
      );
    const opened = new Map<Operation, Operation | EpsgOperation>();
    for (const { operation } of chosenIn(path))
      if (!opened.has(operation)) opened.set(operation, await withGridsOpen(operation, request));
    const [lacking, entry] = [...opened].find(([, open]) => "code" in open) ?? [];
    if (!lacking) {
      for (const applied of chosenIn(path))
        warnOfRivals(applied, rivalsOf(applied, candidates, where), pathRequest.warn);
      return path.map((edge) => withOpened(edge, opened as Map<Operation, Operation>));
    }
    // Another that is just as accurate will do, if its grid is at hand.
    wanted ??= { entry: entry as EpsgOperation, error: errorOf(path) };
    optional = optional.filter((operation) => operation !== lacking);
  }
}

/** A file may lead the other way than EPSG's operation does. */
function withOpened(edge: Edge, opened: Map<Operation, Operation>): Edge {
  const { applied } = edge;
  const operation = applied && opened.get(applied.operation);
  if (!operation) return edge;
  return {
    ...edge,
    applied: { operation, inverse: applied.inverse !== (operation.source !== applied.operation.source) },
  };
}

function warnOfRivals(
  {
    operation: {
      epsg: [own],
    },
  }: Applied,
  rivals: ReturnType<typeof rivalsOf>,
  warn: PathRequest["warn"],
): void {
  if (rivals.length === 0) return;
  const offers = rivals.slice(0, 3).map(
    ({
      operation: {
        epsg: [{ code, areaName }],
      },
      metres,
    }) =>
      `${option("operations", `EPSG:${code}`)} for ${areaName}${metres === undefined ? "" : `, which differs by ${short(metres, 2)} m`}`,
  );
  warn(
    `EPSG:${own.code} is for ${own.areaName}, but the points may lie in another region; if so, give ${offers.join(", or ")}`,
  );
}
