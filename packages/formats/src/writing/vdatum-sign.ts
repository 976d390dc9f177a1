import { option } from "@datumgrid/messages";
import { FORMATS_WITH_OFFSETS } from "../catalogue.js";
import type { FormatName, WriteContext } from "../format.js";
import type { Band, Grid, GridSet } from "../model.js";
import { mapTree } from "../tree.js";
import { isRegionName, parseVdatumName, vdatumSurfaceOf } from "../vdatum.js";

/** Whether a set is a grid of VDatum, and the format one whose values are subtracted. */
export const needsVdatumSign = (set: Pick<GridSet, "metadata" | "sourceCrs">, format: FormatName) =>
  vdatumSurfaceOf(set) !== undefined && !FORMATS_WITH_OFFSETS.includes(format);

/** The set as NOAA has it: the height of a surface, which is subtracted as a geoid is. */
export function withVdatumSign(set: GridSet, file: WriteContext): GridSet {
  const { vdatum_surface: surface, ...metadata } = set.metadata;
  if (parseVdatumName(file.fileName)?.surface !== surface) {
    const cause =
      "the values keep VDatum's sign, but the file cannot record that they are relative to mean sea level and are not a geoid";
    file.warn("dropped", `${cause}; name the file ${surface}.gtx, or use ${option("outputFormat", "geotiff")}`);
  }
  const asSurface = (band: Band): Band =>
    band.role === "vertical_offset"
      ? {
          role: "hydroid_height",
          unit: band.unit,
          values: band.values.map((value) => -value - (band.constantOffset ?? 0)),
        }
      : band;
  const grids = mapTree(set.grids, (grid, children: Grid[]) => ({
    ...grid,
    bands: grid.bands.map(asSurface),
    children,
  }));
  return {
    ...set,
    sourceCrs: set.interpolationCrs,
    targetCrs: undefined,
    interpolationCrs: undefined,
    metadata,
    grids,
  };
}

/** A GTX file that has the name of a surface is read as that surface, whatever it holds. */
export function warnOfVdatumName(set: GridSet, file: WriteContext): void {
  const name = parseVdatumName(file.fileName);
  if (!name || !isRegionName(name.region) || (name.surface === vdatumSurfaceOf(set) && !name.isUncertainty)) return;
  file.warn(
    "assumed",
    `a file with this name is read as VDatum's ${name.surface}, but this is a different grid; choose another name`,
  );
}
