import { byn } from "./codecs/byn.js";
import { ctable2 } from "./codecs/ctable2.js";
import { geotiff } from "./codecs/geotiff/index.js";
import { gr3d } from "./codecs/gr3d.js";
import { gravsoft } from "./codecs/gravsoft.js";
import { gsiAsc } from "./codecs/gsi-asc.js";
import { gsiPar } from "./codecs/gsi-par.js";
import { gtx } from "./codecs/gtx.js";
import { ignMnt } from "./codecs/ign-mnt.js";
import { isg } from "./codecs/isg/index.js";
import { jhdMesh } from "./codecs/jhd/mesh.js";
import { jhdSeaLand } from "./codecs/jhd/sea-land.js";
import { noaaBin } from "./codecs/noaa-bin.js";
import { ntv1 } from "./codecs/ntv1.js";
import { ntv2Ascii } from "./codecs/ntv2/ascii.js";
import { ntv2 } from "./codecs/ntv2/binary.js";
import { surfer } from "./codecs/surfer.js";
import { xyz } from "./codecs/xyz/index.js";
import { DatumgridError, quote } from "./errors.js";
import type { Format, FormatInfo } from "./format.js";

/** In the order of recognition: formats with a signature before those without. */
export const FORMATS: readonly Format[] = [
  ntv2,
  ntv2Ascii,
  geotiff,
  jhdMesh,
  jhdSeaLand,
  ctable2,
  ntv1,
  surfer,
  isg,
  gr3d,
  gsiPar,
  noaaBin,
  gtx,
  byn,
  ignMnt,
  gsiAsc,
  gravsoft,
  xyz,
];

/** The formats that can be read. */
export function listFormats(): FormatInfo[] {
  return FORMATS.map(({ name, title, extensions, kinds, write }) => ({
    name,
    title,
    extensions,
    kinds,
    writable: Boolean(write),
  })).sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function formatByName(name: string): Format {
  const format = FORMATS.find((each) => each.name === name);
  if (format) return format;
  const names = FORMATS.map((each) => each.name).join(", ");
  throw new DatumgridError("invalid-option", `${quote(name)} is not a format; use one of ${names}`);
}

export function formatByExtension(fileName: string): Format | undefined {
  return FORMATS.find((format) => format.extensions.some((extension) => fileName.endsWith(extension)));
}
