import { existsSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { describeLength } from "@datumgrid/crs";
import { checkOutput, pathOnDisk } from "@datumgrid/datumgrid";
import { baseName, formatByExtension, formatByName } from "@datumgrid/formats";
import { DatumgridError, fileSize, withoutQueries } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { GROUPS, setCommonOptions } from "../help.js";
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
  ...(margin ? [regionLine("the new edge, outside the polygons", margin, describerOf(kind))] : []),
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
  /** The companion files of the grids converted so far. A shell's * lists these files too. */
  const parts = new Set<string>();
  const convertNext = async (input: string) => {
    if (parts.has(resolve(input))) return undefined;
    const name: Namer = ({ files }) => {
      const [own, ...others] = files.map(({ location }) => location);
      const output = join(folder, (parse(own.fileName).name || "grid") + extension);
      // Some file systems ignore letter case.
      const earlier = sources.get(output.toLowerCase());
      if (earlier)
        throw new DatumgridError(
          "io",
          `${input}: ${output} is already the name for ${earlier}; convert this file separately`,
        );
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
  // A shell can expand *.gsb to two inputs, and adding --force would then destroy the second.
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
    .description("convert a grid file to another format; also crop, clip, resample, reproject or invert the grid")
    .argument("<in>", "the grid to read")
    .argument(
      "[out...]",
      "the file to write; its extension selects the format. With --out-dir, these are more grids to read",
    )
    .usage("[options] <in> <out>")
    .addOption(toOption())
    .option("--out-dir <dir>", "convert one or more grids into this folder, keeping their names; needs --to")
    .optionsGroup(GROUPS.part)
    .option(
      "--bbox <w,s,e,n>",
      "crop the grid to this area: west,south,east,north in the grid's degrees or metres",
      parseBounds,
    )
    .option(
      "--subgrid <name>",
      'keep only this sub-grid, by name or by its number in "datumgrid info", such as "#3" (repeatable)',
      collect,
    )
    .option("--band <role>", "keep only this band, such as latitude_offset (repeatable)", collect)
    .option("--clip <geojson>", "clip the grid to the polygons in this GeoJSON file")
    .optionsGroup(GROUPS.resampling)
    .option(
      "--step <dx[,dy]>",
      "resample to a single grid with this spacing, such as 0.05, 30s, 45s,30s or 500m",
      parseSteps,
    )
    .addOption(methodOption())
    .option("--reproject", "resample a projected grid to longitude and latitude; --bbox and --step are then in degrees")
    .option(
      "--tolerance <metres>",
      "the largest error to allow with --reproject (default: 0.001), or when converting a triangulation to a grid (default: 0.005)",
      parseNumberOption,
    )
    .option("--invert", "write the inverse grid, which transforms from the target CRS to the source CRS")
    .optionsGroup(GROUPS.outputGrid)
    .option(
      "--set <key=value>",
      "set a header field, such as description, version, name, source, target or accuracy (repeatable)",
      collect,
    )
    .addOption(fillOption())
    .option("--ausgeoid", "write a geoid as NTv2, in the layout of AUSGeoid")
    .option("--copyright <text>", "the copyright and licence text to record in the output file")
    .optionsGroup(GROUPS.other)
    .option("-f, --force", "replace an existing file")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--to", "--out-dir", "--bbox", "--step", "--invert", "--force"]);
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
