import { extname, parse } from "node:path";
import {
  COMPOSE_TOLERANCE,
  composeGrids,
  type GenerateOptions,
  plannedChain,
  sampleChain,
} from "@datumgrid/generators";
import { type Command, Option } from "../commander.js";
import { UsageError } from "../exit.js";
import { GROUPS, setCommonOptions } from "../help.js";
import { type GenerateFlags, runGenerator, splitOutput } from "./generate/run.js";
import { addInputOptions } from "./input-options.js";
import { checkOperationFlags, usesEpsg } from "./operation-options.js";
import { examples, parseBounds, parseNumberOption } from "./options.js";
import { addPipelineOptions, type PipelineFlags, withPipeline } from "./pipeline-options.js";
import { shellOption } from "./shell-option.js";
import { parseSteps, resolveSteps, type TypedStep } from "./step-option.js";
import { addSystemOptions, type SystemFlags, systemOptionsOf } from "./system-options.js";

interface Flags extends PipelineFlags, SystemFlags, Omit<GenerateFlags, "to"> {
  output: string;
  to?: keyof typeof EXTENSIONS;
  step?: TypedStep[];
  height?: number;
  maxSize?: number;
  heights: boolean;
}

const EXTENSIONS = { geotiff: [".tif", ".tiff"], ntv2: [".gsb"], gtx: [".gtx"] };

/** PROJ knows a GTX by its name, so the extension must always match the format. */
function nameFor(typed: string, to: Flags["to"]): string {
  if (!to || EXTENSIONS[to].includes(extname(typed).toLowerCase())) return typed;
  return parse(typed).name + EXTENSIONS[to][0];
}

async function compose(flags: Flags): Promise<void> {
  const { system, inverse, bbox, height, heights, method } = flags;
  const paths = [...(flags.grid ?? []), ...flags.orderedGrids.map(({ path }) => path)];
  checkOperationFlags(flags, true);
  if (!system && paths.length === 0 && !usesEpsg(flags) && flags.pipeline === undefined)
    throw new UsageError(
      "there is nothing to compose; give --grid FILE, --operation CODE, --auto, --pipeline STRING or --system NAME",
    );
  const { outDir, name } = splitOutput(undefined, flags.output);
  const step = flags.step && resolveSteps(flags.step, "geographic");
  const maxBytes = flags.maxSize === undefined ? undefined : Math.floor(flags.maxSize * 1e6);
  const own = { name: nameFor(name, flags.to), bbox, step, height, heights, maxBytes };
  const sample = (options: GenerateOptions) =>
    system
      ? composeGrids({ ...options, ...own, ...systemOptionsOf(flags), system, inverse })
      : withPipeline(flags, async ({ plan, request }) => {
          const { onWarning } = options;
          const chain = await plannedChain(plan, request, { method, onWarning });
          return sampleChain(chain, { ...options, ...own });
        });
  // Only a tolerance that has to be met decides the exit code.
  const tolerance = flags.tolerance ?? (step || maxBytes ? undefined : COMPOSE_TOLERANCE);
  await runGenerator({ ...flags, outDir, to: undefined, tolerance }, sample, {
    inputs: [...paths, ...(flags.with ?? [])],
  });
}

export function composeCommand(program: Command): void {
  const command = program
    .command("compose")
    .description("combine a chain of transformations into one grid, and measure its error")
    .requiredOption(
      "-o, --output <file>",
      "the grid to write: .tif, .gsb or .gtx; if both positions and heights change, .gsb or .gtx writes one file of each kind",
    );
  const orderedGrids = addPipelineOptions(command, "coordinates");
  addSystemOptions(command)
    .optionsGroup(GROUPS.outputGrid)
    .option("--tolerance <metres>", `the largest error to allow (default: ${COMPOSE_TOLERANCE})`, parseNumberOption)
    .option("--max-size <MB>", "make the most accurate grid that fits in a file of this size", parseNumberOption)
    .option(
      "--bbox <w,s,e,n>",
      "the area to cover: west,south,east,north in degrees (default: the whole area where the transformation is defined)",
      parseBounds,
    )
    .option(
      "--step <dx[,dy]>",
      "the grid spacing, such as 0.05 or 30s; the spacing is made finer only if --tolerance is given",
      parseSteps,
    )
    .option("--height <metres>", "the height at which the grid is exact (default: 0)", parseNumberOption)
    .option("--no-heights", "write only the horizontal shift, without the change in height")
    .addOption(
      new Option("--to <format>", "the format to write; the output file gets the extension of this format").choices(
        Object.keys(EXTENSIONS),
      ),
    )
    .optionsGroup(GROUPS.other)
    .option("-f, --force", "replace existing files")
    .addOption(shellOption())
    .option("--json", "print the report as JSON");
  setCommonOptions(command, [
    "--output",
    "--grid",
    "--then",
    "--input-crs",
    "--output-crs",
    "--auto",
    "--download",
    "--bbox",
    "--tolerance",
    "--force",
  ]);
  addInputOptions(command)
    .addHelpText(
      "after",
      examples(
        "compose --grid old-to-new.gsb --then new-to-etrs89.gsb -o old-to-etrs89.gsb",
        "compose --grid geoid.tif --then correction.tif -o corrected.gtx",
        "compose --grid velocities.tif --from-epoch 2000 --to-epoch 2025 -o moved.tif",
        "compose --operation EPSG:1314 -o osgb36-to-wgs84.gsb",
        "compose --input-crs EPSG:9989 --output-crs EPSG:4977 --auto --epoch 2026.9 -o to-sweref99.tif",
        "compose --system rdnap2018 --data rdnaptrans2018 -o rd.gsb",
      ),
    )
    .action((flags) => compose({ ...flags, orderedGrids }));
}
