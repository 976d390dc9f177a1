// The tidal grids of NOAA's VDatum. Each is a GTX file that holds the height of one surface above local mean sea level, and
// only its name says which.

import type { Crs } from "@datumgrid/crs";
import type { GridSet } from "./model.js";

export const MEAN_SEA_LEVEL: Crs = { epsg: 5714, name: "MSL height" };

/** From the lowest to the highest. `tss` is the surface that the region is tied to, which its files do not name reliably. */
export const VDATUM_SURFACES = {
  mllw: { title: "mean lower low water", crs: { epsg: 5866, name: "MLLW depth" } },
  mlw: { title: "mean low water", crs: { epsg: 5867, name: "MLW depth" } },
  mtl: { title: "mean tide level", crs: { name: "MTL height" } },
  dtl: { title: "diurnal tide level", crs: { name: "DTL height" } },
  mhw: { title: "mean high water", crs: { epsg: 5868, name: "MHW height" } },
  mhhw: { title: "mean higher high water", crs: { epsg: 5869, name: "MHHW height" } },
  tss: { title: "the reference surface", crs: undefined },
} satisfies Record<string, { title: string; crs?: Crs }>;

export type VdatumSurface = keyof typeof VDATUM_SURFACES;

export const VDATUM_SURFACE_NAMES = Object.keys(VDATUM_SURFACES) as VdatumSurface[];

/** The surface that has this vertical CRS. */
export const surfaceOfCrs = (crs: Crs | undefined) =>
  VDATUM_SURFACE_NAMES.find((name) => crs?.epsg && (VDATUM_SURFACES[name].crs as Crs | undefined)?.epsg === crs.epsg);

export interface VdatumName {
  /** Later releases of VDatum start the file name with the region. */
  region?: string;
  surface: VdatumSurface;
  isUncertainty: boolean;
}

/** Takes apart a name such as `mllw.gtx` or `DEdelbay33_8301_mllw_unc.gtx`. Undefined if it is not like those. */
export function parseVdatumName(fileName: string): VdatumName | undefined {
  const name = new RegExp(`^(?:(.+?)_)??(svu_)?(${VDATUM_SURFACE_NAMES.join("|")})(_unc|_svu)?\\.gtx$`, "i");
  const [, region, before, surface, after] = name.exec(fileName) ?? [];
  return surface
    ? { region, surface: surface.toLowerCase() as VdatumSurface, isUncertainty: Boolean(before ?? after) }
    : undefined;
}

/**
 * Whether the start of a file name may be a region. A region's name ends with its tidal epoch: 8301 is 1983 to 2001.
 */
export const isRegionName = (start: string | undefined) => start === undefined || /_\d{4}$/.test(start);

/** The surface of a set that was read from VDatum, or converted from it and not inverted. */
export function vdatumSurfaceOf({
  metadata,
  sourceCrs,
}: Pick<GridSet, "metadata" | "sourceCrs">): VdatumSurface | undefined {
  return VDATUM_SURFACE_NAMES.find(
    (name) => name === metadata.vdatum_surface && sourceCrs?.epsg === MEAN_SEA_LEVEL.epsg,
  );
}
