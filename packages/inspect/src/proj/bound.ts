// The source of a shift as a custom CRS, which a GIS transforms by the grid without being told to.
import {
  boundWkt,
  crsString,
  DatumMatch,
  definitionOfCrs,
  epsgCrs,
  GRS80,
  gridPath,
  loadEpsg,
  lonLatWkt,
  matchDatums,
  type ProjParameters,
  projectedWkt,
  projString,
  projWords,
  requirePointCrs,
  suitsNadgrids,
} from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import { type Context, sourceParameters } from "./operations.js";

/** The codes that came after PROJ 9.1, which older installations of QGIS have. */
const FIRST_NEW_CODE = 10_200;
const ETRS89 = 4258;

/** `source` is the coordinates alone. Undefined unless the target has a code. */
export async function boundCrs(
  source: ProjParameters,
  { sourceCrs, targetCrs }: Pick<GridSet, "sourceCrs" | "targetCrs">,
  path: string,
): Promise<string | undefined> {
  const target = (await definitionOfCrs(targetCrs))?.datum;
  // A target without a code may borrow the name of its source's datum, as Pseudo Amersfoort does.
  const borrowed = !targetCrs?.epsg && target?.epsg === sourceCrs?.epsg;
  if (!target?.epsg || !target.ellipsoid || borrowed) return undefined;
  // Under the datum's own name, PROJ might prefer the operations that it knows.
  const name = `${sourceCrs?.name ?? "Source"} by grid`;
  const { datum, coordinates } = await requirePointCrs(projString(projWords(source)), "sourceProj");
  const ellipsoid = datum.ellipsoid ?? GRS80;
  const wkt = coordinates.projection
    ? projectedWkt({ name, ellipsoid }, coordinates.projection, coordinates.unit, name)
    : lonLatWkt(ellipsoid, name);
  return boundWkt(wkt, { ...target, ellipsoid: target.ellipsoid }, (await loadEpsg()).datumName(target), path);
}

/** `wkt` names the real target. `crs` is a PROJ string where one is right, and else the same. */
export async function shiftedCrs(context: Context): Promise<{ crs: string; wkt?: string }> {
  const { set, paths, notes } = context;
  const [source, path] = [sourceParameters(context), gridPath(paths[0])];
  const nadgrids = crsString({ ...source, nadgrids: path });
  const wkt = await boundCrs(source, set, path);
  const target = (await definitionOfCrs(set.targetCrs))?.datum;
  if (wkt && (target?.epsg ?? 0) >= FIRST_NEW_CODE) {
    const remedy =
      matchDatums(target, epsgCrs(ETRS89)) === DatumMatch.BothEtrs89
        ? `add ${option("targetCrs", `EPSG:${ETRS89}`)}`
        : "use the other lines";
    notes.push(
      `The target EPSG:${target?.epsg} is recent, and a PROJ that does not know it ignores the grid in the custom CRS without a warning. Check a point, and if the result is wrong, ${remedy}.`,
    );
  }
  if (/[^ -~]/.test(path))
    notes.push(
      "QGIS cannot find a grid from a custom CRS if the path has accents or other letters outside ASCII. Move the grid, or register it.",
    );
  if (wkt) return { crs: set.targetCrs?.epsg && suitsNadgrids(set.targetCrs) ? nadgrids : wkt, wkt };
  notes.push(
    `+nadgrids treats the grid's target as WGS 84. If the target is another datum, name it with ${option("targetCrs")}, or transform the custom CRS only to a CRS with +nadgrids=@null. The other lines are exact.`,
  );
  return { crs: nadgrids };
}
