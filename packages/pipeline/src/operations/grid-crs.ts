// What a grid file says of its CRSs, with what the EPSG Dataset adds.

import { type Coordinates, definitionOfCrs, loadEpsg, OSTN15_NODES } from "@datumgrid/crs";
import { isTriangulation, type ModelHeader } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { verticalCrsOf } from "../graph/heights.js";
import type { NamedGrid, Operation } from "../graph/model.js";
import { type GridCrs, labelsOf } from "./of-grid.js";

export async function crsOfGrid(set: ModelHeader, name: string): Promise<GridCrs> {
  const labels = labelsOf(set);
  const given = [labels.source, labels.target, labels.nodes, ...labels.heights];
  const [epsg, ...systems] = await Promise.all([loadEpsg(), ...given.map(definitionOfCrs)]);
  const [source, target, nodes, ...heights] = given.map((crs, i) => {
    const { datum, heights: own } = systems[i] ?? {};
    if (own?.crs && (i > 2 || (i < 2 && set.kind === "vertical"))) return verticalCrsOf(own, epsg);
    // The file's own name is a label that other files and the user may share.
    return datum && i <= 2 ? { ...datum, name: datum.name ?? crs?.name } : crs;
  });
  // A triangulation works on the numbers of its CRSs, and a grid on metres upward.
  const [before = 1, after = 1] =
    isTriangulation(set) && set.heights ? systems.map((system) => system?.heights?.unit) : [];
  const known: GridCrs = { ...labels, source, target, nodes, heights, heightUnits: [before, after] };
  if (set.axes === "geographic") return known;

  const [, ofTarget, takes] = systems.map((system, i): Coordinates | undefined =>
    system?.coordinates?.projection
      ? { ...system.coordinates, ...(given[i]?.name === OSTN15_NODES && { series: true }) }
      : undefined,
  );
  const isShift = ["horizontal", "geographic3d"].includes(set.kind);
  if (isShift && [takes, ofTarget].some((each) => each && each.unit !== 1))
    throw new DatumgridError(
      "unsupported",
      `${name}: its shifts are in metres, and its systems are not; name metric ones with ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  return { ...known, takes, gives: isShift ? ofTarget : takes, refusal: systems[2]?.refusal };
}

export function unknownProjection({
  grids: [{ name, set }],
  takes,
  refusal,
}: Pick<Operation, "grids" | "takes" | "refusal">): Error {
  const cause = refusal ? `its system ${refusal}` : "its nodes are projected, in a system that the file does not name";
  const names = takes
    ? option("targetCrs")
    : option(set.kind === "vertical" && set.interpolationCrs ? "interpolationCrs" : "sourceCrs");
  return new DatumgridError(
    "ambiguous",
    `${name}: ${takes ? "it leads to projected coordinates, and its target is no projected system" : cause}; name one with ${names}`,
  );
}

/** The coordinates of a grid's nodes, which must be known. */
export async function requireCoordinates(grid: NamedGrid): Promise<GridCrs & { takes: Coordinates }> {
  const { takes, ...crs } = await crsOfGrid(grid.set, grid.name);
  if (takes) return { ...crs, takes };
  throw unknownProjection({ grids: [grid], refusal: crs.refusal });
}
