// A command may be given a whole region of VDatum in place of a grid.

import { loadEpsg } from "@datumgrid/crs";
import { type RegionFile, vdatumRegion } from "@datumgrid/datumgrid";
import { MEAN_SEA_LEVEL, surfaceOfCrs } from "@datumgrid/formats";
import { createReporter, option } from "@datumgrid/messages";
import { type PlanRequest, verticalCrsOf } from "@datumgrid/pipeline";

type Choice = (files: RegionFile[], argument: string) => RegionFile[] | Promise<RegionFile[]>;

/** The arguments, with each region replaced by its grids, or by those that `choose` takes. With `--member`, nothing is replaced. */
export async function withRegionsListed(
  args: readonly string[],
  { member }: { member?: string },
  choose: Choice = (files) => files,
): Promise<string[]> {
  const listed: string[] = [];
  for (const argument of args) {
    const files = member === undefined ? await vdatumRegion(argument) : undefined;
    listed.push(...(files ? (await choose(files, argument)).map((file) => file.argument) : [argument]));
  }
  return listed;
}

/** Chooses the surfaces that transform from the input's vertical CRS to the output's. */
export function surfacesBetween({ input, output }: Pick<PlanRequest, "input" | "output">): Choice {
  return async (files, argument) => {
    const report = createReporter(argument);
    const surfaces = files.filter(({ isUncertainty }) => !isUncertainty);
    if (!input?.heights || !output?.heights) {
      const names = surfaces.map(({ surface }) => surface).join(", ");
      const remedy = `name the vertical CRSs in ${option("inputCrs")} and ${option("outputCrs")}, as in EPSG:6318+5866`;
      throw report.error(
        "ambiguous",
        `this region of VDatum has several surfaces; ${remedy}, or add #SURFACE to the path, where SURFACE is one of ${names}`,
      );
    }
    const epsg = await loadEpsg();
    const ends = [input.heights, output.heights].map((heights) => verticalCrsOf(heights, epsg));
    const wanted = new Set(
      ends.flatMap((crs) => (crs?.epsg === MEAN_SEA_LEVEL.epsg ? [] : (surfaceOfCrs(crs) ?? "tss"))),
    );
    return [...wanted].map((name) => {
      const file = surfaces.find(({ surface }) => surface === name);
      if (file) return file;
      throw report.error(
        "missing-data",
        `this region of VDatum has no ${name}.gtx; choose other vertical CRSs, or another region`,
      );
    });
  };
}
