import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DATA, DATUMGRID, duration, type Row, random, runWithMemory, type Suite } from "./measure.js";

/** No peer builds these grids, so each has a budget: the ratio is the share of it that is used. */
function withinBudget(what: string, args: readonly string[], budget: { seconds: number; megabytes: number }): Row {
  const runs = Array.from({ length: 3 }, () => runWithMemory([...DATUMGRID, ...args, "--force"])).sort(
    (a, b) => a.seconds - b.seconds,
  );
  const { seconds, megabytes } = runs[1];
  const share = `${(seconds / budget.seconds).toFixed(2)}× the budget`;
  return [
    what,
    `${duration(seconds)}, ${Math.round(megabytes)} MB`,
    "none",
    share,
    `${budget.seconds} s, ${budget.megabytes} MB`,
  ];
}

/** Control points over 500 × 900 km, with a smooth distortion and a centimetre of noise. */
function controlPoints(count: number): string {
  const next = random();
  const lines = Array.from({ length: count }, (_, i) => {
    const [x, y] = [20 + 10 * next(), 60 + 8 * next()];
    const east = -0.003 + 1e-5 * Math.sin(2 * x) * Math.cos(y) + 4e-7 * (next() - 0.5);
    const north = 1e-4 + 5e-6 * Math.sin(3 * y + x) + 2e-7 * (next() - 0.5);
    return [i, x, y, x + east, y + north].join();
  });
  return `id,source_lon,source_lat,target_lon,target_lat\n${lines.join("\n")}\n`;
}

export const fit: Suite = async (folder) =>
  [2500, 10_000, 40_000].map((count) => {
    const path = join(folder, "points.csv");
    writeFileSync(path, controlPoints(count));
    const args = [
      "fit",
      path,
      "-o",
      join(folder, "fit.gsb"),
      "--source-ellipsoid",
      "intl",
      "--target-ellipsoid",
      "GRS80",
    ];
    return withinBudget(`\`fit\`, ${count.toLocaleString("en")} points`, args, {
      seconds: (60 * count) / 10_000,
      megabytes: 1000,
    });
  });

export const generators: Suite = async (folder) => {
  if (!existsSync(DATA)) throw new Error("This suite needs the published grids; set DATUMGRID_REFERENCE_DATA.");
  const rd = ["generate", "rd", "--data", join(DATA, "nl"), "--out-dir", folder];
  return [
    withinBudget("`generate rd`", rd, { seconds: 3, megabytes: 600 }),
    withinBudget("`generate rd --tolerance 0.001`", [...rd, "--tolerance", "0.001"], { seconds: 30, megabytes: 600 }),
    withinBudget("`generate jhd`", ["generate", "jhd", "--par", join(DATA, "jp/TKY2JGD.par"), "--out-dir", folder], {
      seconds: 5,
      megabytes: 600,
    }),
  ];
};
