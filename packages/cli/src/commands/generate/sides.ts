// The flags that `generate helmert` and `fit` share: the two systems, and the layout of the grid.
import type { Bounds } from "@datumgrid/crs";
import type { SideOptions } from "@datumgrid/generators";
import type { Command } from "../../commander.js";
import { crsText } from "../crs-option.js";
import { parseSteps, resolveSteps, type TypedStep } from "../step-option.js";

export interface SideFlags extends SideOptions {
  bbox?: Bounds;
  step?: TypedStep[];
}

export function addSideOptions(command: Command): Command {
  return command
    .option("--source-ellipsoid <name>", "by PROJ's name, such as intl or bessel, or as A,RF")
    .option("--target-ellipsoid <name>", "the same for the target, such as GRS80")
    .option(
      "--source-crs <crs>",
      "the source system, which gives its ellipsoid and is recorded: EPSG:CODE, a PROJ string, WKT, a .prj file, or a name of your own",
      crsText,
    )
    .option("--target-crs <crs>", "the same for the target", crsText)
    .option("--step <dx[,dy]>", "the grid's step, such as 0.05, 30s or 5min", parseSteps);
}

export function sideOptionsOf({ sourceEllipsoid, targetEllipsoid, sourceCrs, targetCrs, step }: SideFlags) {
  return { sourceEllipsoid, targetEllipsoid, sourceCrs, targetCrs, step: step && resolveSteps(step, "geographic") };
}
