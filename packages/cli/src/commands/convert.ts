import { existsSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { type Bounds, describeLength } from "@datumgrid/crs";
import { checkOutput, gridOutputs, pathOnDisk, withGridFile } from "@datumgrid/datumgrid";
import {
  baseName,
  crop,
  type FormatName,
  formatByExtension,
  formatByName,
  loadGrid,
  type OpenGridSet,
  withHeaderEdit,
} from "@datumgrid/formats";
import { createReporter, DatumgridError, type Warning } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { fileSize } from "../reports/text.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import type { DerivingFlags } from "./derive.js";
import { reportOnEach } from "./each-file.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import {
  collect,
  examples,
  fillOption,
  methodOption,
  outputFormat,
  parseBounds,
  parseNumberOption,
  sourceDate,
  toOption,
} from "./options.js";
import { saveTogether } from "./save.js";
import { parseSteps } from "./step-option.js";

interface Flags extends InputFlags, DerivingFlags {
  to?: FormatName;
  set?: string[];
  subgrid?: string[];
  band?: string[];
  ausgeoid?: boolean;
  copyright?: string;
  outDir?: string;
  force?: boolean;
  json?: boolean;
}

const DERIVING = ["step", "invert", "clip", "reproject", "tolerance"] as const;

/** Chooses the output once the input is open. */
type Namer = (open: OpenGridSet) => string;

/** `inputs` are all the files that the command reads, none of which may be replaced. */
async function convertOne(input: string, name: Namer, inputs: readonly string[], flags: Flags) {
  const date = sourceDate();
  const { force, fill, ausgeoid } = flags;
  // Warnings wait for success, so that a failure is one line.
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const options = { ...readOptionsOf(flags), subgrids: flags.subgrid, bands: flags.band, onWarning };
  const { output, from, named, accuracy, ...made } = await withGridFile(input, options, async (open) => {
    const output = name(open);
    const named = outputFormat(output, flags.to);
    const load = (bbox?: Bounds) => loadGrid(bbox ? { ...open, grids: crop(open, bbox, createReporter(input)) } : open);
    const derives = open.asides?.triangulation || DERIVING.some((key) => flags[key] !== undefined);
    const derived = derives
      ? await (await import("./derive.js")).deriveSet([input, open], load, named, flags, onWarning)
      : { set: await load(flags.bbox), accuracy: undefined };
    return { output, from: open.format, named, ...derived };
  });
  const set = (flags.set ?? []).reduce((edited, edit) => withHeaderEdit(edited, edit, named), made.set);
  if (flags.copyright !== undefined) set.metadata.copyright = flags.copyright;

  const onProgress = showProgress("Writing");
  const outputs = await gridOutputs(
    output,
    set,
    { format: named, fill, ausgeoid, force, date, onWarning, onProgress },
    inputs,
  );
  const [bytes] = await saveTogether(outputs);
  for (const warning of warnings) printWarning(warning);
  const companions = outputs.slice(1).map(([path]) => path);
  return {
    input,
    output,
    ...(companions.length > 0 && { companions }),
    from,
    to: named,
    kind: set.kind,
    bytes,
    ...(accuracy && { maxError: accuracy.maxError, rmsError: accuracy.rmsError, contour: accuracy.contour }),
    warnings,
  };
}

type Report = Awaited<ReturnType<typeof convertOne>>;

const linesOf = ({ input, from, output, companions = [], to, kind, bytes, maxError, contour }: Report) => [
  `${input} (${from}) -> ${output} (${to}, ${kind}, ${fileSize(bytes)})${companions.map((path) => ` and ${path}`).join("")}`,
  ...(maxError === undefined
    ? []
    : [
        `  largest error ${describeLength(maxError)}${contour ? `, and ${describeLength(contour.maxError)} where the input jumps` : ""}`,
      ]),
];

function convertEach(inputs: readonly string[], folder: string, flags: Flags): Promise<void> {
  if (!flags.to) throw new UsageError("--out-dir needs the format to write; give it with --to");
  const [extension] = formatByName(flags.to).extensions;
  const present = [...inputs.filter((input) => existsSync(pathOnDisk(input) ?? "")), ...(flags.with ?? [])];
  const sources = new Map<string, string>();
  /** The further files of the grids so far, which a shell's * lists too. */
  const parts = new Set<string>();
  const convertNext = async (input: string) => {
    if (parts.has(resolve(input))) return undefined;
    const name: Namer = ({ asides }) => {
      const [own, ...others] = (asides?.files ?? []).map(({ whereabouts }) => whereabouts);
      const output = join(folder, (parse(own?.fileName ?? "").name || "grid") + extension);
      // Some file systems take no notice of case.
      const earlier = sources.get(output.toLowerCase());
      if (earlier)
        throw new DatumgridError("io", `${input}: ${output} is already the name for ${earlier}; convert it on its own`);
      for (const other of others) parts.add(resolve(other?.name ?? ""));
      checkOutput(output, { force: flags.force, inputs: present });
      return output;
    };
    const report = await convertOne(input, name, present, flags);
    sources.set(report.output.toLowerCase(), input);
    return report;
  };
  return reportOnEach(inputs, flags, convertNext, linesOf);
}

async function convert(input: string, others: string[], flags: Flags): Promise<void> {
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
  else printLines(linesOf(report));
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
