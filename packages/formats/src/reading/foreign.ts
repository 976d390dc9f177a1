// Sound files that are not read, so that each is named and none is called damaged.

import { GET_A_NEW_COPY, task } from "@datumgrid/messages";
import type { Format, Probe, ReadContext } from "../format.js";
import { latin1 } from "../source.js";

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures of binary files

/** What people get in place of a grid or a table, by how it starts. */
const OTHER_FILES: readonly [start: RegExp, what: string, remedy?: string][] = [
  [/^PK\x03\x04.*(?:xl\/|opendocument\.spreadsheet)/s, "a spreadsheet (.xlsx or .ods)", "save it as CSV"],
  [/^PK\x03\x04.*\[Content_Types\]/s, "an Office document, such as an Excel workbook (.xlsx)", "save it as CSV"],
  [/^\xd0\xcf\x11\xe0/, "an Office document, such as an Excel workbook (.xls)", "save it as CSV"],
  [/^PK\x03\x04/, "a zip archive", "unpack it and give the file inside"],
  [
    /^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar)/s,
    "a compressed file",
    "unpack it first",
  ],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", 'fetch the file itself with "git lfs pull"'],
  [/^\s*<(?:!doctype|html|head|body|\?xml|!--)/i, "a web page or XML", "download the file itself"],
  [/^%PDF-/, "a PDF document"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^SQLite format 3/, "an SQLite database or a GeoPackage"],
  [/^\0\0\x27\x0a\0{20}/, "a shapefile"],
  [/^LASF/, "a LAS point cloud"],
];

const BY_GDAL = "make a GeoTIFF of it with gdal_translate";
const NUMBER = String.raw`[-+]?\d*\.\d+(?:E[-+]\d+)?[ \t]+`;

const OTHER_GRIDS: readonly [start: RegExp, what: string, remedy?: string][] = [
  [/^\s*ncols\s+\d+\s+nrows\s/i, "an Esri ASCII raster", BY_GDAL],
  [/^CDF[\x01\x02\x05]/, "a netCDF file", BY_GDAL],
  [/^\x89HDF/, "an HDF5 file, as netCDF-4 and GGXF are"],
  [/^\s*"?(?:ggxfVersion|ggxfGroups|interpolationCrsWkt|contentApplicabilityExtent)"?\s*:/m, "a GGXF file in YAML"],
  [/^\s*\{.*"(?:triangulation_file|triangles_columns|vertices_columns)"/s, "a triangulation (TIN) in JSON"],
  [/^\s*\{.*"deformation_model_master_file"/s, "a deformation model in JSON"],
  [/^..TNL GRID FILE/s, "a Trimble GGF geoid"],
  [/^vertCON/i, "a VERTCON .94 grid"],
  [/^NADCON EXTRACTED|^.{56}NADGRD/s, "a NADCON .las, .los, .laa or .loa grid"],
  [/^(?:\0\0\0\x2c.{44}\0\0\0\x2c|\x2c\0\0\0.{44}\x2c\0\0\0)/s, "a NOAA .b grid"],
  [/^(?:\x09\x03\0\0|\0\0\x03\x09)/, "a Gravsoft binary grid"],
  [/^P5\s+#/, "a GeographicLib .pgm geoid"],
  [/^\x09\0\x66\0\x01\0/, "a Leica GEM geoid"],
  [/^NUM_OREC.{16}NUM_SREC/s, "an NRCan .gvb velocity grid"],
  [/^GEO +-?\d+\.\d+ [SN][ \d]\d [ \d]\d /m, 'an AUSGeoid "Winter" .dat geoid'],
  [/^GRIB/, "a GRIB file", BY_GDAL],
  [/^EHFA_HEADER_TAG/, "an Erdas Imagine raster", BY_GDAL],
  [
    new RegExp(String.raw`^\s*(?:${NUMBER}){4}\d+[ \t]+\d+[ \t]+1[ \t]*\r?\n\s*(?:${NUMBER}){2}\S+\.`),
    "a NOAA GEOID .asc grid",
  ],
  [
    new RegExp(String.raw`^\s*(?:${NUMBER}){2}(?:1\.0+\s+){2}\d{3}[ \t]+\d{3,4}[ \t]*\r?\n`),
    "a geoid in the text form of Spain's IGN",
  ],
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures of binary files

/** NGA's global geoids have no header, and are known by their length: WW15MGH.DAC, and EGM2008 at 2.5′ and 1′. */
const NGA_SIZES = [721 * 1440 * 2, 4321 * (8640 * 4 + 8), 10801 * (21600 * 4 + 8)];

/** Without a byte-order mark. */
const startOf = (bytes: Uint8Array) => latin1(bytes.subarray(0, 4096)).replace(/^\xef\xbb\xbf/, "");

/** A file that is neither a grid nor a table. */
export function foreignFile({ bytes }: Probe): { what: string; remedy?: string } | undefined {
  const start = startOf(bytes);
  const [, what, remedy] = OTHER_FILES.find(([pattern]) => pattern.test(start)) ?? [];
  return what ? { what, remedy } : undefined;
}

/** What a file is and what to do about it, if it is known not to be a grid that is read. */
export function describeForeign(probe: Probe): string | undefined {
  const other = foreignFile(probe);
  if (other) return `${other.what}, not a grid; ${other.remedy ?? "give the grid file"}`;
  const start = startOf(probe.bytes);
  const isNga = NGA_SIZES.includes(probe.size) && !probe.text && !/^(?:HEADER|NUM_OREC|II|MM)/.test(start);
  const [, what = isNga && "one of NGA's global geoids, such as WW15MGH.DAC", remedy] =
    OTHER_GRIDS.find(([pattern]) => pattern.test(start)) ?? [];
  return what
    ? `${what}, which is not read; ${remedy ?? "ask its publisher for a GeoTIFF, or look for one on cdn.proj.org"}`
    : undefined;
}

/** Extensions that many formats share. */
const SHARED = /\.(?:bin|grd|asc|dac|err|par|txt|csv)$/;

/** A file that is known only by such an extension may well be sound, and in another format. */
export function doubtFormat(file: ReadContext, { title }: Format): void {
  if (!SHARED.test(file.fileName)) return;
  const { error } = file;
  const remedy = `if the file is whole, it is in an unknown format (${task("formats")} lists those that are read)`;
  file.error = (code, message) =>
    error(
      code,
      message.includes(GET_A_NEW_COPY)
        ? `${message.replace(/; [^;]*$/, "")}, so it is not ${title}; ${remedy}`
        : message,
    );
}
