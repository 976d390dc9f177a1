import { readFileSync } from "node:fs";
import { isAbsolute, join, parse } from "node:path";
import { attempt, plotWithMarks, readGridFile } from "@datumgrid/datumgrid";
import { baseName, encodeText, type GridSet } from "@datumgrid/formats";
import { type FitOptions, type Fitted, fitWithDistortion, type GenerateOptions, isSite } from "@datumgrid/generators";
import { DatumgridError, quote } from "@datumgrid/messages";
import { type ControlTableOptions, readControlPoints } from "@datumgrid/points";
import type { Mark } from "@datumgrid/viewer";
import { type Command, Option } from "../commander.js";
import { GROUPS, setCommonOptions } from "../help.js";
import { fittedLines, fittedReport, residualsCsv } from "../reports/fitted.js";
import { printWarning } from "../terminal/print.js";
import { crsText } from "./crs-option.js";
import { addGenerateOptions, type GenerateFlags, runGenerator, splitOutput } from "./generate/run.js";
import { addSideOptions, type SideFlags, sideOptionsOf } from "./generate/sides.js";
import { readOptionsOf } from "./input-options.js";
import { collect, examples, parseBounds, parseNumberOption, splitList } from "./options.js";
import { addTableOptions } from "./point-options.js";

interface Flags
  extends GenerateFlags,
    SideFlags,
    Pick<ControlTableOptions, "columns" | "layout" | "order" | "angles" | "sheet">,
    Pick<FitOptions, "kind" | "sourceProj" | "targetProj" | "noise" | "reject"> {
  output: string;
  parameters?: "3" | "7";
  geoid?: string;
  residuals?: string;
  plot?: string;
  exclude?: string[];
}

type Result = Fitted & { distortion(): GridSet };

function plotResiduals({ distortion, residuals }: Result): Promise<Uint8Array> {
  const marks = residuals.map(
    ({ id, lon, lat, east = 0, residual, north = residual, status }): Mark => ({
      at: [lon, lat],
      vector: [east, north],
      name: id,
      standsOut: status !== "used",
    }),
  );
  return plotWithMarks(distortion(), { title: "Residuals over the fitted distortion" }, marks);
}

async function fit(path: string, flags: Flags): Promise<void> {
  const { sourceProj, targetProj, bbox, columns, layout, order, angles, sheet, exclude = [] } = flags;
  const kind = flags.kind ?? (flags.geoid || baseName(flags.output).endsWith(".gtx") ? "vertical" : "horizontal");
  const sides = sideOptionsOf(flags);
  const site = isSite({ ...sides, kind, sourceProj });
  const pointsName = path === "-" ? "standard input" : path;
  const all = await readControlPoints(
    attempt(pointsName, "read", () => readFileSync(path === "-" ? 0 : path)),
    {
      name: pointsName,
      kind,
      columns,
      layout,
      order,
      angles,
      sheet,
      sourceCrs: sides.sourceCrs ?? sourceProj,
      targetCrs: sides.targetCrs ?? targetProj,
      site,
      onWarning: printWarning,
    },
  );
  const unknown = exclude.find((id) => !all.some((point) => point.id === id));
  if (unknown !== undefined)
    throw new DatumgridError("invalid-option", `${pointsName}: there is no point ${quote(unknown)}; correct --exclude`);

  const { outDir, name } = splitOutput(flags.outDir, flags.output);
  const geoid = flags.geoid === undefined ? undefined : await readGridFile(flags.geoid, readOptionsOf({}));
  const own = {
    name,
    pointsName,
    kind,
    sourceProj,
    targetProj,
    bbox,
    geoid,
    parameters: flags.parameters && (flags.parameters === "3" ? 3 : 7),
    noise: flags.noise,
    reject: flags.reject,
    ...sides,
  } as const;
  const points = all.filter(({ id }) => !exclude.includes(id));
  const inputs = [path, flags.geoid ?? "-"].filter((input) => input !== "-");
  const beside = (output: string) => (flags.outDir && !isAbsolute(output) ? join(flags.outDir, output) : output);
  const outputs: [string, (result: Result) => Uint8Array | Promise<Uint8Array>][] = [];
  const prj = site ? join(outDir, `${parse(name).name}.prj`) : undefined;
  if (prj) outputs.push([prj, (result) => encodeText(`${result.prj}\n`)]);
  if (flags.residuals) outputs.push([beside(flags.residuals), ({ residuals }) => encodeText(residualsCsv(residuals))]);
  if (flags.plot) outputs.push([beside(flags.plot), plotResiduals]);
  const generate = async (options: GenerateOptions) => {
    const { fitted, distortion } = await fitWithDistortion(points, { ...options, ...own });
    return { ...fitted, distortion };
  };
  await runGenerator({ ...flags, outDir }, generate, {
    inputs,
    outputs,
    json: (result) => ({ ...fittedReport(result), ...(prj && { prj }) }),
    lines: (result) => fittedLines(result, prj),
  });
}

export function fitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a grid to your own control points, and measure its accuracy")
    .argument(
      "<points>",
      "the control points: a table with the columns id, source_lon, source_lat, source_h, target_lon, target_lat, target_h; the heights are optional",
    )
    .requiredOption("-o, --output <grid>", "the grid to write: .gsb, .gtx or .tif")
    .optionsGroup(GROUPS.fitting)
    .addOption(
      new Option(
        "--kind <kind>",
        "what to fit: horizontal shifts or height differences (default: vertical for a .gtx output or with --geoid, otherwise horizontal)",
      ).choices(["horizontal", "vertical"]),
    )
    .addOption(
      new Option(
        "--parameters <count>",
        "the number of Helmert parameters to fit (default: 7, or 3 for local site coordinates)",
      ).choices(["3", "7"]),
    )
    .option("--geoid <grid>", "fit the height differences as a correction to this geoid")
    .option(
      "--noise <metres>",
      "the standard deviation of a coordinate; with 0, the fit passes through every point (default: estimated from the points)",
      parseNumberOption,
    )
    .option("--reject", "exclude the points that appear to be blunders")
    .option("--residuals <file>", "write each point's residual and leave-one-out error to this CSV file")
    .option("--plot <file>", "draw the residuals over the fitted distortion in this PNG file")
    .option("--exclude <id>", "exclude the point with this id (repeatable)", collect)
    .optionsGroup(GROUPS.datums)
    .option("--source-proj <crs>", "the CRS of the source coordinates, if they are projected", crsText)
    .option("--target-proj <crs>", "the CRS of the target coordinates, if they are projected", crsText)
    .optionsGroup(GROUPS.points)
    .option(
      "--columns <x,y[,h],x,y[,h]>",
      "the columns of x, y and optionally height, first for the source and then for the target, by column name or by number (the first column is 1)",
      splitList,
    )
    .optionsGroup(GROUPS.outputGrid)
    .option(
      "--bbox <w,s,e,n>",
      "the area to cover: west,south,east,north in degrees (default: the area of the points, with a margin)",
      parseBounds,
    );
  setCommonOptions(command, [
    "--output",
    "--source-crs",
    "--target-crs",
    "--layout",
    "--geoid",
    "--reject",
    "--residuals",
    "--plot",
    "--force",
  ]);
  addGenerateOptions(addSideOptions(addTableOptions(command, "PNEZNEZ")))
    .addHelpText(
      "after",
      examples(
        "fit points.csv -o local.gsb --source-ellipsoid intl --target-ellipsoid GRS80",
        "fit gk.csv -o city.tif --source-crs EPSG:31467 --target-crs EPSG:25832 --reject --plot city.png",
        "fit site.csv -o site.gsb --source-crs LOCAL:Site --target-crs EPSG:25832",
        "fit levelling.csv -o local.gtx --geoid egm96_15.gtx",
      ),
    )
    .action(fit);
}
