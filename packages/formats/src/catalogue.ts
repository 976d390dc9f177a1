// What is known of each format without loading its code.

import { DatumgridError, quote } from "@datumgrid/messages";
import type { Format, FormatInfo, FormatName } from "./format.js";
import type { GridKind } from "./model.js";
import { GRID_KINDS } from "./roles.js";

const read = (name: FormatName, title: string, extensions: string, kinds: readonly GridKind[]): Format => ({
  name,
  title,
  extensions: extensions.split(" "),
  kinds,
  writable: false,
});
const written: typeof read = (...facts) => ({ ...read(...facts), writable: true });

const GGXF_KINDS: readonly GridKind[] = ["horizontal", "vertical", "geocentric", "geographic3d", "velocity"];

/** In the order of recognition: formats with a signature before those without. */
export const FORMATS: readonly Format[] = [
  { ...written("ntv2", "NTv2", ".gsb", ["horizontal"]), readByProj: true },
  { ...written("geotiff", "Geodetic GeoTIFF", ".tif .tiff", GRID_KINDS), readByProj: true },
  written("ntv2-ascii", "ASCII NTv2", ".gsa", ["horizontal"]),
  written("jhd-mesh", "JHD distortion mesh", ".jhd", ["horizontal"]),
  written("jhd-sea-land", "JHD sea/land", ".jsl", ["mask"]),
  { ...read("ctable2", "CTable2", ".ct2", ["horizontal"]), readByProj: true },
  { ...read("ntv1", "NTv1", ".dac", ["horizontal"]), readByProj: true },
  written("surfer", "Surfer", ".grd", GRID_KINDS),
  written("isg", "ISG", ".isg", ["vertical"]),
  written("gr3d", "GR3D", ".gr3d", ["geocentric"]),
  written("gsi-par", "GSI .par", ".par", ["horizontal", "vertical", "geographic3d"]),
  written("noaa-bin", "NOAA .bin", ".bin", ["vertical"]),
  { ...written("gtx", "GTX", ".gtx", ["vertical"]), readByProj: true },
  written("trimble-ggf", "Trimble GGF", ".ggf", ["vertical"]),
  read("leica-gem", "Leica GEM", ".gem", ["vertical"]),
  read("nrcan-gvb", "NRCan .gvb", ".gvb", ["velocity"]),
  read("vertcon94", "VERTCON .94", ".94", ["vertical"]),
  written("nadcon", "NADCON", ".las .los .laa .loa", ["horizontal"]),
  read("noaa-b", "NOAA .b", ".b", ["horizontal", "vertical", "geographic3d", "generic"]),
  read("gravsoft-bin", "Gravsoft binary", ".bin", ["vertical"]),
  read("pgm", "GeographicLib PGM", ".pgm", ["vertical"]),
  written("ggxf", "GGXF in netCDF-4", ".ggxf", GGXF_KINDS),
  read("netcdf", "netCDF", ".nc .nc4 .grd", GRID_KINDS),
  { ...read("tin", "Triangulation", ".json", ["horizontal", "vertical", "geographic3d"]), readByProj: true },
  { ...read("defmodel", "Deformation model", ".json", ["deformation"]), readByProj: true },
  written("ggxf-yaml", "GGXF in YAML", ".yaml .yml", GGXF_KINDS),
  written("esri-ascii", "Esri ASCII", ".asc .agr", ["vertical", "mask", "generic"]),
  read("icgem-gdf", "ICGEM .gdf", ".gdf", ["vertical", "generic"]),
  read("ostn15", "OSTN15 CSV", ".txt .csv", ["geographic3d"]),
  read("ausgeoid-dat", "AUSGeoid .dat", ".dat", ["vertical"]),
  written("byn", "BYN", ".byn .err", ["vertical", "generic"]),
  read("nga", "NGA's global geoids", ".dac .grd", ["vertical"]),
  read("ign-mnt", "IGN .mnt", ".mnt", ["vertical", "generic"]),
  written("gsi-asc", "GSI .asc", ".asc", ["vertical"]),
  written("gravsoft", "Gravsoft", ".gri .gra", ["vertical"]),
  written("noaa-asc", "NOAA .asc", ".asc", ["vertical"]),
  read("ign-spain", "IGN Spain's text", ".txt", ["vertical"]),
  written("carlson-gsf", "Carlson GSF", ".gsf", ["vertical"]),
  written("xyz", "XYZ text", ".xyz .txt .csv", GRID_KINDS),
];

export const NESTING_FORMATS: readonly FormatName[] = ["ntv2", "ntv2-ascii", "geotiff", "ggxf", "ggxf-yaml"];
/** The formats that can record that height offsets are added. Readers of any other format subtract them, as a geoid. */
export const FORMATS_WITH_OFFSETS: readonly FormatName[] = ["geotiff", "ggxf", "ggxf-yaml", "gsi-par", "xyz"];
/** The formats that have no no-data value, so that their writers fill no-data nodes. */
export const FORMATS_WITHOUT_NO_DATA: readonly FormatName[] = [
  "ntv2",
  "ntv2-ascii",
  "gr3d",
  "nadcon",
  "noaa-bin",
  "noaa-asc",
  "carlson-gsf",
];

/** The formats that can be read. */
export function listFormats(): FormatInfo[] {
  return FORMATS.map(({ readByProj: _readByProj, ...info }) => info).sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function formatByName(name: string, formats = FORMATS): Format {
  const format = formats.find((each) => each.name === name);
  if (format) return format;
  const names = formats.map((each) => each.name).join(", ");
  throw new DatumgridError("invalid-option", `${quote(name)} is not a format; use one of ${names}`);
}

export const hasExtension = (fileName: string, { extensions }: Format) =>
  extensions.some((extension) => fileName.endsWith(extension));

/** Of the formats that share an extension, the first that is written. */
export function formatByExtension(fileName: string, formats = FORMATS): Format | undefined {
  const named = formats.filter((format) => hasExtension(fileName, format));
  return named.find(({ writable }) => writable) ?? named[0];
}
