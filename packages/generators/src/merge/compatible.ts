// Grids are merged only if they have the same kind, source and target. The result has the bands and units of the first.

import { DatumMatch, describeCrs, matchDatums, sameCoordinates } from "@datumgrid/crs";
import {
  allGrids,
  type Band,
  type Grid,
  type GridSet,
  mainBands,
  mapTree,
  valuesIn,
  valuesLike,
} from "@datumgrid/formats";
import { createReporter, type Listeners, option } from "@datumgrid/messages";
import { crsOfGrid, type GridCrs } from "@datumgrid/pipeline";

export interface Input {
  name: string;
  model: GridSet;
}

const describeKind = ({ kind, axes, grids }: GridSet) => {
  const roles = kind === "vertical" || kind === "geographic3d" ? ` of ${mainBands(grids[0].bands).at(-1)?.role}` : "";
  return `a ${kind} grid${roles} on ${axes} nodes`;
};

function differingSide(
  one: Input & GridCrs,
  other: Input & GridCrs,
): ["source" | "target" | "interpolation", string] | undefined {
  const words = (key: "sourceCrs" | "targetCrs" | "interpolationCrs") =>
    [other, one]
      .map(({ model }) => describeCrs(model[key] ?? model.sourceCrs))
      .join(", but that of the first grid is ");
  for (const [side, key, plane] of [
    ["source", "source", "takes"],
    ["target", "target", "gives"],
    ["interpolation", "nodeDatum", "takes"],
  ] as const) {
    const [a, b, here, there] = [one[key], other[key], one[plane], other[plane]];
    const datumMatch = matchDatums(a, b);
    const differ =
      datumMatch === DatumMatch.Unknown ? a?.epsg && b?.epsg && a.epsg !== b.epsg : datumMatch > DatumMatch.BothEtrs89;
    if (differ || (here && there && !sameCoordinates(here, there))) return [side, words(`${side}Crs`)];
  }
  return undefined;
}

/** Refuses grids of different kinds or CRSs. */
export async function checkCompatible(inputs: readonly Input[], listeners: Listeners): Promise<void> {
  const [first, ...others] = await Promise.all(
    inputs.map(async ({ model, name }) => ({ model, name, ...(await crsOfGrid(model, name)) })),
  );
  for (const other of others) {
    const [set, firstSet] = [other, first].map(({ model }) => model);
    const report = createReporter(other.name, listeners);
    if (describeKind(set) !== describeKind(firstSet))
      throw report.error(
        "incompatible",
        `this is ${describeKind(set)}, and ${first.name} is ${describeKind(firstSet)}; merge only grids of the same kind`,
      );
    const [side, words] = differingSide(first, other) ?? [];
    if (side)
      throw report.error(
        "incompatible",
        `the ${side} CRS is ${words}; such grids cannot be merged, but if a file states a wrong CRS, correct it with ${option(`${side}Crs`)}`,
      );
    const [named, alsoNamed] = [first, other].map(({ source, target }) => Boolean(source?.epsg ?? target?.epsg));
    if (named !== alsoNamed)
      report.warn(
        "assumed",
        `of this grid and ${first.name}, only one names its CRSs; both are assumed to have the same CRSs`,
      );
    if ((set.method ?? "bilinear") !== (firstSet.method ?? "bilinear"))
      report.warn(
        "dropped",
        `the interpolation method is ${set.method ?? "bilinear"}, but the merged file uses the method of ${first.name}`,
      );
  }
}

/** The sets with one list of bands. A band that a grid lacks is no-data there. */
export function withSameBands(inputs: readonly Input[]): GridSet[] {
  const all = inputs.flatMap(({ model }) => allGrids(model.grids).flatMap(({ bands }) => bands));
  const headers = all.filter((band, i) => all.findIndex(({ role }) => role === band.role) === i);
  return inputs.map(({ model, name }) => {
    const like = (grid: Grid, header: Band): Band => {
      const own = grid.bands.find(({ role }) => role === header.role);
      if (!own) return { ...header, values: valuesLike(header.values, grid.cols * grid.rows).fill(Number.NaN) };
      if (own.unit === header.unit && own.constantOffset === header.constantOffset) return own;
      const values = valuesIn(own, header.unit, createReporter(name));
      return { ...header, values: values.map((value) => value - (header.constantOffset ?? 0)) };
    };
    const grids = mapTree(model.grids, (grid, children: Grid[]) => ({
      ...grid,
      bands: headers.map((header) => like(grid, header)),
      children,
    }));
    return { ...model, grids };
  });
}
