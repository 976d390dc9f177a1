// Pieces of PROJ strings and shell lines. A path stays one value whatever is in it.
import { type Crs, DatumgridError, type Ellipsoid, GRS80, quote, sameEllipsoid } from "@datumgrid/formats";

/** The words of a PROJ string: `["+proj=hgridshift", "+grids=a.gsb"]`. */
export type ProjWords = readonly string[];

/** PROJ has no way to quote these. */
export const canProjName = (path: string) => !/[,;#\p{Cc}]|\s[\s+=]|=\s/u.test(path);

/** `+nadgrids` says that a grid ends in WGS 84. With a target on another ellipsoid, that is wrong by a whole datum shift. */
export const suitsNadgrids = (target: Crs | undefined) => sameEllipsoid(target?.ellipsoid ?? GRS80, GRS80);

/** A parameter that names a grid file. */
export function gridParameter(key: "grids" | "nadgrids" | "geoidgrids", path: string): string {
  if (!canProjName(path)) {
    throw new DatumgridError(
      "incompatible",
      `${quote(path)}: PROJ cannot take a path with a comma, a semicolon, a #, or a space beside a space, + or =; choose another`,
    );
  }
  // PROJ looks for a bare name in its own folders, and takes a leading @ to mean "optional".
  const explicit = /^(?:[A-Za-z]:)?[/\\]|^\.\.?[/\\]/.test(path) ? path : `./${path}`;
  return `+${key}=${explicit}`;
}

/** One string, as libraries and QGIS take it. cct takes the words apart, and without these quotes. */
export function projString(parts: ProjWords): string {
  return parts.map((part) => part.replace(/(?<==).*[\s"].*/, (value) => `"${value.replaceAll('"', '""')}"`)).join(" ");
}

export const ellipsoidWords = ({ a, b }: Ellipsoid): ProjWords => [`+a=${a}`, `+b=${Number(b.toFixed(6))}`];

export const words = (text: string): ProjWords => text.split(" ");

/** PROJ's operations work in radians, and every pipeline that we print in degrees. */
export const TO_RADIANS = words("+proj=unitconvert +xy_in=deg +xy_out=rad");
export const TO_DEGREES = words("+proj=unitconvert +xy_in=rad +xy_out=deg");

export function pipeline(...steps: ProjWords[]): ProjWords {
  return ["+proj=pipeline", ...steps.flatMap((step) => ["+step", ...step])];
}

/** A line for a POSIX shell. */
export function shellLine(parts: readonly string[]): string {
  return parts.map((part) => (/^[\w+=:,./@%-]+$/.test(part) ? part : `'${part.replaceAll("'", `'\\''`)}'`)).join(" ");
}
