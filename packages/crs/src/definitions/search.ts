// Finds CRSs by their codes, their names, or the places where they are used.

import { loadEpsg } from "./epsg.js";

/**
 * The layout that scripts/epsg writes, with the largest area first. `country` starts EPSG's description of the area, and
 * `places` are the other proper names in it.
 */
export interface AreaTable {
  areas: [name: string, country: string, places: string, codes: number[]][];
}

export interface FoundCrs {
  code: number;
  name: string;
  /** EPSG's name for its area of use. */
  area: string;
}

/** In lower case and without accents. Digits and letters part, so that "wgs84" finds "WGS 84". */
const wordsOf = (text: string): string[] =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

/** The cost of a word that is only the start of one of the CRS's words. A whole word costs the index of its field. */
const PART_OF_A_WORD = 3;
/** EPSG joins the CRSs that a country mostly uses with its vertical CRS, so those come first. */
const BONUS_OF_USUAL_CRS = 1.5;

async function buildIndex() {
  const [epsg, table] = await Promise.all([loadEpsg(), import("./epsg-areas.json", { with: { type: "json" } })]);
  const [names, usual] = [epsg.namesOfPointCrss(), epsg.horizontalParts()];
  return (table.default as unknown as AreaTable).areas.flatMap(([area, country, places, codes]) => {
    const [ofArea, ofPlaces] = [`${area} ${country}`, places].map(wordsOf);
    return codes.flatMap((code) => {
      const name = names.get(code);
      if (!name) return [];
      const fields = [wordsOf(`${code} ${name}`), ofArea, ofPlaces];
      return { crs: { code, name, area }, fields, bonus: usual.has(code) ? BONUS_OF_USUAL_CRS : 0 };
    });
  });
}

function costOfWord(word: string, fields: readonly string[][]): number {
  const whole = fields.findIndex((words) => words.includes(word));
  if (whole >= 0) return whole;
  // One letter starts too many words to mean anything.
  return word.length > 1 && fields.some((words) => words.some((each) => each.startsWith(word)))
    ? PART_OF_A_WORD
    : Infinity;
}

let index: ReturnType<typeof buildIndex> | undefined;

/** The current CRSs for points that have all these words, the best matches first. Of equal ones, the larger area comes first. */
export async function searchCrs(text: string): Promise<FoundCrs[]> {
  const wanted = wordsOf(text.replace(/epsg/i, ""));
  if (wanted.length === 0) return [];
  index ??= buildIndex();
  const matches = (await index).flatMap(({ crs, fields, bonus }) => {
    const cost = wanted.reduce((sum, word) => sum + costOfWord(word, fields), 0) / wanted.length;
    const isWholeName = cost === 0 && fields[0].slice(1).join() === wanted.join();
    return cost < Infinity ? { crs, cost: cost - bonus - (isWholeName ? PART_OF_A_WORD : 0) } : [];
  });
  matches.sort((a, b) => a.cost - b.cost);
  // A CRS may have several areas of use.
  const seen = new Set<number>();
  return matches.map(({ crs }) => crs).filter(({ code }) => !seen.has(code) && seen.add(code));
}
