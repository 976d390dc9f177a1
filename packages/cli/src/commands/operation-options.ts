// The flags that take operations from the EPSG Dataset.

import { existsSync } from "node:fs";
import type { Bounds } from "@datumgrid/crs";
import { downloadGrid, findPublishedGrid, type ReadFileOptions } from "@datumgrid/datumgrid";
import type { OpenModel } from "@datumgrid/formats";
import { type PlanRequest, positionsIn } from "@datumgrid/pipeline";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { GROUPS } from "../help.js";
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
    .optionsGroup(GROUPS.epsg)
    .option(
      "--operation <code>",
      "an EPSG operation to apply, such as EPSG:1314; its position in the pipeline and its direction follow from its CRSs (repeatable)",
      collect,
    )
    .option("--auto", "choose the most accurate EPSG operations for the area, for any step that you have not given")
    .option(
      "--grid-dir <dir>",
      "a folder to search for the grids of EPSG operations, without its subfolders, before PROJ_DATA and the download cache (repeatable)",
      collect,
    )
    .option(
      "--download",
      "download the published grids that EPSG operations or a PROJ pipeline need, if they are not found on this computer",
    )
    .optionsGroup(GROUPS.epochs)
    .addOption(epochOption("the epoch of the coordinates, as a decimal year or a date, for time-dependent operations"))
    .optionsGroup(GROUPS.other);
}

/** For a command that has no other use for `--bbox`. */
export const addAreaOption = (command: Command) =>
  command
    .optionsGroup(GROUPS.epsg)
    .option(
      "--bbox <w,s,e,n>",
      "the area for which --auto chooses operations: west,south,east,north in degrees (default: the area of the input)",
      parseBounds,
    )
    .optionsGroup(GROUPS.other);

export function checkOperationFlags(flags: OperationFlags, hasOwnBox = false): void {
  const stray = flags.download ? "--download" : flags.gridDir && "--grid-dir";
  if (stray && !usesEpsg(flags) && flags.pipeline === undefined)
    throw new UsageError(
      `${stray} is for the grids of --operation and --auto; add --operation or --auto, or remove ${stray}`,
    );
  if (flags.bbox && !flags.auto && !hasOwnBox)
    throw new UsageError("--bbox gives the area for which --auto chooses operations; add --auto, or remove --bbox");
}

/** The part of a request that these flags make. The path of each grid that is opened is added to `paths`. */
export function requestOfOperations(
  { operation, auto, gridDir = [], download, bbox, epoch, epochColumn, pipeline }: OperationFlags,
  open: (path: string, options: ReadFileOptions) => Promise<OpenModel>,
  options: ReadFileOptions,
  paths: string[] = [],
): Pick<
  PlanRequest,
  "operations" | "auto" | "epoch" | "pointEpochs" | "pipeline" | "findPositions" | "openGrid" | "hasGrid"
> {
  return {
    operations: operation,
    auto,
    epoch,
    pointEpochs: epochColumn === undefined ? undefined : "given",
    pipeline,
    findPositions: bbox && (() => positionsIn(bbox)),
    hasGrid: (grid) => findPublishedGrid(grid, gridDir) !== undefined,
    async openGrid(grid, mayBePath) {
      const [name] = grid.names;
      const isPath = mayBePath && (/[/\\]/.test(name) || existsSync(name));
      if (isPath && /^[a-z]+:\/\//i.test(name) && !download)
        throw new UsageError(
          `${name}: a pipeline's grid is fetched only with --download; add --download, or give the path of a local copy`,
        );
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
