import { dataFolder, readGridFile } from "@datumgrid/datumgrid";
import { generateRd, type RdOptions } from "@datumgrid/generators";
import { type Command, Option } from "../../commander.js";
import { printWarning } from "../../terminal/print.js";
import { dataOption, examples, parseNumberOption } from "../options.js";
import { addGenerateOptions, type GenerateFlags, runGenerator } from "./run.js";

interface Flags extends GenerateFlags, Pick<RdOptions, "variant" | "height"> {
  data?: string;
  dem?: string;
}

async function rd(flags: Flags): Promise<void> {
  const { variant, height } = flags;
  const dem = flags.dem === undefined ? undefined : await readGridFile(flags.dem, { onWarning: printWarning });
  const data = dataFolder(flags.data ?? ".");
  await runGenerator(flags, (options) => generateRd({ ...options, data, variant, height, dem }), {
    inputs: flags.dem ? [flags.dem] : [],
  });
}

export function rdCommand(generate: Command): void {
  const command = generate
    .command("rd")
    .description("the Netherlands: NTv2 and GTX grids that follow RDNAPTRANS 2008")
    .addOption(dataOption("x2c.grd, y2c.grd and nlgeo04.grd"))
    .option("--height <metres>", "the NAP height at which the shift is exact (default: 0)", parseNumberOption)
    .option("--dem <grid>", "make it exact at these NAP heights of the ground, in degrees or in RD")
    .addOption(
      new Option("--variant <variant>", "separate leaves the datum shift to PROJ, and holds at any height").choices([
        "combined",
        "separate",
      ]),
    );
  addGenerateOptions(command)
    .addHelpText("after", examples("generate rd --data rdnaptrans2008 --tolerance 0.001 --out-dir grids"))
    .action(rd);
}
