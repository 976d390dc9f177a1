import {
  describeCrs,
  type FindOptions,
  type FoundGrid,
  type FoundOperation,
  findGrids,
  findOperations,
} from "@datumgrid/crs";
import { describeBounds } from "@datumgrid/formats";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { printJson, printLines } from "../terminal/print.js";
import { crsText } from "./crs-option.js";
import { examples, parseNumbers } from "./options.js";

interface Flags extends FindOptions {
  operations?: boolean;
  json?: boolean;
}

function foundLines(grids: readonly FoundGrid[]): string[] {
  if (grids.length === 0)
    return [
      "No published grid is known for that. There may be none, or the change may need none: --operations lists those without a grid.",
    ];
  return grids.flatMap(({ name, url, sourceCrs, targetCrs, accuracy, bounds }, i) => [
    ...(i > 0 ? [""] : []),
    name,
    `  ${describeCrs(sourceCrs)} to ${describeCrs(targetCrs)}${accuracy === null ? "" : `, to ${accuracy} m`}`,
    `  within ${describeBounds(bounds)}`,
    `  ${url ?? "PROJ has no copy; ask its publisher"}`,
  ]);
}

function operationLines(operations: readonly FoundOperation[]): string[] {
  if (operations.length === 0)
    return ["EPSG has no operation for that. --auto of transform may still find a chain of several."];
  return operations.flatMap(({ operation, name, accuracy, area, bounds, grid, url, unsupportedMethod }, i) => [
    ...(i > 0 ? [""] : []),
    `${operation}  ${name}${accuracy === null ? "" : `, to ${accuracy} m`}`,
    `  for ${area}, within ${describeBounds(bounds)}`,
    ...(grid ? [`  with the grid ${url ?? `${grid}, of which PROJ has no copy`}`] : []),
    ...(unsupportedMethod ? [`  Its method is not supported: ${unsupportedMethod}`] : []),
  ]);
}

async function find({ at, sourceCrs, targetCrs, operations, json }: Flags): Promise<void> {
  if (!at && !sourceCrs && !targetCrs)
    throw new UsageError("there is nothing to look for; give --at, or --source-crs and --target-crs");
  if (operations) {
    const found = await findOperations({ at, sourceCrs, targetCrs });
    return json ? printJson(found) : printLines(operationLines(found));
  }
  const grids = await findGrids({ at, sourceCrs, targetCrs });
  if (json) printJson(grids);
  else printLines(foundLines(grids));
}

export function findCommand(program: Command): void {
  program
    .command("find")
    .description("name the published grids for a place, or between two systems, without a network")
    .option("--at <lon,lat>", "a place that they cover, in degrees", (text) =>
      parseNumbers(text, [2], "two numbers: longitude,latitude"),
    )
    .option("--source-crs <crs>", "the system that you have: EPSG:CODE, a PROJ string, WKT or a .prj file", crsText)
    .option("--target-crs <crs>", "the system that you want", crsText)
    .option("--operations", "list EPSG's operations, with a grid or without")
    .option("--json", "report as JSON")
    .addHelpText("after", examples("find --source-crs EPSG:27700 --target-crs EPSG:4258", "find --at 5.1,52.2"))
    .action(find);
}
