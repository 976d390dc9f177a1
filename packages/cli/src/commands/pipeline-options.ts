// The flags that make a pipeline.

import type { PointCrs } from "@datumgrid/crs";
import { absolutePath, withOpener } from "@datumgrid/datumgrid";
import type { OpenModel } from "@datumgrid/formats";
import { warnOfImplausibleGeoid } from "@datumgrid/inspect";
import type { Warning } from "@datumgrid/messages";
import {
  type Epochs,
  HEIGHT_UNITS,
  type HeightUnit,
  type NamedGrid,
  type Plan,
  type PlanRequest,
  planPipeline,
  resolvePointCrss,
} from "@datumgrid/pipeline";
import { type Command, Option } from "../commander.js";
import { printWarning } from "../terminal/print.js";
import { collectFiles } from "../wildcards.js";
import { inputCrsOption, outputCrsOption } from "./crs-option.js";
import { type InputFlags, readOptionsOf } from "./input-options.js";
import { addOperationOptions, type OperationFlags, requestOfOperations } from "./operation-options.js";
import { epochOption } from "./options.js";
import { surfacesBetween, withRegionsListed } from "./vdatum-regions.js";

interface GivenFile {
  path: string;
  inverse: boolean;
}

export interface PipelineFlags extends InputFlags, Omit<Epochs, "epoch">, OperationFlags {
  grid?: string[];
  stages: readonly GivenFile[];
  inputCrs?: string;
  outputCrs?: string;
  heightUnit?: HeightUnit;
  inverse?: boolean;
  noaaInverse?: boolean;
}

/** Those that mean nothing to a national procedure. */
export const PIPELINE_FLAGS = [
  "grid",
  "operation",
  "auto",
  "gridDir",
  "download",
  "then",
  "thenInverse",
  "inputCrs",
  "outputCrs",
  "noaaInverse",
  "fromEpoch",
  "toEpoch",
  "epochColumn",
  "pipeline",
];

/** Gives the list to which the two flags for further stages add, in the order in which they are typed. */
export function addPipelineOptions(command: Command): GivenFile[] {
  const stages: GivenFile[] = [];
  const stage = (inverse: boolean) => (path: string) => stages.push({ path, inverse });
  command
    .option(
      "--grid <file>",
      "a grid to apply; its place and direction follow from its systems (repeatable)",
      collectFiles,
    )
    .option(
      "--then <file>",
      "a further grid, in the order given, for one that names no systems (repeatable)",
      stage(false),
    )
    .option("--then-inverse <file>", "the same, applied backward (repeatable)", stage(true))
    .addOption(inputCrsOption())
    .addOption(outputCrsOption())
    .addOption(
      new Option("--height-unit <unit>", "of the heights, where no heading or CRS says (default: metre)").choices(
        Object.keys(HEIGHT_UNITS),
      ),
    )
    .option("--pipeline <string>", "a PROJ pipeline, as QGIS or projinfo shows it, in place of grids and CRSs")
    .addOption(epochOption("for a velocity grid: the epoch of the points", "--from-epoch <when>"))
    .addOption(epochOption("the epoch to move them to", "--to-epoch <when>"))
    .option("--inverse", "go from the target system to the source, where the systems of the points do not say")
    .option("--noaa-inverse", "go back through NADCON5 by one subtraction, as NOAA and PROJ do, and not exactly");
  addOperationOptions(command);
  return stages;
}

interface OpenPipeline {
  plan: Plan;
  request: PlanRequest;
  /** Of all the grids, those of EPSG's operations included. */
  paths: string[];
}

/** The path by which another program finds a grid of a plan. */
export const pathOfGrid = ({ name, set }: NamedGrid) => absolutePath(name, set as OpenModel);

interface PipelineSources {
  /** Says where the points are, if that is needed. */
  findPlaces?(input: PointCrs): Promise<number[][] | undefined>;
  /** What the input itself says, in place of the flags. */
  own?: Pick<PlanRequest, "input" | "output" | "heightUnit" | "findPlaces">;
}

/** Keeps the files of the pipeline open while `use` runs. */
export async function withPipeline<T>(
  flags: PipelineFlags,
  use: (pipeline: OpenPipeline) => Promise<T>,
  { findPlaces, own }: PipelineSources = {},
): Promise<T> {
  const { stages, heightUnit, inverse, noaaInverse, fromEpoch, toEpoch, method } = flags;
  const systems = own ?? (await resolvePointCrss(flags));
  const grid = await withRegionsListed(flags.grid ?? [], flags, surfacesBetween(systems));
  const paths = [...grid, ...stages.map(({ path }) => path)];
  return withOpener(async (open) => {
    const opens: OpenModel[] = [];
    for (const path of paths) opens.push(await open(path, { ...readOptionsOf(flags), order: undefined }));
    const named = opens.map((set, i) => ({ set, name: paths[i], inverse: stages[i - grid.length]?.inverse }));
    // Warnings wait for the plan, so that a refusal is one line.
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning) => warnings.push(warning);
    const request: PlanRequest = {
      grids: named.slice(0, grid.length),
      stages: named.slice(grid.length),
      ...requestOfOperations(flags, open, readOptionsOf({ method }), paths),
      ...{ heightUnit, inverse, noaaInverse, fromEpoch, toEpoch, onWarning },
      ...systems,
    };
    const { input } = systems;
    if (input && findPlaces) request.findPlaces ??= () => findPlaces(input);
    const plan = await planPipeline(request);
    for (const set of opens) await warnOfImplausibleGeoid(set, { onWarning });
    for (const warning of warnings) printWarning(warning);
    return use({ plan, request, paths });
  });
}
