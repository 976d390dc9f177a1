import { dataFolder, withGridFiles } from "@datumgrid/datumgrid";
import { createSystem, listSystems } from "@datumgrid/generators";
import { checkApplicable, createTransformer } from "@datumgrid/interp";
import { jobNearPoints, transformJob } from "@datumgrid/points";
import { type Command, Option } from "../commander.js";
import { UsageError } from "../exit.js";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { collect, dataOption, examples, methodOption, parseNumberOption } from "./options.js";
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

function applyGrids(points: string | undefined, paths: readonly string[], flags: Flags): Promise<void> {
  const { inverse = false } = flags;
  return withGridFiles(paths, { ...readOptionsOf(flags), order: undefined }, async (opens) => {
    for (const [i, open] of opens.entries()) checkApplicable(open, paths[i]);
    const searches = opens.some(({ kind }) => kind === "geocentric" || (inverse && kind !== "vertical"));
    const job = await jobNearPoints(
      opens,
      (sets) => transformJob(createTransformer(sets, { onWarning: printWarning }), { inverse }),
      searches,
      { onProgress: showProgress("Reading") },
    );
    await runPoints(points, job, flags, [...paths, ...(flags.with ?? [])]);
  });
}

async function applySystem(points: string | undefined, name: string, flags: Flags): Promise<void> {
  const { inverse, epoch, precision } = flags;
  const data = dataFolder(flags.data ?? ".");
  const distortion = flags.distortion ? undefined : false;
  const system = await createSystem(name, { data, distortion, epoch, precision, onWarning: printWarning });
  const job = transformJob(system, { inverse, classifier: system.classifier });
  // The original program took latitude and longitude as six bare numbers.
  if (name === "mgc2000a") job.sexagesimal = "lat-lon";
  await runPoints(points, job, flags, []);
}

function transform(points: string | undefined, flags: Flags): Promise<void> {
  if (flags.system) return applySystem(points, flags.system, flags);
  if (flags.grid) return applyGrids(points, flags.grid, flags);
  throw new UsageError("there is nothing to apply; give --grid FILE or --system NAME");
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
