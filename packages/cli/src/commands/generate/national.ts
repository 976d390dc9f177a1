// The generators that need little more than their name.

import { dataFolder } from "@datumgrid/datumgrid";
import { type BesOptions, generateBes, generateKkj, generateNtf } from "@datumgrid/generators";
import type { Command } from "../../commander.js";
import { fittedLines, fittedReport } from "../../reports/fitted.js";
import { dataOption, examples, parseNumberOption } from "../options.js";
import { addGenerateOptions, type GenerateFlags, runGenerator } from "./run.js";

export function ntfCommand(generate: Command): void {
  const command = generate
    .command("ntf")
    .description("France: make an NTv2 grid from NTF to RGF93")
    .addOption(dataOption("gr3df97a.txt"));
  addGenerateOptions(command)
    .addHelpText("after", examples("generate ntf --data ign"))
    .action((flags: GenerateFlags & { data?: string }) =>
      runGenerator(flags, (options) => generateNtf({ ...options, data: dataFolder(flags.data ?? ".") })),
    );
}

export function besCommand(generate: Command): void {
  const command = generate
    .command("bes")
    .description("Bonaire, St. Eustatius and Saba: make NTv2 grids from DPnet to ITRS")
    .option("--height <metres>", "the DPnet height at which the grids are exact (default: 0)", parseNumberOption)
    .option(
      "--epoch <year>",
      "the epoch of the ITRS coordinates on St. Eustatius and Saba (default: 2020.0)",
      parseNumberOption,
    );
  addGenerateOptions(command)
    .addHelpText("after", examples("generate bes --height 300"))
    .action((flags: GenerateFlags & Pick<BesOptions, "height" | "epoch">) =>
      runGenerator(flags, (options) => generateBes({ ...options, height: flags.height, epoch: flags.epoch })),
    );
}

export function kkjCommand(generate: Command): void {
  addGenerateOptions(
    generate.command("kkj").description("Finland: make a grid from KKJ to EUREF-FIN, fitted to 90 control points"),
  )
    .addHelpText("after", examples("generate kkj --to geotiff"))
    .action((flags: GenerateFlags) => runGenerator(flags, generateKkj, { json: fittedReport, lines: fittedLines }));
}
