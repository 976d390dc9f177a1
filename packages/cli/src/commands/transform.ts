import type { GridSet } from "@datumgrid/formats";
import { checkApplicable, createTransformer, type Transformer } from "@datumgrid/interp";
import type { Command } from "commander";
import { UsageError } from "../exit.js";
import { readGridFile } from "../files/grid-files.js";
import type { PointJob } from "../points/job.js";
import { addInputOptions, collect, examples, type InputFlags, methodOption, readOptionsOf } from "./options.js";
import { addPointOptions, type PointCommandFlags, runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags {
  grid?: string[];
  inverse?: boolean;
}

function jobOf(transformer: Transformer, inverse = false): PointJob {
  const { sourceAxes, targetAxes, heights } = transformer;
  const apply = inverse ? transformer.inverse : transformer.forward;
  const [inputAxes, outputAxes] = inverse ? [targetAxes, sourceAxes] : [sourceAxes, targetAxes];
  return { inputAxes, outputAxes, heights, added: [], run: (coords) => apply(coords, { stride: 3 }) };
}

async function transform(points: string | undefined, flags: Flags): Promise<void> {
  if (!flags.grid) throw new UsageError("there is nothing to apply; give --grid FILE");
  const sets: GridSet[] = [];
  for (const path of flags.grid) {
    const set = await readGridFile(path, { ...readOptionsOf(flags), order: undefined });
    checkApplicable(set, path);
    sets.push(set);
  }
  await runPoints(points, jobOf(createTransformer(sets), flags.inverse), flags, [...flags.grid, ...(flags.with ?? [])]);
}

export function transformCommand(program: Command): void {
  const command = program
    .command("transform")
    .description("apply grids to points")
    .argument("[points]", "the point file: x y [z] on each line (default: standard input)")
    .option("--grid <file>", "a grid to apply; grids of one kind are fallbacks, in order (repeatable)", collect)
    .option("--inverse", "go from the target system to the source")
    .addOption(methodOption());
  addInputOptions(addPointOptions(command))
    .addHelpText(
      "after",
      examples(
        "transform points.txt --grid BETA2007.gsb",
        "transform survey.csv --grid egm96_15.gtx --columns Long,Lat,Level -o out.csv",
      ),
    )
    .action(transform);
}
