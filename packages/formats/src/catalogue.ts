// What is known of each format without loading its code.

import { DatumgridError, quote } from "@datumgrid/messages";
import type { Format, FormatInfo } from "./format.js";
import { GRID_KINDS } from "./roles.js";

/** In the order of recognition: formats with a signature before those without. */
export const FORMATS: readonly Format[] = [
  { name: "ntv2", title: "NTv2", extensions: [".gsb"], kinds: ["horizontal"], writable: true, readByProj: true },
  {
    name: "geotiff",
    title: "Geodetic GeoTIFF",
    extensions: [".tif", ".tiff"],
    kinds: GRID_KINDS,
    writable: true,
    readByProj: true,
  },
  { name: "ntv2-ascii", title: "ASCII NTv2", extensions: [".gsa"], kinds: ["horizontal"], writable: true },
  { name: "jhd-mesh", title: "JHD distortion mesh", extensions: [".jhd"], kinds: ["horizontal"], writable: true },
  { name: "jhd-sea-land", title: "JHD sea/land", extensions: [".jsl"], kinds: ["mask"], writable: true },
  { name: "ctable2", title: "CTable2", extensions: [".ct2"], kinds: ["horizontal"], writable: false, readByProj: true },
  { name: "ntv1", title: "NTv1", extensions: [".dac"], kinds: ["horizontal"], writable: false, readByProj: true },
  { name: "surfer", title: "Surfer", extensions: [".grd"], kinds: GRID_KINDS, writable: true },
  { name: "isg", title: "ISG", extensions: [".isg"], kinds: ["vertical"], writable: true },
  { name: "gr3d", title: "GR3D", extensions: [".gr3d"], kinds: ["geocentric"], writable: true },
  {
    name: "gsi-par",
    title: "GSI .par",
    extensions: [".par"],
    kinds: ["horizontal", "vertical", "geographic3d"],
    writable: true,
  },
  { name: "noaa-bin", title: "NOAA .bin", extensions: [".bin"], kinds: ["vertical"], writable: false },
  { name: "gtx", title: "GTX", extensions: [".gtx"], kinds: ["vertical"], writable: true, readByProj: true },
  { name: "byn", title: "BYN", extensions: [".byn", ".err"], kinds: ["vertical", "generic"], writable: false },
  { name: "ign-mnt", title: "IGN .mnt", extensions: [".mnt"], kinds: ["vertical", "generic"], writable: false },
  { name: "gsi-asc", title: "GSI .asc", extensions: [".asc"], kinds: ["vertical"], writable: false },
  { name: "gravsoft", title: "Gravsoft", extensions: [".gri", ".gra"], kinds: ["vertical"], writable: true },
  { name: "xyz", title: "XYZ text", extensions: [".xyz", ".txt", ".csv"], kinds: GRID_KINDS, writable: true },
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

export function formatByExtension(fileName: string, formats = FORMATS): Format | undefined {
  return formats.find(({ extensions }) => extensions.some((extension) => fileName.endsWith(extension)));
}
