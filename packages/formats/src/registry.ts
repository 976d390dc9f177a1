import { geotiff } from "./codecs/geotiff/index.js";
import { gr3d } from "./codecs/gr3d.js";
import { gsiPar } from "./codecs/gsi-par.js";
import { gtx } from "./codecs/gtx.js";
import { jhdMesh } from "./codecs/jhd/mesh.js";
import { jhdSeaLand } from "./codecs/jhd/sea-land.js";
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
  surfer,
  gr3d,
  gsiPar,
  gtx,
  xyz,
];

/** The formats that can be read and written. */
export function listFormats(): FormatInfo[] {
  return FORMATS.map(({ name, title, extensions, kinds }) => ({ name, title, extensions, kinds }));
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
