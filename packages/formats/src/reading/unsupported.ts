// Valid files in unsupported formats. They are recognised so that a message can name the format, and not call them
// damaged.

import { GET_A_NEW_COPY, task } from "@datumgrid/messages";
import type { Format, Probe, ReadContext } from "../format.js";
import { latin1 } from "../source.js";

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures of binary files

/** Layers of GIS and CAD programs, by how they start. */
const LAYERS = [
  [/^\0\0\x27\x0a\0{20}/, "a shapefile"],
  [/^SQLite format 3.{53}GP/s, "a GeoPackage"],
  [/^(?:\s*999\r?\n.*\r?\n)*\s*0\r?\nSECTION|^AutoCAD Binary DXF/, "a DXF drawing"],
  [/^fgb\x03fgb/, "a FlatGeobuf layer"],
  [/^\s*(?:<\?xml.*?\?>)?\s*<kml/s, "a KML layer"],
  [/^LASF/, "a LAS point cloud"],
] as const;

/** What people get in place of a grid or a table, by how it starts. */
const OTHER_FILES: readonly [start: RegExp, what: string, remedy?: string][] = [
  [/^PK\x03\x04.*(?:xl\/|opendocument\.spreadsheet)/s, "a spreadsheet (.xlsx or .ods)", "save it as CSV"],
  [/^PK\x03\x04.*\[Content_Types\]/s, "an Office document, such as an Excel workbook (.xlsx)", "save it as CSV"],
  [/^\xd0\xcf\x11\xe0/, "an Office document, such as an Excel workbook (.xls)", "save it as CSV"],
  [/^PK\x03\x04/, "a zip archive", "unpack it and give the file inside"],
  [/^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd)/s, "a compressed file", "unpack it first"],
  [/^.{257}ustar/s, "a tar archive", "unpack it first"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", 'fetch the file itself with "git lfs pull"'],
  [/^\s*<(?:!doctype|html|head|body|\?xml|!--)/i, "a web page or XML", "download the file itself"],
  [/^%PDF-/, "a PDF document"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^SQLite format 3/, "an SQLite database"],
];

const BY_GDAL = "convert it to GeoTIFF with gdal_translate";

const OTHER_GRIDS: readonly [start: RegExp, what: string, remedy?: string][] = [
  [/^CDF\x05/, "netCDF in its 64-bit data form", "convert it with nccopy -k nc4"],
  [/^GRIB/, "a GRIB file", BY_GDAL],
  [/^EHFA_HEADER_TAG/, "an Erdas Imagine raster", BY_GDAL],
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures of binary files

/** Without a byte-order mark. */
const startOf = (bytes: Uint8Array) => latin1(bytes.subarray(0, 4096)).replace(/^\xef\xbb\xbf/, "");

/** The format of a layer of a GIS or a CAD program, in words. */
export function layerFormatOf(bytes: Uint8Array): (typeof LAYERS)[number][1] | undefined {
  const start = startOf(bytes);
  return LAYERS.find(([pattern]) => pattern.test(start))?.[1];
}

/** A file that is neither a grid nor a table. */
export function unsupportedFile({ bytes }: Probe): { what: string; remedy?: string } | undefined {
  const start = startOf(bytes);
  const [, what, remedy] = [...LAYERS, ...OTHER_FILES].find(([pattern]) => pattern.test(start)) ?? [];
  return what ? { what, remedy } : undefined;
}

/** What a file is and what to do about it, if it is known not to be a grid that is read. */
export function describeUnsupported(probe: Probe): string | undefined {
  const other = unsupportedFile(probe);
  if (other) return `${other.what}, not a grid; ${other.remedy ?? "give the grid file"}`;
  const start = startOf(probe.bytes);
  const [, what, remedy] = OTHER_GRIDS.find(([pattern]) => pattern.test(start)) ?? [];
  return what
    ? `${what}, which is not read; ${remedy ?? "ask its publisher for a GeoTIFF, or look for one on cdn.proj.org"}`
    : undefined;
}

/** Extensions that many formats share. */
export const SHARED_EXTENSION = /\.(?:b|bin|grd|asc|dac|dat|err|par|txt|csv|json|ya?ml)$/;

/** A file that is known only by such an extension may well be valid, and in another format. */
export function allowForOtherFormat(file: ReadContext, { title }: Format): void {
  if (!SHARED_EXTENSION.test(file.fileName)) return;
  const { error } = file;
  const remedy = `if the file is complete, it is in an unknown format (${task("formats")} lists the known formats)`;
  file.error = (code, message) =>
    error(
      code,
      message.includes(GET_A_NEW_COPY)
        ? `${message.replace(/; [^;]*$/, "")}, so the file is not ${title}; ${remedy}`
        : message,
    );
}
