import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { DATUMGRID, duration, ROOT, type Row, runWithMemory, type Suite } from "./measure.js";

const DATA = resolve(ROOT, process.env.DATUMGRID_REFERENCE_DATA ?? "../shared/data");

/** No peer builds these grids, so each has a budget: the ratio is the share of it that is used. */
export function withinBudget(
  what: string,
  args: readonly string[],
  budget: { seconds: number; megabytes: number },
): Row {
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
