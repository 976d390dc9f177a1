// Where the ground moves within the frames that are fixed to the plates, by about a centimetre a year or more.

import { type AreaOfInterest, shareOf } from "../operations/candidates.js";

/** Rough boxes around the borders of plates and the areas of postglacial uplift: west, south, east and north. */
const REGIONS: Record<string, readonly [number, number, number, number]> = {
  "western North America": [-134, 22, -113, 55],
  Alaska: [170, 50, -130, 66],
  "the land around Hudson Bay": [-112, 48, -60, 75],
  Greenland: [-74, 59, -11, 84],
  "Central America and the Caribbean": [-107, 7, -59, 21],
  "the Andes": [-82, -56, -64, 7],
  Hawaii: [-156.2, 18.8, -154.7, 20.3],
  Iceland: [-25, 63, -13, 67],
  "the Nordic and Baltic countries": [4, 55, 32, 72],
  "Italy and the eastern Mediterranean": [12, 34, 45, 43.5],
  "Asia south and east of the Himalayas": [66, 20, 106, 42],
  "Indonesia, New Guinea and the Philippines": [92, -10.5, 165, 20],
  "Japan and Taiwan": [120, 21, 147, 46],
  "New Zealand": [165, -48, 179.5, -34],
};

/** The name of the region that contains most of the points, or of their area. Undefined if no region contains any. */
export function movingGroundAt(where: AreaOfInterest): string | undefined {
  const shares = Object.entries(REGIONS).map(([name, [west, south, east, north]]) => ({
    name,
    share: shareOf({ area: { west, south, east, north } }, where),
  }));
  return shares.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share)[0]?.name;
}
