// The unit that a heading gives for its column.
import { findUnit, type Unit } from "@datumgrid/crs";
import { parseColumnName } from "@datumgrid/formats";

export interface HeadingUnit {
  /** Undefined for words that may be a unit which we do not know. */
  unit?: Unit;
  /** True if the column name does not say whether it means the international foot or the US survey foot. */
  isAmbiguousFoot?: boolean;
  /** The words in question. */
  text: string;
}

const FOOT = /^(?:u?s?ft|ftus|ift|intft|(?:us)?f(?:oo|ee)t|fu(?:ss|ß)|pieds?|pies|piedi|pes|voet|fo[dt]|['′])$/;
const [AMERICAN, INTERNATIONAL] = [
  /^(?:usa?|survey|u?sft|ftus|usf(?:oo|ee)t)$/,
  /^(?:ift|intft|int|intl|international)$/,
];
const METRE = /^(?:metros?|metri|meters?|metres?|metern|м|メートル|m(?:a[.]?s[.]?l|amsl|od|aod|snm|slm|npm|nm|uh|oh))$/;
/** Units that are not converted. */
const OTHER =
  /^(?:km|kilomet(?:re|er)s?|dm|yds?|yards?|fath(?:om)?s?|fth|links?|chains?|inch(?:es)?|miles?|varas?|furlongs?)$/;
/** What people put in brackets that is no unit: the kind of height, the form of an angle, a direction. */
const REMARK =
  /^(?:approx|ca$|est|raw|meas|obs|av[eg]|final|calc|corr|adj|opt|ell|ortho|normal|geo|phys|gps|gnss|abs|above|mean|sea|level|dec|dez|dd|dms|grid|local|north|south|east|west|source|target|old|new|[nsewxyzh]$)/;

const wordsOf = (text: string) =>
  text
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " ")
    .replace(/U\.S\.?/gi, "US ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[\p{L}\d]+|['′°]/gu) ?? [];

/** Undefined if the heading gives none. */
export function unitOfHeading(heading: string): HeadingUnit | undefined {
  const plain = heading.normalize("NFKC");
  const bracket = /(?<=\S.*)[([](.*)[)\]]\W*$/.exec(plain)?.[1].trim();
  const text = bracket ?? plain.trim();
  // Outside brackets, the first word is the column's own name, and an apostrophe is not a foot.
  const outside = wordsOf(plain.replace(/[([].*[)\]]/, " "))
    .slice(1)
    .filter((word) => /\w/.test(word));
  const words = [...wordsOf(bracket ?? ""), ...outside];
  if (words.some((word) => FOOT.test(word))) {
    const [american, international] = [AMERICAN, INTERNATIONAL].map((pattern) =>
      words.some((word) => pattern.test(word)),
    );
    return { unit: findUnit(american ? "US survey foot" : "foot"), isAmbiguousFoot: !american && !international, text };
  }
  if (words.some((word) => OTHER.test(word))) return { text };
  const named = parseColumnName(plain).unit;
  const inside = wordsOf(bracket ?? "").map((word) => (word === "°" ? "degree" : METRE.test(word) ? "metre" : word));
  const unit = findUnit(named ?? "") ?? inside.map((word) => (word === "s" ? undefined : findUnit(word))).find(Boolean);
  if (unit) return { unit, text };
  // A datum has digits or capitals: WGS84, NAP.
  const remark =
    !bracket || /\d|\p{Lu}{2}/u.test(bracket) || inside.length === 0 || inside.some((word) => REMARK.test(word));
  return remark ? undefined : { text };
}
