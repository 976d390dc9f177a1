import { readFileSync } from "node:fs";
import { attempt, readGridFile } from "@datumgrid/datumgrid";
import { baseName, type CoordinateOrder } from "@datumgrid/formats";
import { type FitOptions, fitGrid } from "@datumgrid/generators";
import { DatumgridError, quote } from "@datumgrid/messages";
import { readControlPoints } from "@datumgrid/points";
import { type Command, Option } from "../commander.js";
import { fittedLines, fittedReport } from "../reports/fitted.js";
import { systemText } from "./crs-option.js";
import { addGenerateOptions, type GenerateFlags, runGenerator, splitOutput } from "./generate/run.js";
import { addSideOptions, type SideFlags, sideOptionsOf } from "./generate/sides.js";
import { readOptionsOf } from "./input-options.js";
import { collect, examples, orderOption, parseBounds } from "./options.js";

interface Flags extends GenerateFlags, SideFlags, Pick<FitOptions, "kind" | "sourceProj" | "targetProj"> {
  output: string;
  parameters?: "3" | "7";
  geoid?: string;
  exclude?: string[];
  columns?: string[];
  order?: CoordinateOrder;
}

async function fit(path: string, flags: Flags): Promise<void> {
  const { sourceProj, targetProj, bbox, columns, order, exclude = [] } = flags;
  const kind = flags.kind ?? (flags.geoid || baseName(flags.output).endsWith(".gtx") ? "vertical" : "horizontal");
  const pointsName = path === "-" ? "standard input" : path;
  const all = await readControlPoints(
    attempt(pointsName, "read", () => readFileSync(path === "-" ? 0 : path)),
    { name: pointsName, kind, columns, order },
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
    parameters: flags.parameters === "3" ? 3 : 7,
    ...sideOptionsOf(flags),
  } as const;
  const points = all.filter(({ id }) => !exclude.includes(id));
  const inputs = [path, flags.geoid ?? "-"].filter((input) => input !== "-");
  await runGenerator({ ...flags, outDir }, (options) => fitGrid(points, { ...options, ...own }), {
    inputs,
    json: fittedReport,
    lines: fittedLines,
  });
}

export function fitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("make a verified grid from your own control points")
    .argument(
      "<points>",
      "a table of id,source_lon,source_lat,source_h,target_lon,target_lat,target_h; heights are optional",
    )
    .requiredOption("-o, --output <grid>", "the grid to write: .gsb, .gtx or .tif")
    .addOption(
      new Option("--kind <kind>", "fit shifts, or height differences (default: vertical for .gtx)").choices([
        "horizontal",
        "vertical",
      ]),
    )
    .option("--source-proj <crs>", "the system of the source coordinates, if they are projected", systemText)
    .option("--target-proj <crs>", "the same for the target", systemText)
    .addOption(new Option("--parameters <count>", "of the Helmert transformation (default: 7)").choices(["3", "7"]))
    .option("--geoid <grid>", "fit height differences on top of this geoid")
    .option("--exclude <id>", "leave this point out (repeatable)", collect)
    .option("--columns <list>", "the columns of x, y and perhaps h, for the source and then the target", (text) =>
      text.split(",").map((each) => each.trim()),
    )
    .addOption(orderOption("the order of the coordinates where no header names them (default: lon-lat)"))
    .option("--bbox <w,s,e,n>", "the area to cover, in degrees (default: the points', with a margin)", parseBounds);
  addGenerateOptions(addSideOptions(command))
    .addHelpText(
      "after",
      examples(
        "fit points.csv -o local.gsb --source-ellipsoid intl --target-ellipsoid GRS80",
        "fit levelling.csv -o local.gtx --geoid egm96_15.gtx",
      ),
    )
    .action(fit);
}
