// The operation that a grid's own labels describe.

import { type Crs, crsType, DEGREES } from "@datumgrid/crs";
import {
  areAccuracies,
  bandsOf,
  type GridKind,
  HEIGHT_ROLES,
  lookUpCrs,
  type ModelHeader,
  SURFACE_ROLES,
  vdatumSurfaceOf,
  verticalCrssOf,
} from "@datumgrid/formats";
import { DatumgridError, option, task } from "@datumgrid/messages";
import { isNamed } from "../graph/datums.js";
import type { HeightReference, NamedGrid, Operation } from "../graph/model.js";

export interface GridCrs extends Pick<Operation, "takes" | "gives" | "refusal" | "heightUnits"> {
  /** Of a shift, datums. Of a vertical grid, a vertical CRS or the datum of an ellipsoid. */
  source?: Crs;
  target?: Crs;
  /** The datum on which its nodes lie. */
  nodeDatum?: Crs;
  /** Of a shift that changes gravity-related heights too: their CRSs, as source and target. */
  heights: (Crs | undefined)[];
}

/** The CRSs from the file's own labels alone, which avoids loading the EPSG table. */
export function headerCrsOf(set: ModelHeader): GridCrs {
  const coordinates = set.axes === "geographic" ? DEGREES : undefined;
  const target = set.kind === "velocity" ? set.sourceCrs : set.targetCrs;
  return {
    source: set.sourceCrs,
    target,
    nodeDatum: lookUpCrs(set),
    heights: verticalCrssOf(set),
    takes: coordinates,
    gives: coordinates,
  };
}

export const heightRole = (model: ModelHeader) =>
  bandsOf(model).find(({ role }) => HEIGHT_ROLES.includes(role))?.role ?? "";

/** Whether a shift transforms to or from gravity-related heights too, as OSTN15's table does. */
export const carriesHeights = (set: ModelHeader) =>
  set.kind === "geographic3d" && (SURFACE_ROLES.includes(heightRole(set)) || verticalCrssOf(set).some(Boolean));

export function checkApplicable(model: ModelHeader, name?: string): void {
  const { kind } = model;
  if (["horizontal", "vertical", "geographic3d", "geocentric"].includes(kind)) return;
  const isAccuracy = areAccuracies(bandsOf(model));
  const remedy =
    kind === "generic" && !isAccuracy
      ? `say what its values are with ${option("kind")}`
      : kind === "velocity"
        ? `give ${option("fromEpoch")} and ${option("toEpoch")} to a pipeline`
        : kind === "deformation"
          ? `use it in a pipeline, with ${option("epoch")}`
          : `read its values with ${task("sample")}`;
  throw new DatumgridError(
    "incompatible",
    `${name ? `${name}: ` : ""}a ${isAccuracy ? "grid of accuracies" : `${kind} grid`} does not transform points; ${remedy}`,
  );
}

/** `source` and `target` are those of the heights, and `datums` those of the file as a whole. */
function heightsOf(set: ModelHeader, [source, target]: (Crs | undefined)[], datums: GridCrs): HeightReference[] {
  const [from, to] = [source, target].map((crs) => ({ crs: crsType(crs) === "vertical" ? crs : {} }));
  // The nodes may lie on another datum than the one whose ellipsoid it is.
  const ellipsoid = (own: Crs | undefined) => ({
    ellipsoidOf: [own, datums.nodeDatum].find((crs) => isNamed(crs) && crsType(crs) !== "vertical"),
  });
  const role = heightRole(set);
  const surface = vdatumSurfaceOf(set);
  if (surface && !to.crs?.epsg) return [from, { crs: target ?? { name: "the reference surface of tss" }, surface }];
  if (role === "vertical_offset") return [from, to];
  if (!SURFACE_ROLES.includes(role)) return [{}, {}];
  // An inverted geoid starts from the heights.
  return isNamed(from.crs) ? [from, ellipsoid(datums.target)] : [ellipsoid(datums.source), to];
}

export const TIME_OF_KINDS: Partial<Record<GridKind, Operation["time"]>> = {
  velocity: "changes-epoch",
  deformation: "keeps-epoch",
};

/** `part` takes only the positions or only the heights of a grid that changes both. */
export function operationOfGrid(grid: NamedGrid, crs: GridCrs, part?: "horizontal" | "vertical"): Operation {
  const { takes, gives, refusal, heightUnits, nodeDatum: nodes } = crs;
  const kind = part ?? grid.set.kind;
  const common = { name: grid.name, kind, takes, gives, refusal, grids: [grid], epsg: [], cost: 0 };
  if (kind !== "vertical")
    return {
      ...common,
      heightUnits: part ? undefined : heightUnits,
      time: TIME_OF_KINDS[kind],
      source: { datum: crs.source ?? {} },
      target: { datum: crs.target ?? {} },
    };
  const [from, to] = heightsOf(grid.set, part ? crs.heights : [crs.source, crs.target], crs);
  return {
    ...common,
    heightUnits,
    gives: takes,
    source: { heights: from },
    target: { heights: to },
    interpolationDatum: nodes,
  };
}
