// What a grid file says of its CRSs, with what the EPSG Dataset adds.

import { type CoordinateSystem, definitionOfCrs, loadEpsg, OSTN15_NODES } from "@datumgrid/crs";
import { isTriangulation, type ModelHeader } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { verticalCrsOf } from "../graph/heights.js";
import type { NamedGrid, Operation } from "../graph/model.js";
import { type GridCrs, headerCrsOf } from "./of-grid.js";

export async function crsOfGrid(set: ModelHeader, name: string): Promise<GridCrs> {
  const labels = headerCrsOf(set);
  const given = [labels.source, labels.target, labels.nodeDatum, ...labels.heights];
  const [epsg, ...definitions] = await Promise.all([loadEpsg(), ...given.map(definitionOfCrs)]);
  const [source, target, nodes, ...heights] = given.map((crs, i) => {
    const { datum, heights: own } = definitions[i] ?? {};
    if (own?.crs && (i > 2 || (i < 2 && set.kind === "vertical"))) return verticalCrsOf(own, epsg);
    // The file's own name is a label that other files and the user may share.
    return datum && i <= 2 ? { ...datum, name: datum.name ?? crs?.name } : crs;
  });
  // A triangulation works on the numbers of its CRSs, and a grid on metres upward.
  const [before = 1, after = 1] =
    isTriangulation(set) && set.heights ? definitions.map((definition) => definition?.heights?.unit) : [];
  const known: GridCrs = { ...labels, source, target, nodeDatum: nodes, heights, heightUnits: [before, after] };
  if (set.axes === "geographic") return known;

  const [, ofTarget, takes] = definitions.map((definition, i): CoordinateSystem | undefined =>
    definition?.coordinates?.projection
      ? { ...definition.coordinates, ...(given[i]?.name === OSTN15_NODES && { usesOsSeries: true }) }
      : undefined,
  );
  const isShift = ["horizontal", "geographic3d"].includes(set.kind);
  if (isShift && [takes, ofTarget].some((each) => each && each.unit !== 1))
    throw new DatumgridError(
      "unsupported",
      `${name}: the grid's shifts are in metres, but its CRSs use another unit; name CRSs in metres with ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  return { ...known, takes, gives: isShift ? ofTarget : takes, refusal: definitions[2]?.refusal };
}

export function unknownProjection({
  grids: [{ name, set }],
  takes,
  refusal,
}: Pick<Operation, "grids" | "takes" | "refusal">): Error {
  const cause = refusal ? `the grid's CRS ${refusal}` : "the grid is projected, but the file does not name its CRS";
  const names = takes
    ? option("targetCrs")
    : option(set.kind === "vertical" && set.interpolationCrs ? "interpolationCrs" : "sourceCrs");
  return new DatumgridError(
    "ambiguous",
    `${name}: ${takes ? "the grid transforms to projected coordinates, but its target is not a projected CRS" : cause}; name a projected CRS with ${names}`,
  );
}

/** The coordinates of a grid's nodes, which must be known. */
export async function requireCoordinates(grid: NamedGrid): Promise<GridCrs & { takes: CoordinateSystem }> {
  const { takes, ...crs } = await crsOfGrid(grid.set, grid.name);
  if (takes) return { ...crs, takes };
  throw unknownProjection({ grids: [grid], refusal: crs.refusal });
}
