// EPSG's operations as edges of the graph.

import {
  areaHolds,
  type Coordinates,
  centreOfArea,
  DEGREES,
  type Epsg,
  type EpsgOperation,
  Kinship,
  kinshipOf,
  type ReferenceSystem,
} from "@datumgrid/crs";
import { baseName, extentOf, SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option, quote, task } from "@datumgrid/messages";
import { leastErrorOfNull } from "../graph/datums.js";
import { areSameHeights, verticalCrsOf } from "../graph/heights.js";
import { type Formula, type HeightReference, isVertical, type Node, type Operation } from "../graph/model.js";
import { type Alternatives, namesItsTarget } from "./fallbacks.js";
import { heightRole } from "./of-grid.js";

/** A cost that only settles a tie, in favour of EPSG's operation as it stands. */
const SECOND_CHOICE = 0.0005;

export const describeOperation = ({ code, name, areaName }: EpsgOperation) => `EPSG:${code} (${name}, for ${areaName})`;

export function heightsOfCrs({ heights, datum }: ReferenceSystem, epsg: Epsg): HeightReference | undefined {
  return heights && (heights.crs ? { crs: verticalCrsOf(heights, epsg) } : { ellipsoidOf: datum });
}

function formulaOf({ method, values, source, target, interpolation }: EpsgOperation): Formula | undefined {
  if (method === "offsets" || method === "affine") return { method, values };
  const ellipsoid = interpolation?.datum?.ellipsoid;
  if (method === "slope") return ellipsoid && { method, values, ellipsoid };
  const [from, to] = [source, target].map(({ datum }) => datum?.ellipsoid);
  if (!from || !to || !/^(?:position|coordinate)/.test(method ?? "")) return undefined;
  const [tx, ty, tz, rx, ry, rz, scale, ...pivot] = values;
  const convention = method === "position-vector" ? method : "coordinate-frame";
  const linear = method !== "coordinate-frame-exact";
  const helmert = {
    tx,
    ty,
    tz,
    rx,
    ry,
    rz,
    scale,
    convention,
    linear,
    pivot: pivot.length > 0 ? pivot : undefined,
  } as const;
  return { method: "helmert", helmert, source: from, target: to };
}

/** In metres; null if EPSG states none. A null transformation is often stated for one epoch only. */
export function accuracyOf({ accuracy, method, values, source, target }: EpsgOperation): number | null {
  const isNull = /^(?:position|coordinate)/.test(method ?? "") && values.every((value) => value === 0);
  if (accuracy === null || !isNull || !source.datum || !target.datum) return accuracy;
  return Math.max(accuracy, leastErrorOfNull(source.datum, target.datum));
}

/** Its grid is not open yet. Undefined if we lack its method, or the projection of one of its CRSs. */
export function operationOfEpsg(entry: EpsgOperation, epsg: Epsg): Operation | undefined {
  const { method, source, target, interpolation, grid } = entry;
  const formula = formulaOf(entry);
  if (!grid && !formula) return undefined;
  const [from, to] = [source, target].map((crs) => heightsOfCrs(crs, epsg));
  const common = {
    name: describeOperation(entry),
    formula,
    grids: [],
    epsg: [entry],
    cost: 0,
    areas: formula && [entry.area],
  };
  const movesPositions = source.datum && target.datum && method !== "geoid-grid" && method !== "offset-grid";
  const changesHeights = from && to && Boolean(from.crs ?? to.crs);
  if (!movesPositions || (changesHeights && kinshipOf(source.datum, target.datum) === Kinship.Same)) {
    // EPSG's offsets count along the axis of the target, which points down for depths.
    const sign = method === "offset-grid" ? Math.sign(target.heights?.unit ?? 1) : 1;
    const ends = { source: { heights: from ?? { ellipsoidOf: source.datum } }, target: { heights: to ?? {} } };
    const interpolationDatum = method === "offsets" && from?.crs ? undefined : (interpolation ?? source).datum;
    return {
      ...common,
      ...ends,
      kind: "vertical",
      interpolationDatum,
      takes: DEGREES,
      gives: DEGREES,
      heightUnits: [sign, sign],
    };
  }
  const [takes, gives] = [source, target].map(({ coordinates }): Coordinates | undefined =>
    method === "affine" ? coordinates : DEGREES,
  );
  if (!takes || !gives) return undefined;
  const isSpatial = formula?.method === "helmert" || Boolean(from && to);
  return {
    ...common,
    kind: isSpatial ? "geographic3d" : "horizontal",
    source: { datum: source.datum, heights: changesHeights ? from : undefined },
    target: { datum: target.datum, heights: changesHeights ? to : undefined },
    takes,
    gives,
  };
}

/** Of an operation that changes positions and the kind of heights, the part that moves the positions. Undefined for any other. */
export function positionsOnly(operation: Operation): Operation | undefined {
  const { source, target, formula } = operation;
  if (!source.datum || !source.heights) return undefined;
  const flat =
    formula?.method === "offsets"
      ? { kind: "horizontal" as const, formula: { ...formula, values: formula.values.with(2, 0) } }
      : {};
  return {
    ...operation,
    ...flat,
    source: { datum: source.datum },
    target: { datum: target.datum },
    cost: operation.cost + SECOND_CHOICE,
  };
}

/** An EPSG operation, done by a file. The file's forward direction becomes that of the operation. */
export function withFile(operation: Operation, file: Operation): Operation {
  const [{ method, values }] = operation.epsg;
  const isSubtracted = method === "offset-grid" && SURFACE_ROLES.includes(heightRole(file.grids[0].set));
  const isReversed = Boolean(values[1]) !== isSubtracted;
  const [source, target] = isReversed ? [operation.target, operation.source] : [operation.source, operation.target];
  const { name, kind, takes, gives, refusal, grids } = file;
  const heightUnits = file.heightUnits?.some((unit) => unit !== 1) ? file.heightUnits : operation.heightUnits;
  return { ...operation, source, target, name, kind, takes, gives, refusal, grids, heightUnits };
}

/** Whether a file has the kind of values that an operation needs. */
export function fitsFile({ method }: EpsgOperation, file: Operation): boolean {
  if (method === "shift-grid") return !isVertical(file) && file.kind !== "velocity";
  return isVertical(file) && (method === "offset-grid" || SURFACE_ROLES.includes(heightRole(file.grids[0].set)));
}

function areAlike(a: Node, b: Node): boolean {
  if (!a.heights || !b.heights) return kinshipOf(a.datum, b.datum) <= Kinship.Equal;
  const [one, other] = [a.heights.ellipsoidOf, b.heights.ellipsoidOf];
  return areSameHeights(a.heights, b.heights) && (!one || !other || kinshipOf(one, other) <= Kinship.Near);
}

const leadsAs = (a: Operation, source: Node, target: Node) => areAlike(a.source, source) && areAlike(a.target, target);

/** A use that the file's own labels do not name holds only in its own area, as OSGM15 gives Lerwick heights only in Shetland. */
function asUseOfFile(operation: Operation, file: Operation): Operation {
  const [entry] = operation.epsg;
  if (leadsAs(operation, file.source, file.target)) return operation;
  const isOtherSurface = isVertical(file) && namesItsTarget(file) && !areAlike(operation.target, file.target);
  // A box cannot leave a part out, so the user must be told.
  const caveat = /exclud/i.test(entry.areaName)
    ? `${file.name} is used as ${describeOperation(entry)}; check that the points lie in that area`
    : undefined;
  return { ...operation, caveat, areas: isOtherSurface ? [entry.area] : undefined };
}

/** The operations of a file: each that EPSG makes of it, if it is a published one, and then that of its own labels. */
export function operationsOfFile(file: Operation, entries: readonly EpsgOperation[], epsg: Epsg): Alternatives {
  const [{ name, set }] = file.grids;
  const operationsOf = (some: readonly EpsgOperation[]) =>
    some.flatMap((entry) => {
      const operation = fitsFile(entry, file) ? operationOfEpsg(entry, epsg) : undefined;
      return operation ? asUseOfFile(withFile(operation, file), file) : [];
    });
  const fileName = baseName(name.replace(/\?.*/s, "").replace(/.*#/, ""));
  const named = operationsOf(entries.filter(({ grid }) => grid?.names.some((each) => each.toLowerCase() === fileName)));
  if (named.length > 0) {
    // Labels that lead the other way are the user's own correction.
    const agrees = named.some((each) => leadsAs(each, file.source, file.target));
    if (!agrees && named.some((each) => leadsAs(each, file.target, file.source))) return [file];
    // The header of a geoid often names a whole frame, where EPSG names the realisation.
    return [...named, { ...file, cost: agrees && isVertical(file) ? Infinity : SECOND_CHOICE }];
  }
  // A file under another name is known by its CRSs and its extent, if only one published file has them.
  const extent = set.axes === "geographic" ? extentOf(set) : undefined;
  const inExtent = entries.filter(({ grid, area }) => grid && extent && areaHolds(extent, centreOfArea(area)));
  const isLabelled = [file.source, file.target].every(
    ({ datum, heights }) => (datum ?? heights?.crs ?? heights?.ellipsoidOf)?.epsg,
  );
  const alike = isLabelled ? operationsOf(inExtent).filter((each) => leadsAs(each, file.source, file.target)) : [];
  const grids = [...new Set(alike.map((each) => each.epsg[0].grid))];
  // Those of which PROJ has no copy are mostly older versions, with the same uses.
  const [grid, other] = grids.length > 1 ? grids.filter((each) => each?.url) : grids;
  if (!grid || other) return [file];
  // It may still be another version, so EPSG's code and accuracy are not claimed for it.
  const others = operationsOf(inExtent.filter((entry) => entry.grid === grid));
  return [...others.map((each) => ({ ...each, epsg: [], cost: SECOND_CHOICE, heightUnits: file.heightUnits })), file];
}

/** The entries for a code such as EPSG:1314. A concatenated operation gives its steps. */
export function entriesOfCode(code: string | number, entries: readonly EpsgOperation[]): EpsgOperation[] {
  const number = Number(/^(?:EPSG:{1,2})?(\d+)$/i.exec(String(code).trim())?.[1]);
  const entry = entries.find((each) => each.code === number);
  if (!entry)
    throw new DatumgridError(
      "invalid-option",
      `${option("operations")}: ${quote(String(code))} is no current operation in our edition of the EPSG Dataset; give EPSG:CODE of one that ${task("find")} lists`,
    );
  return entry.method === "concatenated" ? entry.values.flatMap((step) => entriesOfCode(step, entries)) : [entry];
}

export function unsupportedOperation(entry: EpsgOperation): DatumgridError {
  const refusal = entry.source.refusal ?? entry.target.refusal;
  const cause = entry.method
    ? `has a CRS that ${refusal ?? "is not supported"}`
    : `uses the method "${entry.methodName}", which is not supported`;
  return new DatumgridError(
    "unsupported",
    `${describeOperation(entry)} ${cause}; choose another that ${task("find")} lists`,
  );
}
