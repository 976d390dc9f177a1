import type { Bounds, HelmertParameters } from "@datumgrid/crs";
import { generateHelmert, type HelmertOptions } from "@datumgrid/generators";
import { type Command, Option } from "../../commander.js";
import { UsageError } from "../../exit.js";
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
    .description("any 3- or 7-parameter transformation, for software that lacks the exact rotation matrix")
    .requiredOption("--bbox <w,s,e,n>", "the area to cover, in degrees", parseBounds);
  for (const axis of "xyz")
    command.option(`--t${axis} <metres>`, `the translation along ${axis.toUpperCase()}`, parseNumberOption);
  for (const axis of "xyz")
    command.option(`--r${axis} <arc-seconds>`, `the rotation about ${axis.toUpperCase()}`, parseNumberOption);
  command
    .option("--scale <ppm>", "the scale difference", parseNumberOption)
    .addOption(
      new Option("--convention <name>", "the sign of the rotations; required with any").choices([
        "coordinate-frame",
        "position-vector",
      ]),
    )
    .option("--linear", "use the small-angle matrix, as +towgs84 does")
    .option("--height <metres>", "the ellipsoidal height at which the grid is exact (default: 0)", parseNumberOption)
    .option("-o, --output <grid>", "the file to write (default: helmert.gsb)");
  addGenerateOptions(addSideOptions(command))
    .addHelpText(
      "after",
      examples("generate helmert --tx -87 --ty -98 --tz -121 --source-crs ED50 --target-crs WGS84 --bbox 2,50,8,54"),
    )
    .action(helmert);
}
