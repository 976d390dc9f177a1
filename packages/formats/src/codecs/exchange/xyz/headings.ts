import {
  type Axes,
  CODE_UNIT,
  type Crs,
  crsByLabel,
  epsgCrs,
  findUnit,
  SCALED_UNIT,
  UNKNOWN_UNIT,
} from "@datumgrid/crs";
import type { StoredBand } from "../../../format.js";
import type { BandHeader } from "../../../model.js";
import { isMainRole, shiftRoles, UNKNOWN_ROLE } from "../../../roles.js";
import { EASTING, LATITUDE, LONGITUDE, NORTHING, parseColumnName, SHIFT } from "../../../text/column-names.js";

function roleOf(words: readonly string[]): string | undefined {
  const whole = words.join("_");
  if (isMainRole(whole) || /accuracy|sigma|error|uncertainty|std/.test(whole)) return whole;
  // A height above the geoid is not the geoid's, and a flag holds no height.
  if (/geoid|undulation/.test(whole) && !/(?:over|above|below|wrt)_geoid|flag|code|name|model$/.test(whole))
    return "geoid_undulation";
  if (/^t_?[xyz]$/.test(whole)) return `${whole.slice(-1)}_translation`;

  // Either "lat_corr" or "dlat".
  const shifted = words.length > 1 && words.some((word) => SHIFT.test(word) && word !== "velocity");
  const axes = shifted ? words : words.length === 1 && whole.startsWith("d") ? [whole.slice(1)] : [];
  const about = (pattern: RegExp) => axes.some((word) => pattern.test(word));
  if (about(LONGITUDE)) return shiftRoles("geographic")[0];
  if (about(LATITUDE)) return shiftRoles("geographic")[1];
  if (about(EASTING)) return shiftRoles("projected")[0];
  if (about(NORTHING)) return shiftRoles("projected")[1];
  return whole === "" || whole === UNKNOWN_ROLE ? undefined : whole;
}

const OTHER_LENGTHS = /^(?:[dkµμun]m|(?:deci|kilo|micro)met(?:re|er)s?|in|inch(?:es)?|yd|yards?|fathoms?)$/i;

/** A unit that is not known is kept as it is written, so that it is refused. Other words in brackets are remarks. */
export function unknownUnitOf(heading: string, below = ""): string | undefined {
  const bracket = /[([]([^()[\]]*)[)\]]\W*$/.exec(heading)?.[1] ?? "";
  return [bracket.trim(), below].find((text) => {
    const name = SCALED_UNIT.exec(text)?.[2] ?? text;
    return !findUnit(text) && (OTHER_LENGTHS.test(name) || findUnit(name));
  });
}

/** What a column of values holds, as far as its heading says. */
export function bandOfHeading(heading: string, below = ""): StoredBand {
  const { words, unit = findUnit(below)?.name ?? unknownUnitOf(heading, below) } = parseColumnName(heading);
  return { role: roleOf(words), unit: heading.endsWith(`(${CODE_UNIT})`) ? CODE_UNIT : unit };
}

/** The CRS that a coordinate's heading starts with: `ETRS89_lat_(deg)`. */
export function crsOfHeading(heading: string): Crs | undefined {
  const { words } = parseColumnName(heading);
  const code = words.length > 1 ? crsByLabel(words[0])?.epsg : undefined;
  return code === undefined ? undefined : epsgCrs(code);
}

/** The target that NSGI's headings imply: NAP for its geoid, and undistorted RD for its corrections. */
export function targetOfHeadings(coordinate: string, value: string): Crs | undefined {
  if (value.startsWith("NAP_")) return { epsg: 5709, name: "NAP" };
  if (!coordinate.startsWith("RD_") || !value.includes("_corr")) return undefined;
  return { name: "PseudoRD", ellipsoid: crsOfHeading(coordinate)?.ellipsoid };
}

/** Only letters and digits, so that nothing from a user's file can act as a separator or a spreadsheet formula. */
const plain = (text: string) => text.replace(/[^\p{L}\d]+/gu, "_").replace(/^_|_$/g, "");

export function headingOfBand({ role, unit }: BandHeader): string {
  return (plain(role) || UNKNOWN_ROLE) + (unit === UNKNOWN_UNIT ? "" : `_(${plain(unit)})`);
}

export function coordinateHeadings(axes: Axes): string[] {
  return axes === "geographic" ? ["lon_(deg)", "lat_(deg)"] : ["easting_(m)", "northing_(m)"];
}

/** The one band whose heading suggests heights, if there is just one. */
export function heightBandOf(bands: readonly StoredBand[]): number | undefined {
  const suggestsHeight = ({ role = "" }: StoredBand) =>
    /height|hoe?he|hoogte|separation|anomal|(?:^|_)(?:n|zeta|(?:d?[hz]|up)(?:_?shift)?)$/.test(role) &&
    !/flag|code/.test(role);
  return bands.filter(suggestsHeight).length === 1 ? bands.findIndex(suggestsHeight) : undefined;
}
