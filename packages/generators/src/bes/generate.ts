import { GRS80, INTERNATIONAL } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import { type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, type GenerateOptions, type Recipe } from "../engine/recipe.js";
import { geometryInSeconds, SHIFT_BANDS, shiftsOf } from "../engine/surface.js";
import { shiftUsage } from "../engine/usage.js";
import { BONAIRE, checkEpoch, datumChanges, REFERENCE_EPOCH, SABA, ST_EUSTATIUS } from "./islands.js";

export interface BesOptions extends GenerateOptions {
  /** The DPnet height at which the grids are exact, in metres; the default is 0. */
  height?: number;
  /** The decimal year for St. Eustatius and Saba; the default is 2020.0. */
  epoch?: number;
}

const ISLANDS = [BONAIRE, ST_EUSTATIUS, SABA];
const STEP_SECONDS = 60;

/** Makes a grid from DPnet to ITRS for each of Bonaire, St. Eustatius and Saba. */
export async function generateBes(options: BesOptions = {}): Promise<Generated> {
  const { height = 0, epoch = REFERENCE_EPOCH } = options;
  checkOptions(options, { [option("height")]: height });
  checkEpoch(epoch);
  const recipes = ISLANDS.map(
    (island): Recipe => ({
      name: island.file,
      surface: { bands: SHIFT_BANDS, evaluate: shiftsOf(datumChanges(island, epoch)[0], height) },
      layout: {
        name: island.file.slice(0, 3).toUpperCase(),
        geometry: geometryInSeconds(
          island.minutes.map((minutes) => minutes * 60),
          STEP_SECONDS,
        ),
      },
      sourceCrs: { name: "DPnet", ellipsoid: INTERNATIONAL },
      targetCrs: { ...island.frame, ellipsoid: GRS80 },
      description: `${island.title} DPnet to ${island.frame.name}${island === BONAIRE ? "" : ` at epoch ${epoch}`}, at height ${height} m, from NSGI's parameters`,
      version: "BES",
    }),
  );
  const usage = ISLANDS.map(({ title, frame, projection }, i) =>
    shiftUsage(`${title} DPnet x, y to ${frame.name}`, recipes[i], options, projection),
  );
  return generateFiles(recipes, usage, options);
}
