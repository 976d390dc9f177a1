// Finds CRSs by their codes, their names, or the places where they are used.

import { loadEpsg } from "./epsg.js";

/** The layout that scripts/epsg writes. `places` are the further proper names in EPSG's description of the area. */
export interface AreaTable {
  areas: [name: string, places: string, codes: number[]][];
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

async function buildIndex() {
  const [epsg, table] = await Promise.all([loadEpsg(), import("./epsg-areas.json", { with: { type: "json" } })]);
  const names = epsg.namesOfPointCrss();
  return (table.default as unknown as AreaTable).areas.flatMap(([area, places, codes]) => {
    const [ofArea, ofPlaces] = [area, places].map(wordsOf);
    return codes.flatMap((code) => {
      const name = names.get(code);
      // A word in the CRS's own name counts most, and one of the further places least.
      return name ? { crs: { code, name, area }, fields: [wordsOf(`${code} ${name}`), ofArea, ofPlaces] } : [];
    });
  });
}

let index: ReturnType<typeof buildIndex> | undefined;

/** The current CRSs for points that have all these words, the best matches first. */
export async function searchCrs(text: string): Promise<FoundCrs[]> {
  const wanted = wordsOf(text.replace(/epsg/i, ""));
  if (wanted.length === 0) return [];
  index ??= buildIndex();
  const matches = (await index).flatMap(({ crs, fields }) => {
    const costs = wanted.map((word) => {
      const whole = fields.findIndex((words) => words.includes(word));
      if (whole >= 0) return whole;
      return fields.some((words) => words.some((each) => each.startsWith(word))) ? fields.length : Infinity;
    });
    const cost = costs.reduce((sum, each) => sum + each);
    return cost < Infinity ? { crs, cost } : [];
  });
  matches.sort((a, b) => a.cost - b.cost || a.crs.name.length - b.crs.name.length);
  // A CRS may have several areas of use.
  const seen = new Set<number>();
  return matches.map(({ crs }) => crs).filter(({ code }) => !seen.has(code) && seen.add(code));
}
