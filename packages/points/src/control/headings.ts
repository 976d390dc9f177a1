// Which columns of a table of control points are the source and which the target, by their headings.
import { type CrsDefinition, crsByLabel, DatumMatch, matchDatums } from "@datumgrid/crs";
import { axisOfHeading, findNamedColumns, parseColumnName } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import { bySide, type Sides } from "./sides.js";

const SIDE_WORDS = [
  /^(?:source|src|from|old|in|input|quelle?|start|von|ancien(?:ne)?|depart|origen?|origine|origem|oud|bron|fra|変換[前元]|旧)$/,
  /^(?:target|tgt|dst|dest|to|new|out|output|ziel|nach|neu|nouveau|nouvelle|cible|arrivee|destino|destinazione|nieuw|doel|till?|変換[後先]|新)$/,
];
/** A height grid transforms the first kind of height (ellipsoidal) to the second (orthometric). */
const HEIGHT_WORDS = [
  /^(?:ell|ellh|ellip\p{L}*|elips\p{L}*|ellis\p{L}*|hae|gnss|gps|楕円体高)$/u,
  /^(?:ort\p{L}*|normal\p{L}*|level\p{L}*|nivel\p{L}*|niv|physical|msl|nap|nhn|nn|ngf|odn|navd\d*|dhhn\d*|標高)$/u,
];
const GEOID = /^(?:n|zeta|ζ|geoid\p{L}*|quasigeoid\p{L}*|undulation|ondulation|ondulacion|separation|シオイト高)$/u;
const SIGMA = /^(?:sigma|σ|sd|std|stdev|stddev|stdabw|standardabweichung|標準偏差)$/;

const wordsOf = (heading: string) => parseColumnName(heading).words;

export const isSigma = (heading: string) => wordsOf(heading).some((word) => SIGMA.test(word));

export const isCalledX = (heading: string) => wordsOf(heading).some((word) => /^x\d?$/.test(word));

/** The side whose CRS a column name mentions, or −1 unless it mentions exactly one of the two. */
function sideOfCrs(heading: string, crss: readonly (CrsDefinition | undefined)[]): number {
  const words = wordsOf(heading);
  // "NAD83(2011)" and "ETRS 89" are two words, and so are tried first.
  const labels = [...words.slice(1).map((word, i) => words[i] + word), ...words].filter(
    (label) => label.length > 2 && !axisOfHeading(label),
  );
  for (const label of labels) {
    const named = /^(?:epsg)?\d{4,5}$/.test(label) ? { epsg: Number(label.replace("epsg", "")) } : crsByLabel(label);
    if (!named?.epsg) continue;
    const ranks = crss.map((side) => (side?.crs.epsg === named.epsg ? -1 : matchDatums(side?.datum, named)));
    if (ranks[0] !== ranks[1] && Math.min(...ranks) <= DatumMatch.Wgs84Equivalent)
      return ranks.indexOf(Math.min(...ranks));
  }
  return -1;
}

interface Headings {
  names: readonly string[];
  crss: readonly (CrsDefinition | undefined)[];
  vertical: boolean;
  refuse(cause: string): Error;
}

/** Whether the second of two columns for one axis is the source's. Undefined if the column names do not show this. */
function isReversed(
  pair: readonly number[],
  heights: boolean,
  { names, crss, vertical, refuse }: Headings,
): boolean | undefined {
  const byWords = (patterns: readonly RegExp[]) => (name: string) =>
    patterns.findIndex((pattern) => wordsOf(name).some((word) => pattern.test(word)));
  const letters = pair.map((column) => /(?<!\p{L})[hH](?!\p{L})/u.exec(names[column])?.[0]);
  const reversedBy = (sideOf: (name: string, k: number) => number) => {
    const [first, second] = pair.map((column, k) => sideOf(names[column], k));
    return first === second ? undefined : first === 1 || second === 0;
  };
  const [bySideWord, byCrs] = [reversedBy(byWords(SIDE_WORDS)), reversedBy((name) => sideOfCrs(name, crss))];
  if (bySideWord !== undefined && byCrs !== undefined && bySideWord !== byCrs)
    throw refuse(
      `${pair.map((column) => quote(names[column])).join(" and ")} name the source and target CRSs in the opposite order to ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  // Geodesists write h above the ellipsoid, and H above the geoid.
  const byKind =
    heights && vertical
      ? (reversedBy(byWords(HEIGHT_WORDS)) ?? reversedBy((_, k) => "hH".indexOf(letters[k] ?? "?")))
      : undefined;
  return bySideWord ?? byKind ?? byCrs;
}

export function sidesByHeading(headings: Headings): Sides | undefined {
  const { names, vertical, refuse } = headings;
  const inDegrees = findNamedColumns(names)?.axes === "geographic";
  const hasEasting = names.some((name) => axisOfHeading(name) === "x" && !findNamedColumns([name, "lat"]));
  // N is a northing only beside an easting.
  const isGeoid = (name: string) =>
    vertical &&
    wordsOf(name).some(
      (word) =>
        GEOID.test(word) &&
        (word !== "n" || (inDegrees && !hasEasting) || names.some((other) => wordsOf(other).includes("y"))),
    );
  const isHeight = (name: string) =>
    axisOfHeading(name) === "z" ||
    (!axisOfHeading(name) &&
      HEIGHT_WORDS.some((pattern) => wordsOf(name).some((word) => pattern.test(word) && word !== "ort")));
  const columnsWhere = (test: (name: string) => boolean) =>
    names.flatMap((name, column) => (test(name) && !isSigma(name) ? [column] : []));
  const found = ["x", "y", "z"].map((axis) =>
    columnsWhere(
      (name) => !isGeoid(name) && (axis === "z" && vertical ? isHeight(name) : axisOfHeading(name) === axis),
    ),
  );
  const reversals = found.map((pair, axis) => (pair.length === 2 ? isReversed(pair, axis === 2, headings) : undefined));
  if (reversals[0] !== undefined && reversals[1] === !reversals[0])
    throw refuse("the names of the x columns and of the y columns disagree on which side is the source");
  // If the column names of one axis do not show the sides, they follow the order of the other axes.
  const [x, y, z] = found.map((pair, axis) =>
    (reversals[axis] ?? reversals.find((each) => each !== undefined)) ? pair.toReversed() : pair,
  );
  if (x.length === 0 || x.length > 2 || x.length !== y.length) return undefined;
  const [geoid, other] = columnsWhere(isGeoid);
  if (z.length < 2 && geoid !== undefined && other === undefined) return bySide([x[0], y[0], geoid], true);
  const complete = vertical ? z.length === 2 : x.length === 2 && z.length <= 2;
  return complete ? [0, 1].map((side) => [x[side], y[side], z.length === 2 ? z[side] : undefined]) : undefined;
}
