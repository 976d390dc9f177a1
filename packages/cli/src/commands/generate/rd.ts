import { dataFolder, readGridFile } from "@datumgrid/datumgrid";
import { generateRd, type RdOptions } from "@datumgrid/generators";
import { type Command, Option } from "../../commander.js";
import { setCommonOptions } from "../../help.js";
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
    .description("the Netherlands: make NTv2 and GTX grids that reproduce RDNAPTRANS 2008")
    .addOption(dataOption("x2c.grd, y2c.grd and nlgeo04.grd"))
    .option("--height <metres>", "the NAP height at which the shift is exact (default: 0)", parseNumberOption)
    .option(
      "--dem <grid>",
      "make the shift exact at ground level, using this grid of NAP heights with nodes in degrees or in RD coordinates",
    )
    .addOption(
      new Option(
        "--variant <variant>",
        "combined includes the datum shift in the grid; separate leaves the datum shift to PROJ, and is valid at any height (default: combined)",
      ).choices(["combined", "separate"]),
    );
  setCommonOptions(command, ["--data", "--out-dir", "--tolerance", "--force"]);
  addGenerateOptions(command)
    .addHelpText("after", examples("generate rd --data rdnaptrans2008 --tolerance 0.001 --out-dir grids"))
    .action(rd);
}
