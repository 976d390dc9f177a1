import { type Axes, findUnit } from "@datumgrid/crs";

export interface ColumnName {
  /** In lower case, without accents and without the unit. */
  words: string[];
  unit?: string;
}

/** Takes a heading such as `lat_corr_(deg)`, `Height [m]` or `sourceLon` apart. */
export function parseColumnName(heading: string): ColumnName {
  const bracket = /[([]([^()[\]]*)[)\]]\W*$/.exec(heading);
  const words = heading
    .slice(0, bracket?.index || undefined)
    .replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/g, " ")
    // Japanese has no spaces, so its words for coordinates and for sides are set apart.
    .replace(/経度|緯度|楕円体高|ジオイド高|標高|座標|変換[前後元先]|[新旧]/g, " $& ")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const last = words.length > 1 && words[words.length - 1] !== "s" ? findUnit(words[words.length - 1]) : undefined;
  if (!bracket && last) return { words: words.slice(0, -1), unit: last.name };
  return { words, unit: bracket ? findUnit(bracket[1])?.name : undefined };
}

export const LONGITUDE =
  /^(?:lon|long|lng|longitude|longitud|lambda|λ|lange|laenge|lengte|longitudine|længde|lengde|lengdegrad|pituus|długosc|langengrad|経度)$/;
export const LATITUDE =
  /^(?:lat|latitude|latitud|phi|φ|breite|breedte|latitudine|bredde|breddegrad|leveys|szerokosc|breitengrad|緯度)$/;
export const EASTING = /^(?:e|east|easting|eastings|rechtswert|rechts|rw|ostwert|ost|est|este|leste|oost|øst|ita)$/;
export const NORTHING = /^(?:n|north|northing|northings|hochwert|hoch|hw|nordwert|nord|norte|noord|pohjoinen)$/;
export const SHIFT = /^(?:corr|correction|shift|offset|delta|diff|d|translation|velocity)$/;
const QUALITY = /^(?:sd|std|stdev|sigma|err|error|acc|accuracy|rms|residual)$/;
const HEIGHT =
  /^(?:z|h|height|heights|hgt|ht|alt|altitude|ele|elev|elevation|ellh|hae|nap|hohe|hoehe|hoogte|hauteur|altura|altitud|altezza|cota|quota|hojd|høyde|højde|korkeus|wysokosc|標高|楕円体高|高さ)$/;

interface Pair extends Pick<NamedColumns, "axes" | "neutral"> {
  x: RegExp;
  y: RegExp;
}

/** The pairs of names that a table may use, the most explicit first. */
const PAIRS: readonly Pair[] = [
  { x: LONGITUDE, y: LATITUDE, axes: "geographic" },
  { x: /^x$/, y: /^y$/, neutral: true },
  { x: EASTING, y: NORTHING },
  { x: /^westings?$/, y: /^southings?$/ },
  // Länge and Breite, as geodesists write them.
  { x: /^l$/, y: /^b$/, axes: "geographic" },
];

/** Rechtswert and Hochwert. Alone, H is a height, so this pair is the last resort and names no axis by itself. */
const R_AND_H: Pair = { x: /^r$/, y: /^h$/, axes: "projected" };

function columnsNamed(headings: readonly string[], pattern: RegExp): number[] {
  return headings.flatMap((heading, index) => {
    const isNamed = parseColumnName(heading).words.some((word) => pattern.test(word.replace(/(?<=\p{L})\d$/u, "")));
    return isNamed && !isDerivedHeading(heading) ? [index] : [];
  });
}

export interface NamedColumns {
  /** Every column that could be the coordinate; more than one is ambiguous. */
  x: number[];
  y: number[];
  z: number[];
  /** Whether they are called x and y, which some countries use the other way round. */
  neutral?: boolean;
  /** Set where the names determine the axes. */
  axes?: Axes;
}

/** Finds the coordinates by their headings. Of a table with both kinds, those that suit `wanted` are taken. */
export function findNamedColumns(headings: readonly string[], wanted?: Axes): NamedColumns | undefined {
  const pairs = wanted === "projected" ? [...PAIRS.slice(1), PAIRS[0]] : PAIRS;
  for (const pair of [...pairs, R_AND_H]) {
    const x = columnsNamed(headings, pair.x);
    const y = columnsNamed(headings, pair.y).filter((index) => !x.includes(index));
    if (x.length === 0 || y.length === 0) continue;
    const z = columnsNamed(headings, HEIGHT).filter((index) => !x.includes(index) && !y.includes(index));
    return { x, y, z, axes: pair.axes, neutral: pair.neutral };
  }
  return undefined;
}

/** The coordinate that a heading names, if any. A digit may distinguish two CRSs, as in `lon1` and `lon2`. */
export function axisOfHeading(heading: string): "x" | "y" | "z" | undefined {
  const is = (pattern: RegExp) => columnsNamed([heading], pattern).length > 0;
  if (PAIRS.some((pair) => is(pair.x))) return "x";
  if (PAIRS.some((pair) => is(pair.y))) return "y";
  return is(HEIGHT) ? "z" : undefined;
}

/** Whether a heading is that of an error, a shift or the like, and so not that of a position. */
export function isDerivedHeading(heading: string): boolean {
  return parseColumnName(heading).words.some((word) => SHIFT.test(word) || QUALITY.test(word));
}

/** Whether a heading is that of a running number or a name. */
export function isLabelHeading(heading: string | undefined): boolean {
  return /^(?:(?:point|pt|node)[ _]?)?(?:id|no\.?|nr\.?|n[°º]|number|point|pt|pkt|punkt|name|node|index|fid|#|)$/i.test(
    heading ?? "value",
  );
}
