// What the name of a VDatum grid, and the .met file of its region, say about it.

import { crsByLabel, crsType, epsgCrs } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { ReadContext, StoredSet } from "../../../format.js";
import { givenName, openBeside } from "../../../reading/companion-files.js";
import { negate } from "../../../reading/raster.js";
import { isMainRole } from "../../../roles.js";
import { readRange } from "../../../source.js";
import { decodeWhole } from "../../../text/encoding.js";
import { isRegionName, MEAN_SEA_LEVEL, parseVdatumName, VDATUM_SURFACES, type VdatumName } from "../../../vdatum.js";

/** In bytes. */
const LONGEST_MET = 10_000;

/** The `key=value` lines of the region's .met. Undefined if there is none beside the grid. */
async function readMet({ region }: VdatumName, file: ReadContext): Promise<Record<string, string> | undefined> {
  const names = (file.source.location.neighbours?.() ?? []).filter((name) => /^[^.].*\.met$/i.test(name));
  const own = names.filter((name) => !region || name.toLowerCase() === `${region}.met`.toLowerCase());
  const met = own.length === 1 ? await openBeside(file, own[0]) : undefined;
  if (!met) return undefined;
  const text = decodeWhole(await readRange(met, 0, Math.min(met.source.size, LONGEST_MET), "the text"));
  return Object.fromEntries([...text.matchAll(/^\s*([\w.]+) *=(.*)/gm)].map(([, key, value]) => [key, value.trim()]));
}

/** People give their own grids such names too. Unless the file shows that it is NOAA's, a 3D source CRS makes it a geoid. */
async function isUsersGrid({ region }: VdatumName, { hints, registry }: ReadContext): Promise<boolean> {
  if (!isRegionName(region)) return true;
  const source = hints.sourceCrs && (await registry.crs.ofOption(hints.sourceCrs, "sourceCrs")).crs;
  return Boolean(source) && crsType(source || undefined) === "geographic3d";
}

/**
 * A GTX file as a part of VDatum, if its name is that of one. The file's values are subtracted, and an offset is added, so
 * they change their sign. `hasTrailer` says that it has the four further bytes of NOAA's own files.
 */
export async function asVdatum(set: StoredSet, hasTrailer: boolean, file: ReadContext): Promise<StoredSet> {
  const name = parseVdatumName(givenName(file));
  if (!name) return set;
  const met = await readMet(name, file);
  const isNoaas = met !== undefined || hasTrailer;
  if (!isNoaas && (await isUsersGrid(name, file))) return set;
  const { roles, kind } = file.hints;
  const { surface, isUncertainty } = name;
  if (isUncertainty && (roles?.some(isMainRole) || (kind && kind !== "generic")))
    throw file.error(
      "invalid-option",
      `this is the uncertainty of ${surface}, which is never applied; remove ${option(roles ? "roles" : "kind")}`,
    );
  if (roles && !(isNoaas && roles[0] === "vertical_offset")) return set;

  const { title, crs } = VDATUM_SURFACES[surface];
  const region = met?.source ?? name.region;
  const nodes = crsByLabel(met?.horz ?? "")?.epsg;
  const [grid] = set.grids;
  const common = { ...set, header: { ...set.header, ...met } };
  const metadata = {
    description: `NOAA VDatum: ${isUncertainty ? "the uncertainty of" : "from local mean sea level to"} ${title}`,
    ...(region && { vdatum_region: region }),
    ...(met?.tidal_epoch && { tidal_epoch: met.tidal_epoch }),
  };
  if (isUncertainty) {
    const bands = [{ role: "vertical_offset_accuracy", unit: "metre" }];
    return { ...common, sourceCrs: nodes ? epsgCrs(nodes) : undefined, metadata, grids: [{ ...grid, bands }] };
  }
  const load: typeof grid.load = async (window, onProgress) => {
    const bands = await grid.load(window, onProgress);
    negate(bands[0]);
    return bands;
  };
  return {
    ...common,
    sourceCrs: { ...MEAN_SEA_LEVEL },
    targetCrs: crs && { ...crs },
    interpolationCrs: nodes ? epsgCrs(nodes) : undefined,
    metadata: { ...metadata, vdatum_surface: surface },
    grids: [{ ...grid, bands: [{ role: "vertical_offset" }], load }],
  };
}
