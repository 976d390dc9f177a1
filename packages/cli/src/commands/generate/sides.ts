// The flags that `generate helmert` and `fit` share: the source and target CRSs, and the spacing of the grid.

import type { Bounds } from "@datumgrid/crs";
import type { SideOptions } from "@datumgrid/generators";
import type { Command } from "../../commander.js";
import { GROUPS } from "../../help.js";
import { crsText } from "../crs-option.js";
import { parseSteps, resolveSteps, type TypedStep } from "../step-option.js";

export interface SideFlags extends SideOptions {
  bbox?: Bounds;
  step?: TypedStep[];
}

export function addSideOptions(command: Command): Command {
  return command
    .optionsGroup(GROUPS.datums)
    .option(
      "--source-ellipsoid <name>",
      "the source ellipsoid: a PROJ name such as intl or bessel, or A,RF (semi-major axis and inverse flattening)",
    )
    .option("--target-ellipsoid <name>", "the target ellipsoid: a PROJ name such as GRS80, or A,RF")
    .option(
      "--source-crs <crs>",
      "the source CRS: EPSG:CODE, a PROJ string, WKT, a .prj file, or a name of your own; it sets the source ellipsoid and is recorded in the grid",
      crsText,
    )
    .option("--target-crs <crs>", "the target CRS, in any form that --source-crs accepts", crsText)
    .optionsGroup(GROUPS.outputGrid)
    .option("--step <dx[,dy]>", "the grid spacing, such as 0.05, 30s or 5min", parseSteps)
    .optionsGroup(GROUPS.other);
}

export function sideOptionsOf({ sourceEllipsoid, targetEllipsoid, sourceCrs, targetCrs, step }: SideFlags) {
  return { sourceEllipsoid, targetEllipsoid, sourceCrs, targetCrs, step: step && resolveSteps(step, "geographic") };
}
