// The three formats that most people have, and finding a format in a list. `datumgrid/core` needs no more.

import { DatumgridError, quote } from "@datumgrid/messages";
import type { Format } from "./format.js";
import { GRID_KINDS } from "./roles.js";

export const NTV2: Format = {
  name: "ntv2",
  title: "NTv2",
  extensions: [".gsb"],
  kinds: ["horizontal"],
  writable: true,
  readByProj: true,
};
export const GEOTIFF: Format = {
  name: "geotiff",
  title: "Geodetic GeoTIFF",
  extensions: [".tif", ".tiff"],
  kinds: GRID_KINDS,
  writable: true,
  readByProj: true,
};
export const GTX: Format = {
  name: "gtx",
  title: "GTX",
  extensions: [".gtx"],
  kinds: ["vertical"],
  writable: true,
  readByProj: true,
};

export function namedFormat(name: string, formats: readonly Format[]): Format {
  const format = formats.find((each) => each.name === name);
  if (format) return format;
  const names = formats.map((each) => each.name).join(", ");
  throw new DatumgridError("invalid-option", `${quote(name)} is not a format; use one of ${names}`);
}

export const hasExtension = (fileName: string, { extensions }: Format) =>
  extensions.some((extension) => fileName.endsWith(extension));

/** Of the formats that share an extension, the first that is written. */
export function usualFormat(fileName: string, formats: readonly Format[]): Format | undefined {
  const named = formats.filter((format) => hasExtension(fileName, format));
  return named.find(({ writable }) => writable) ?? named[0];
}
