// The flags that take operations from the EPSG Dataset.

import { existsSync } from "node:fs";
import type { Bounds } from "@datumgrid/crs";
import { downloadGrid, findPublishedGrid, type ReadFileOptions } from "@datumgrid/datumgrid";
import type { OpenModel } from "@datumgrid/formats";
import { type PlanRequest, placesIn } from "@datumgrid/pipeline";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { showProgress } from "../terminal/progress.js";
import { collect, epochOption, parseBounds } from "./options.js";

export interface OperationFlags {
  operation?: string[];
  auto?: boolean;
  gridDir?: string[];
  download?: boolean;
  bbox?: Bounds;
  epoch?: number;
  epochColumn?: string;
  pipeline?: string;
}

export const usesEpsg = ({ operation, auto }: OperationFlags) => Boolean(operation ?? auto);

export function addOperationOptions(command: Command): Command {
  return command
    .option(
      "--operation <code>",
      "an EPSG operation, such as EPSG:1314; it is placed like a grid (repeatable)",
      collect,
    )
    .option("--auto", "take whatever is missing from EPSG: the most accurate operations for the place of the points")
    .option(
      "--grid-dir <dir>",
      "where to look for the grids of such operations, before PROJ_DATA and the cache (repeatable)",
      collect,
    )
    .option("--download", "fetch such a grid into the cache, if it is not at hand")
    .addOption(epochOption("the epoch of the points, as a decimal year or a date, for operations that depend on time"));
}

/** For a command that has no other use for a box. */
export const addAreaOption = (command: Command) =>
  command.option(
    "--bbox <w,s,e,n>",
    "with --auto: the area to choose for, in degrees (default: that of the points)",
    parseBounds,
  );

export function checkOperationFlags(flags: OperationFlags, hasOwnBox = false): void {
  const stray = flags.download ? "--download" : flags.gridDir && "--grid-dir";
  if (stray && !usesEpsg(flags) && flags.pipeline === undefined)
    throw new UsageError(`${stray} is for the grids of --operation and --auto; add one of those, or leave it out`);
  if (flags.bbox && !flags.auto && !hasOwnBox)
    throw new UsageError("--bbox says where --auto is to choose; add that, or leave it out");
}

/** The part of a request that these flags make. The path of each grid that is opened is added to `paths`. */
export function requestOfOperations(
  { operation, auto, gridDir = [], download, bbox, epoch, epochColumn, pipeline }: OperationFlags,
  open: (path: string, options: ReadFileOptions) => Promise<OpenModel>,
  options: ReadFileOptions,
  paths: string[] = [],
): Pick<
  PlanRequest,
  "operations" | "auto" | "epoch" | "pointEpochs" | "pipeline" | "findPlaces" | "openGrid" | "hasGrid"
> {
  return {
    operations: operation,
    auto,
    epoch,
    pointEpochs: epochColumn === undefined ? undefined : "given",
    pipeline,
    findPlaces: bbox && (() => placesIn(bbox)),
    hasGrid: (grid) => findPublishedGrid(grid, gridDir) !== undefined,
    async openGrid(grid, mayBePath) {
      const [name] = grid.names;
      const isPath = mayBePath && (/[/\\]/.test(name) || existsSync(name));
      if (isPath && /^[a-z]+:\/\//i.test(name) && !download)
        throw new UsageError(`${name}: a pipeline's grid is fetched only with --download; add that, or name a copy`);
      let path = isPath ? name : findPublishedGrid(grid, gridDir);
      if (!path && download && grid.url)
        path = await downloadGrid(grid.names[0], grid.url, {
          onProgress: showProgress(`Downloading ${grid.names[0]}`),
        });
      if (!path) return undefined;
      paths.push(path);
      return { name: path, set: await open(path, options) };
    },
  };
}
