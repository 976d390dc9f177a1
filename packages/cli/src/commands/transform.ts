import type { GridSet } from "@datumgrid/formats";
import { createSystem, listSystems, type System } from "@datumgrid/generators";
import { checkApplicable, createTransformer, type Transformer } from "@datumgrid/interp";
import { type Command, Option } from "commander";
import { UsageError } from "../exit.js";
import { dataFolder } from "../files/data-folder.js";
import { readGridFile } from "../files/grid-files.js";
import { transformJob } from "../points/transform-job.js";
import { printWarning } from "../terminal/print.js";
import {
  addInputOptions,
  collect,
  dataOption,
  examples,
  type InputFlags,
  methodOption,
  parseNumberOption,
  readOptionsOf,
} from "./options.js";
import { addPointOptions, type PointCommandFlags, runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags {
  grid?: string[];
  system?: string;
  data?: string;
  inverse?: boolean;
  distortion: boolean;
  epoch?: number;
  precision?: boolean;
}

async function fromGrids(paths: readonly string[], flags: Flags): Promise<Transformer> {
  const sets: GridSet[] = [];
  for (const path of paths) {
    const set = await readGridFile(path, { ...readOptionsOf(flags), order: undefined });
    checkApplicable(set, path);
    sets.push(set);
  }
  return createTransformer(sets);
}

async function transform(points: string | undefined, flags: Flags): Promise<void> {
  const { grid = [], system, inverse, epoch, precision } = flags;
  if (!system && grid.length === 0)
    throw new UsageError("there is nothing to apply; give --grid FILE or --system NAME");
  const options = {
    data: dataFolder(flags.data ?? "."),
    distortion: flags.distortion ? undefined : false,
    epoch,
    precision,
    onWarning: printWarning,
  };
  const transformer: System = system ? await createSystem(system, options) : await fromGrids(grid, flags);
  const job = transformJob(transformer, { inverse, classifier: transformer.classifier });
  // The original program took latitude and longitude as six bare numbers.
  if (system === "mgc2000a") job.sexagesimal = "lat-lon";
  await runPoints(points, job, flags, [...grid, ...(flags.with ?? [])]);
}

export function transformCommand(program: Command): void {
  const command = program
    .command("transform")
    .description("apply grids, or a national procedure, to points")
    .argument("[points]", "the point file: x y [z] on each line (default: standard input)")
    .option("--grid <file>", "a grid to apply; grids of one kind are fallbacks, in order (repeatable)", collect)
    .addOption(
      new Option("--system <name>", "a national procedure, from the national system to the global one")
        .choices(listSystems().map((system) => system.name))
        .conflicts(["grid", "method"]),
    )
    .addOption(dataOption("the published grids that the system needs").conflicts("grid"))
    .option("--inverse", "go from the target system to the source")
    .addOption(methodOption())
    .addOption(new Option("--no-distortion", "mgc2000a: apply only the three parameters").conflicts("grid"))
    .addOption(
      new Option("--epoch <year>", "St. Eustatius and Saba: the epoch (default: 2020.0)")
        .argParser(parseNumberOption)
        .conflicts("grid"),
    )
    .addOption(new Option("--precision", "ntf: append IGN's precision class").conflicts("grid"));
  addInputOptions(addPointOptions(command))
    .addHelpText(
      "after",
      examples(
        "transform points.txt --grid BETA2007.gsb",
        "transform rd.txt --system rdnap2018 --data rdnaptrans2018",
        "transform survey.csv --grid egm96_15.gtx --columns Long,Lat,Level -o out.csv",
      ),
    )
    .action(transform);
}
