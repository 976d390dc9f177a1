import { readGridFile } from "@datumgrid/datumgrid";
import { type GeneratedJhd, generateJhd } from "@datumgrid/generators";
import { counted, grouped } from "@datumgrid/messages";
import type { Command } from "../../commander.js";
import { readGeoJson } from "../geojson-file.js";
import { readOptionsOf } from "../input-options.js";
import { examples } from "../options.js";
import { addGenerateOptions, type GenerateFlags, runGenerator } from "./run.js";

interface Flags extends GenerateFlags {
  par: string;
  land?: string;
}

function lines({ counts, controlPoints }: GeneratedJhd): string[] {
  const met = controlPoints.filter(({ residual }) => residual.every((each) => Math.abs(each) <= 0.001));
  return [
    ...(["land", "sea"] as const).map(
      (key) => `${grouped(counts[key])} ${key} meshes (the paper has ${grouped(counts.paper[key])})`,
    ),
    `The observed distortion is reproduced within 0.001" at ${met.length} of ${counted(controlPoints.length, "control point")}`,
  ];
}

async function jhd(flags: Flags): Promise<void> {
  const par = await readGridFile(flags.par, readOptionsOf({}));
  const land = flags.land === undefined ? undefined : readGeoJson(flags.land, "land");
  const json = ({ counts, controlPoints }: GeneratedJhd) => ({ counts, controlPoints });
  await runGenerator(flags, (options) => generateJhd({ ...options, par, land }), { inputs: [flags.par], json, lines });
}

export function jhdCommand(generate: Command): void {
  const command = generate
    .command("jhd")
    .description("Japan: make the distortion mesh and sea/land file of MGC2000A, and a Tokyo to WGS 84 grid")
    .requiredOption("--par <file>", "the file TKY2JGD.par, published by GSI (Japan's mapping agency)")
    .option(
      "--land <geojson>",
      "a GeoJSON file with polygons of the land outside Japan (default: the built-in Natural Earth data)",
    );
  addGenerateOptions(command)
    .addHelpText("after", examples("generate jhd --par TKY2JGD.par --out-dir japan"))
    .action(jhd);
}
