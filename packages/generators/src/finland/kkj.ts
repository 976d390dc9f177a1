// JUHTA's recommendation JHS 197, annex 6 (2016).
import { coordinateFrame, GRS80, INTERNATIONAL } from "@datumgrid/crs";
import type { GenerateOptions } from "../engine/recipe.js";
import { type Fitted, fitGrid } from "../fit/fit.js";
import { helmertSystem } from "../helmert-system.js";
import { finnishPoints } from "./control-points.js";

/** Table 1, which is for the small-angle matrix. */
const TO_EUREF_FIN = {
  ...coordinateFrame([-96.0617, -82.4278, -121.7535, -4.80107, -0.34543, 1.37646, 1.4964]),
  linear: true,
};

const FINLAND = { west: 19, south: 59.5, east: 32, north: 70.25 };

export const FINNISH_SYSTEMS = [
  helmertSystem("kkj", ["KKJ", INTERNATIONAL, 4123], ["EUREF-FIN", GRS80, 4258], TO_EUREF_FIN, FINLAND),
];

/** Makes kkj-euref-fin.gsb, by fitting the 90 points that the seven parameters came from. */
export function generateKkj(options: GenerateOptions = {}): Promise<Fitted> {
  return fitGrid(finnishPoints(), {
    ...options,
    // The recommendation's points define the two CRSs.
    noise: 0,
    name: "kkj-euref-fin.gsb",
    sourceCrs: "EPSG:4123",
    targetCrs: { epsg: 4258, name: "EUREFFIN" },
    bbox: FINLAND,
    step: { dx: 1 / 6, dy: 1 / 12 },
  });
}
