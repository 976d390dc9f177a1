// `transform` does not read GIS and CAD layers. It refuses a layer, and prints the GDAL or PDAL command that does the work.

import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { extname } from "node:path";
import { attempt, checkOutput } from "@datumgrid/datumgrid";
import { layerFormatOf } from "@datumgrid/formats";
import { type FileOptions, NOT_FOR_GDAL, ogr2ogrLine, plannedSteps } from "@datumgrid/inspect";
import { DatumgridError } from "@datumgrid/messages";
import { UsageError } from "../exit.js";
import { LAYER_EXTENSION } from "../points/output-name.js";
import { pdalLine } from "../points/pdal.js";
import { printWarning } from "../terminal/print.js";
import { convertLine } from "./convert-line.js";
import { crsText } from "./crs-option.js";
import { readOptionsOf } from "./input-options.js";
import { usesEpsg } from "./operation-options.js";
import { type PipelineFlags, pathOfGrid, withPipeline } from "./pipeline-options.js";
import type { PointCommandFlags } from "./point-options.js";
import { shellOf } from "./shell-option.js";

type Flags = PipelineFlags & PointCommandFlags & { system?: string };

function formatOfLayer(path: string) {
  // A pipe can be read only once.
  if (!existsSync(path) || !statSync(path).isFile()) return undefined;
  const fd = attempt(path, "read", () => openSync(path, "r"));
  try {
    const start = new Uint8Array(4096);
    return layerFormatOf(
      start.subarray(
        0,
        attempt(path, "read", () => readSync(fd, start)),
      ),
    );
  } finally {
    closeSync(fd);
  }
}

const stemOf = (path: string) => path.slice(0, path.length - extname(path).length);

/** A shapefile has its CRS in a file beside it. */
function crsBeside(path: string): string | undefined {
  const prj = [".prj", ".PRJ"].map((extension) => stemOf(path) + extension).find(existsSync);
  return prj && crsText(prj);
}

/** GDAL and PDAL replace a file without asking, so the output is checked here. */
function filesOf(path: string, { output, force }: Flags): FileOptions["files"] {
  if (output !== undefined && !LAYER_EXTENSION.test(output) && !/\.(?:geojson|la[sz])$/i.test(output))
    throw new UsageError(
      `${output}: the input is a GIS layer, so the output must be a layer too; give -o a name that ends in ${extname(path)}`,
    );
  const name = output ?? `${stemOf(path)}-transformed${extname(path)}`;
  checkOutput(name, { force, inputs: [path] });
  const asOperand = (each: string) => each.replace(/^-/, "./-");
  return [asOperand(path), asOperand(name)];
}

export async function refuseLayer(path: string, flags: Flags): Promise<void> {
  const format = formatOfLayer(path);
  if (!format) return;
  const refusal = (remedy: string) =>
    new DatumgridError("unknown-format", `${path}: this is ${format}, not a table of points; ${remedy}`);
  const [isCloud, shell] = [format === "a LAS point cloud", shellOf(flags)];
  const program = isCloud ? "PDAL" : "GDAL's ogr2ogr";
  if (flags.system)
    throw refusal(
      `make a grid of that procedure with "datumgrid compose", and give that grid with --grid to get the command for ${program}`,
    );
  if (flags.pipeline !== undefined) throw refusal(`give the pipeline to ${program}`);
  const inputCrs = flags.inputCrs ?? (format === "a shapefile" ? crsBeside(path) : undefined);
  const askForCrss = refusal(`give --input-crs, --output-crs and any grids to get the command for ${program}`);
  const hasOperations = flags.grid !== undefined || flags.orderedGrids.length > 0 || usesEpsg(flags);
  if (!hasOperations && !(inputCrs && flags.outputCrs)) throw askForCrss;
  // The features are not read, and the best operation for the whole CRS may be metres off where they are.
  if (flags.auto && !flags.bbox)
    throw refusal(
      `add --bbox with the area of the layer in degrees, so that --auto can choose the operation for ${program}`,
    );
  const files = filesOf(path, flags);

  throw await withPipeline({ ...flags, inputCrs }, async ({ plan, request }) => {
    const { forGdal, conversions, notes } = await plannedSteps(plan, request, pathOfGrid, readOptionsOf(flags));
    if (!forGdal)
      return inputCrs && flags.outputCrs ? refusal(`${NOT_FOR_GDAL}; give the CRSs by their EPSG codes`) : askForCrss;
    for (const message of new Set(notes)) printWarning({ message });
    const options = { shell, files };
    const line = isCloud ? pdalLine(forGdal, plan.targetAxes === "geographic", options) : ogr2ogrLine(forGdal, options);
    const assumed = inputCrs ? "" : "if the layer is not in the grid's own CRS, add --input-crs, and otherwise ";
    const first = conversions.map((conversion) => `run ${convertLine(conversion, flags)}, and then `).join("");
    return refusal(`${assumed}${first}run: ${line}`);
  });
}
