import { existsSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { describeLength } from "@datumgrid/crs";
import { checkOutput, pathOnDisk } from "@datumgrid/datumgrid";
import { baseName, formatByExtension, formatByName } from "@datumgrid/formats";
import { DatumgridError, fileSize, withoutQueries } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { describerOf, regionLine, regionLines } from "../reports/regions.js";
import { printJson, printLines } from "../terminal/print.js";
import { type ConvertFlags, convertOne, type Namer } from "./convert-one.js";
import { reportOnEach } from "./each-file.js";
import { addGridOptions } from "./input-options.js";
import {
  collect,
  examples,
  fillOption,
  methodOption,
  outputFormat,
  parseBounds,
  parseNumberOption,
  toOption,
} from "./options.js";
import { parseSteps } from "./step-option.js";
import { withRegionsListed } from "./vdatum-regions.js";

type Report = Awaited<ReturnType<typeof convertOne>>;

const linesOf = ({ input, from, output, companions = [], to, kind, bytes, maxError, margin, ...regions }: Report) => [
  `${input} (${from}) -> ${output} (${to}, ${kind}, ${fileSize(bytes)})${companions.map((path) => ` and ${path}`).join("")}`,
  ...(maxError === undefined ? [] : [`  largest error ${describeLength(maxError)}`]),
  ...regionLines(regions),
  ...(margin ? [regionLine("its new edge, outside the polygons", margin, describerOf(kind))] : []),
];

async function convertEach(given: readonly string[], folder: string, flags: ConvertFlags): Promise<void> {
  if (!flags.to) throw new UsageError("--out-dir needs the format to write; give it with --to");
  const {
    extensions: [extension],
    kinds,
  } = formatByName(flags.to);
  const inputs = await withRegionsListed(given, flags, (files) =>
    files.filter(({ isUncertainty }) => !isUncertainty || kinds.includes("generic")),
  );
  const present = [...inputs.filter((input) => existsSync(pathOnDisk(input) ?? "")), ...(flags.with ?? [])];
  const sources = new Map<string, string>();
  /** The further files of the grids so far, which a shell's * lists too. */
  const parts = new Set<string>();
  const convertNext = async (input: string) => {
    if (parts.has(resolve(input))) return undefined;
    const name: Namer = ({ files }) => {
      const [own, ...others] = files.map(({ location }) => location);
      const output = join(folder, (parse(own.fileName).name || "grid") + extension);
      // Some file systems take no notice of case.
      const earlier = sources.get(output.toLowerCase());
      if (earlier)
        throw new DatumgridError("io", `${input}: ${output} is already the name for ${earlier}; convert it on its own`);
      for (const other of others) parts.add(resolve(other.name ?? ""));
      checkOutput(output, { force: flags.force, inputs: present });
      return output;
    };
    const report = await convertOne(input, name, present, flags);
    sources.set(report.output.toLowerCase(), input);
    return report;
  };
  return reportOnEach(inputs, flags, convertNext, linesOf);
}

async function convert(input: string, others: string[], flags: ConvertFlags): Promise<void> {
  if (flags.outDir !== undefined) return convertEach([input, ...others], flags.outDir, flags);
  const several = "to convert several files, give --out-dir DIR and --to FORMAT";
  if (others.length !== 1) throw new UsageError(`give the grid to read and the file to write; ${several}`);
  const [output] = others;
  // A shell makes this of *.gsb, and --force would then destroy the second.
  const alike = extname(output).toLowerCase() === extname(input).toLowerCase();
  if (flags.to && !flags.force && alike && formatByExtension(baseName(output))?.name !== flags.to && existsSync(output))
    throw new DatumgridError("io", `${output}: the file exists, and seems to be another input; ${several}`);
  const inputs = [input, ...(flags.with ?? []), ...(flags.clip ? [flags.clip] : [])];
  checkOutput(output, { force: flags.force, inputs });
  outputFormat(output, flags.to);
  const report = await convertOne(input, () => output, inputs, flags);
  if (flags.json) printJson(report);
  else printLines(linesOf(report).map(withoutQueries));
}

export function convertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("convert a grid file to another format; crop, clip, resample, reproject or invert it")
    .argument("<in>", "the grid to read")
    .argument("[out...]", "the file to write; its extension chooses the format. With --out-dir, more grids to read")
    .usage("[options] <in> <out>")
    .addOption(toOption("the format to write, where the extension does not tell"))
    .option("--out-dir <dir>", "convert each grid into this folder, under its own name")
    .option("--bbox <w,s,e,n>", "keep the nodes needed inside this box, in the grid's degrees or metres", parseBounds)
    .option("--subgrid <name>", 'keep this grid alone, by name or as "#3" from info (repeatable)', collect)
    .option("--band <role>", "keep this band alone (repeatable)", collect)
    .option("--step <dx[,dy]>", "resample to one grid with this step, such as 0.05, 30s, 45s,30s or 500m", parseSteps)
    .addOption(methodOption())
    .option("--clip <geojson>", "keep the nodes needed inside these polygons")
    .option("--reproject", "put a projected grid on nodes in degrees; --bbox and --step are then in degrees")
    .option(
      "--tolerance <metres>",
      "the largest error of that (default: 0.001), or of a grid from a triangulation (0.005)",
      parseNumberOption,
    )
    .option(
      "--set <key=value>",
      "edit the header: description, version, name, source, target, accuracy… (repeatable)",
      collect,
    )
    .option("--invert", "write the grid that goes the other way")
    .addOption(fillOption())
    .option("--ausgeoid", "write a geoid as NTv2, in the layout of AUSGeoid")
    .option("--copyright <text>", "the copyright and licence to record")
    .option("-f, --force", "replace an existing file")
    .option("--json", "report as JSON");
  addGridOptions(command)
    .addHelpText(
      "after",
      examples(
        "convert BETA2007.gsb BETA2007.tif",
        "convert *.gsb --out-dir tif --to geotiff",
        "convert x2c.grd rd-correction.tif --with y2c.grd",
        "convert fi_nls_ykj_etrs35fin.json kkj.gsb",
        "convert geoid.xyz geoid.gtx --kind vertical --bbox 3,50,8,54",
      ),
    )
    .action(convert);
}
