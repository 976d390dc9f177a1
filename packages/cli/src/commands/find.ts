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
      "No published grid is known for this search. The transformation may not need a grid: --operations also lists the operations that use none.",
    ];
  return grids.flatMap(({ name, url, sourceCrs, targetCrs, accuracy, bounds }, i) => [
    ...(i > 0 ? [""] : []),
    name,
    `  ${describeCrs(sourceCrs)} to ${describeCrs(targetCrs)}${accuracy === null ? "" : `, accuracy ${accuracy} m`}`,
    `  within ${describeBounds(bounds)}`,
    `  ${url ?? "PROJ has no copy; ask its publisher"}`,
  ]);
}

function operationLines(operations: readonly FoundOperation[]): string[] {
  if (operations.length === 0)
    return [
      'EPSG has no operation for this search. "datumgrid transform --auto" may still find a chain of several operations.',
    ];
  return operations.flatMap(({ operation, name, accuracy, area, bounds, grid, url, unsupportedMethod }, i) => [
    ...(i > 0 ? [""] : []),
    `${operation}  ${name}${accuracy === null ? "" : `, accuracy ${accuracy} m`}`,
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
    .description("list the published grids for a place or between two CRSs; works offline")
    .option("--at <lon,lat>", "a position that the grids must cover: longitude,latitude in degrees", (text) =>
      parseNumbers(text, [2], "two numbers: longitude,latitude"),
    )
    .option("--source-crs <crs>", "the CRS to transform from: EPSG:CODE, a PROJ string, WKT or a .prj file", crsText)
    .option("--target-crs <crs>", "the CRS to transform to, in any form that --source-crs accepts", crsText)
    .option("--operations", "list EPSG operations instead of grids, including operations that need no grid")
    .option("--json", "print the report as JSON")
    .addHelpText("after", examples("find --source-crs EPSG:27700 --target-crs EPSG:4258", "find --at 5.1,52.2"))
    .action(find);
}
