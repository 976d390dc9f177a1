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
import { GROUPS } from "../help.js";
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
  orderedGrids: readonly GivenFile[];
  inputCrs?: string;
  outputCrs?: string;
  heightUnit?: HeightUnit;
  inverse?: boolean;
  noaaInverse?: boolean;
}

/** The flags that cannot be used with `--system`. */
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

/** Returns the list that `--then` and `--then-inverse` fill, in the order typed. `subject` is what has the CRSs, such as "points". */
export function addPipelineOptions(command: Command, subject: string): GivenFile[] {
  const orderedGrids: GivenFile[] = [];
  const addStep = (inverse: boolean) => (path: string) => orderedGrids.push({ path, inverse });
  command
    .optionsGroup(GROUPS.steps)
    .option(
      "--grid <file>",
      "a grid to apply, such as a datum shift or a geoid; its position in the pipeline and its direction follow from its CRSs (repeatable)",
      collectFiles,
    )
    .option(
      "--then <file>",
      "a grid to apply next, in the order typed; use this for a grid file that states no CRSs (repeatable)",
      addStep(false),
    )
    .option("--then-inverse <file>", "a grid to apply next in reverse, in the order typed (repeatable)", addStep(true))
    .addOption(inputCrsOption(`the input ${subject}`))
    .addOption(outputCrsOption(`the output ${subject}`))
    .addOption(
      new Option(
        "--height-unit <unit>",
        "the unit of the heights, if neither the input nor its CRS states one (default: metre)",
      ).choices(Object.keys(HEIGHT_UNITS)),
    )
    .option("--pipeline <string>", "a PROJ pipeline to apply instead of grids and CRSs, as QGIS or projinfo shows it")
    .option(
      "--inverse",
      "apply the grids and operations in reverse; not needed where --input-crs and --output-crs decide the direction",
    )
    .option(
      "--noaa-inverse",
      "reverse a NADCON5 grid by one subtraction, as NOAA and PROJ do, instead of computing the exact inverse",
    );
  addOperationOptions(command)
    .optionsGroup(GROUPS.epochs)
    .addOption(epochOption("the epoch from which a velocity grid moves the coordinates", "--from-epoch <when>"))
    .addOption(epochOption("the epoch to which a velocity grid moves the coordinates", "--to-epoch <when>"))
    .optionsGroup(GROUPS.other);
  return orderedGrids;
}

interface OpenPipeline {
  plan: Plan;
  request: PlanRequest;
  /** The paths of all the grids, including the grids of EPSG operations. */
  paths: string[];
}

/** The path by which another program finds a grid of a plan. */
export const pathOfGrid = ({ name, set }: NamedGrid) => absolutePath(name, set as OpenModel);

interface PipelineSources {
  /** Says where the points are, if that is needed. */
  findPositions?(input: PointCrs): Promise<number[][] | undefined>;
  /** What the input file itself states. This replaces the flags. */
  fromInput?: Pick<PlanRequest, "input" | "output" | "heightUnit" | "findPositions">;
}

/** Keeps the files of the pipeline open while `use` runs. */
export async function withPipeline<T>(
  flags: PipelineFlags,
  use: (pipeline: OpenPipeline) => Promise<T>,
  { findPositions, fromInput }: PipelineSources = {},
): Promise<T> {
  const { orderedGrids, heightUnit, inverse, noaaInverse, fromEpoch, toEpoch, method } = flags;
  const crss = fromInput ?? (await resolvePointCrss(flags));
  const grid = await withRegionsListed(flags.grid ?? [], flags, surfacesBetween(crss));
  const paths = [...grid, ...orderedGrids.map(({ path }) => path)];
  return withOpener(async (open) => {
    const opens: OpenModel[] = [];
    for (const path of paths) opens.push(await open(path, { ...readOptionsOf(flags), order: undefined }));
    const named = opens.map((set, i) => ({ set, name: paths[i], inverse: orderedGrids[i - grid.length]?.inverse }));
    // Warnings wait for the plan, so that a refusal is one line.
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning) => warnings.push(warning);
    const request: PlanRequest = {
      grids: named.slice(0, grid.length),
      orderedGrids: named.slice(grid.length),
      ...requestOfOperations(flags, open, readOptionsOf({ method }), paths),
      ...{ heightUnit, inverse, noaaInverse, fromEpoch, toEpoch, onWarning },
      ...crss,
    };
    const { input } = crss;
    if (input && findPositions) request.findPositions ??= () => findPositions(input);
    const plan = await planPipeline(request);
    for (const set of opens) await warnOfImplausibleGeoid(set, { onWarning });
    for (const warning of warnings) printWarning(warning);
    return use({ plan, request, paths });
  });
}
