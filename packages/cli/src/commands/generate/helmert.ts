import type { Bounds, HelmertParameters } from "@datumgrid/crs";
import { generateHelmert, type HelmertOptions } from "@datumgrid/generators";
import { type Command, Option } from "../../commander.js";
import { UsageError } from "../../exit.js";
import { GROUPS, setCommonOptions } from "../../help.js";
import { examples, parseBounds, parseNumberOption } from "../options.js";
import { addGenerateOptions, type GenerateFlags, runGenerator, splitOutput } from "./run.js";
import { addSideOptions, type SideFlags, sideOptionsOf } from "./sides.js";

interface Flags
  extends GenerateFlags,
    SideFlags,
    Partial<HelmertParameters>,
    Pick<HelmertOptions, "convention" | "linear" | "height"> {
  bbox: Bounds;
  output?: string;
}

async function helmert(flags: Flags): Promise<void> {
  const { tx, ty, tz, rx, ry, rz, scale, convention, linear, height, bbox } = flags;
  if ((rx || ry || rz) && !convention) {
    throw new UsageError(
      "rotations have opposite signs in the two conventions; give --convention coordinate-frame or --convention position-vector",
    );
  }
  const { outDir, name } = splitOutput(flags.outDir, flags.output ?? "helmert.gsb");
  const own = {
    helmert: { tx, ty, tz, rx, ry, rz, scale },
    convention,
    linear,
    height,
    bbox,
    name,
    ...sideOptionsOf(flags),
  };
  await runGenerator({ ...flags, outDir }, (options) => generateHelmert({ ...options, ...own }));
}

export function helmertCommand(generate: Command): void {
  const command = generate
    .command("helmert")
    .description(
      "make a grid from any 3- or 7-parameter Helmert transformation, for example for software that lacks the exact rotation matrix",
    )
    .requiredOption("--bbox <w,s,e,n>", "the area to cover: west,south,east,north in degrees", parseBounds)
    .optionsGroup(GROUPS.helmert);
  for (const axis of "xyz")
    command.option(`--t${axis} <metres>`, `the translation along the ${axis.toUpperCase()} axis`, parseNumberOption);
  for (const axis of "xyz")
    command.option(`--r${axis} <arc-seconds>`, `the rotation about the ${axis.toUpperCase()} axis`, parseNumberOption);
  command
    .option("--scale <ppm>", "the scale difference, in parts per million", parseNumberOption)
    .addOption(
      new Option(
        "--convention <name>",
        "the sign convention of the rotations; required if any rotation is given",
      ).choices(["coordinate-frame", "position-vector"]),
    )
    .option("--linear", "use the small-angle rotation matrix, as PROJ's +towgs84 does, instead of the exact matrix")
    .optionsGroup(GROUPS.outputGrid)
    .option("--height <metres>", "the ellipsoidal height at which the grid is exact (default: 0)", parseNumberOption)
    .option("-o, --output <grid>", "the file to write (default: helmert.gsb)");
  setCommonOptions(command, ["--tx", "--ty", "--tz", "--source-crs", "--target-crs", "--bbox", "--output", "--force"]);
  addGenerateOptions(addSideOptions(command))
    .addHelpText(
      "after",
      examples("generate helmert --tx -87 --ty -98 --tz -121 --source-crs ED50 --target-crs WGS84 --bbox 2,50,8,54"),
    )
    .action(helmert);
}
