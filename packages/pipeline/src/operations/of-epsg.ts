// EPSG's operations as edges of the graph.

import {
  type CoordinateSystem,
  type CrsDefinition,
  DatumMatch,
  DEGREES,
  type Epsg,
  type EpsgOperation,
  type Helmert,
  helmertParameters,
  isHelmert,
  matchDatums,
} from "@datumgrid/crs";
import { SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option, quote, task } from "@datumgrid/messages";
import { leastErrorOfNull } from "../graph/datums.js";
import { verticalCrsOf } from "../graph/heights.js";
import {
  type CrsNode,
  type Formula,
  type HeightReference,
  isVertical,
  type NamedGrid,
  type Operation,
} from "../graph/model.js";
import { heightRole } from "./of-grid.js";

export const describeOperation = ({ code, name, areaName }: EpsgOperation) => `EPSG:${code} (${name}, for ${areaName})`;

export function heightsOfCrs({ heights, datum }: CrsDefinition, epsg: Epsg): HeightReference | undefined {
  return (
    heights &&
    (heights.crs ? { crs: verticalCrsOf(heights, epsg) } : { ellipsoidOf: heights.anyEllipsoid ? undefined : datum })
  );
}

function formulaOf({ method, values, source, target, interpolation }: EpsgOperation): Formula | undefined {
  if (method === "offsets" || method === "affine") return { method, values };
  const ellipsoid = interpolation?.datum?.ellipsoid;
  if (method === "slope") return ellipsoid && { method, values, ellipsoid };
  const [from, to] = [source, target].map(({ datum }) => datum?.ellipsoid);
  const isTimed = method === "time-dependent" || method === "time-specific";
  if (!from || !to || !(isTimed || isHelmert(method))) return undefined;
  const more = values.slice(7);
  const helmert: Helmert = {
    ...helmertParameters(values),
    convention: method?.startsWith("coordinate-frame") ? "coordinate-frame" : "position-vector",
    linear: method !== "coordinate-frame-exact",
    pivot: !isTimed && more.length > 0 ? more : undefined,
    rates: method === "time-dependent" ? { ...helmertParameters(more), epoch: more[7] } : undefined,
  };
  return { method: "helmert", helmert, source: from, target: to };
}

/** How an operation depends on time, and the epochs at its source and its target, where they are fixed. */
function timeOf({ method, values }: EpsgOperation): [time?: Operation["time"], source?: number, target?: number] {
  if (method === "velocity-grid") return ["changes-epoch", values[2] || undefined, values[3] || undefined];
  if (method === "time-specific") return ["keeps-epoch", values[7], values[7]];
  return method === "time-dependent" || method === "deformation-grid" ? ["keeps-epoch"] : [];
}

export const isNullTransformation = ({ method, values }: EpsgOperation) =>
  isHelmert(method) && values.every((value) => value === 0);

/** In metres; null if EPSG states none. A null transformation is often stated for one epoch only. */
export function accuracyOf(entry: EpsgOperation): number | null {
  const { accuracy, source, target } = entry;
  if (accuracy === null || !isNullTransformation(entry) || !source.datum || !target.datum) return accuracy;
  return Math.max(accuracy, leastErrorOfNull(source.datum, target.datum));
}

/** Its grid is not open yet. Undefined if we lack its method, or the projection of one of its CRSs. */
export function operationOfEpsg(entry: EpsgOperation, epsg: Epsg): Operation | undefined {
  const { method, source, target, interpolation, grid } = entry;
  const formula = formulaOf(entry);
  if (!grid && !formula) return undefined;
  const [from, to] = [source, target].map((crs) => heightsOfCrs(crs, epsg));
  const [time, sourceEpoch, targetEpoch] = timeOf(entry);
  const common = {
    time,
    firstStep: entry.firstStep && operationOfEpsg(entry.firstStep, epsg),
    name: describeOperation(entry),
    formula,
    grids: [],
    epsg: [entry],
    cost: 0,
    areas: formula && [entry.area],
  };
  const movesPositions = source.datum && target.datum && method !== "geoid-grid" && method !== "offset-grid";
  const changesHeights = from && to && Boolean(from.crs ?? to.crs);
  if (!movesPositions || (changesHeights && matchDatums(source.datum, target.datum) === DatumMatch.Same)) {
    // EPSG's offsets count along the axis of the target, which points down for depths.
    const sign = method === "offset-grid" ? Math.sign(target.heights?.unit ?? 1) : 1;
    const ends = {
      source: { heights: from ?? { ellipsoidOf: source.datum }, epoch: sourceEpoch },
      target: { heights: to ?? {}, epoch: targetEpoch },
    };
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
  const [takes, gives] = [source, target].map(({ coordinates }): CoordinateSystem | undefined =>
    method === "affine" ? coordinates : DEGREES,
  );
  if (!takes || !gives) return undefined;
  const isSpatial = formula?.method === "helmert" || Boolean(time ?? (from && to));
  return {
    ...common,
    kind: isSpatial ? "geographic3d" : "horizontal",
    source: { datum: source.datum, heights: changesHeights ? from : undefined, epoch: sourceEpoch },
    target: { datum: target.datum, heights: changesHeights ? to : undefined, epoch: targetEpoch },
    takes,
    gives,
  };
}

/** Translations of X, Y and Z need the two ellipsoids, which a file may leave to EPSG. */
function withEllipsoids(grid: NamedGrid, source: CrsNode, target: CrsNode): NamedGrid {
  const { set } = grid;
  if (set.kind !== "geocentric" || (set.sourceCrs?.ellipsoid && set.targetCrs?.ellipsoid)) return grid;
  return { ...grid, set: { ...set, sourceCrs: source.datum, targetCrs: target.datum } };
}

/** An EPSG operation with the file that provides its grid. The file's forward direction becomes that of the operation. */
export function withFile(operation: Operation, file: Operation): Operation {
  const [{ method, values }] = operation.epsg;
  const isSubtracted = method === "offset-grid" && SURFACE_ROLES.includes(heightRole(file.grids[0].set));
  const isReversed = Boolean(values[1]) !== isSubtracted;
  const [source, target] = isReversed ? [operation.target, operation.source] : [operation.source, operation.target];
  const { name, takes, gives, refusal } = file;
  // Velocities may serve the heights alone.
  const kind = isVertical(operation) ? operation.kind : file.kind;
  const grids = file.grids.map((grid) => withEllipsoids(grid, source, target));
  const heightUnits = file.heightUnits?.some((unit) => unit !== 1) ? file.heightUnits : operation.heightUnits;
  return { ...operation, source, target, name, kind, takes, gives, refusal, grids, heightUnits };
}

/** Whether a file has the kind of values that an operation needs. */
export function fitsFile({ method }: EpsgOperation, file: Operation): boolean {
  if (method === "velocity-grid" || method === "deformation-grid" || file.time) return method === `${file.kind}-grid`;
  if (method === "shift-grid") return !isVertical(file);
  return isVertical(file) && (method === "offset-grid" || SURFACE_ROLES.includes(heightRole(file.grids[0].set)));
}

/** The entries for a code such as EPSG:1314. A concatenated operation gives its steps. */
export function entriesOfCode(code: string | number, entries: readonly EpsgOperation[]): EpsgOperation[] {
  const number = Number(/^(?:EPSG:{1,2})?(\d+)$/i.exec(String(code).trim())?.[1]);
  const entry = entries.find((each) => each.code === number);
  if (!entry)
    throw new DatumgridError(
      "invalid-option",
      `${option("operations")}: ${quote(String(code))} is not a current operation in our edition of the EPSG Dataset; give the EPSG:CODE of an operation that ${task("find")} lists`,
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
    `${describeOperation(entry)} ${cause}; choose another operation that ${task("find")} lists`,
  );
}

/** The sum of the accuracies of operations and of `assumed`, in metres. Null if one is not known. The tiles of an operation count once. */
export function totalAccuracy(operations: readonly Operation[], assumed = 0): number | null {
  const accuracies = [...new Set(operations)].map(({ epsg: [entry] }) => (entry ? accuracyOf(entry) : null));
  if (accuracies.includes(null)) return null;
  return Number(accuracies.reduce<number>((sum, metres) => sum + (metres ?? 0), assumed).toFixed(6));
}
