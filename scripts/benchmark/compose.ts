import { statSync } from "node:fs";
import { join } from "node:path";
import { DATA, DATUMGRID, duration, EARLIER, race, run, type Suite } from "./measure.js";

/** Two rough shifts, of which the second's cell edges cross the first's cells. */
export const compose: Suite = async (folder) => {
  const grids = ["DLx", "D73"].flatMap((name) => ["--grid", join(DATA, `../cases/published/${name}_ETRS89_geo.gsb`)]);
  const flags = ["compose", ...grids, "--input-crs", "EPSG:4207", "--output-crs", "EPSG:4274", "--force", "-o"];
  const [now, before] = ["now.gsb", "before.gsb"].map((name) => join(folder, name));
  const [ours, earlier] = race(1, [
    () => run([...DATUMGRID, ...flags, now]).seconds,
    () => (EARLIER ? run([...EARLIER, ...flags, before]).seconds : 0),
  ]);
  const megabytes = (path: string) => statSync(path).size / 1e6;
  const figures = (seconds: number, path: string) => `${duration(seconds)}, a file of ${megabytes(path).toFixed(1)} MB`;
  const ratios = () =>
    `${(ours / earlier).toFixed(2)}× the time, ${(megabytes(now) / megabytes(before)).toFixed(2)}× the size`;
  const against = earlier ? [`before: ${figures(earlier, before)}`, ratios()] : ["", ""];
  return [["`compose` of Portugal's two grids at 1 mm", figures(ours, now), against[0], against[1], "≤ 0.25×"]];
};
