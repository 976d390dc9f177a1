// The name of the output must not promise a format that is not written.

import { horizontalCrs } from "@datumgrid/crs";
import { type Shell, shellLine } from "@datumgrid/messages";
import {
  columnsOfOutput,
  type OutputColumns,
  type PointFlags,
  type PointInput,
  type PointJob,
} from "@datumgrid/points";
import { UsageError } from "../exit.js";
import { printWarning } from "../terminal/print.js";

/** Formats that ogr2ogr knows by their extensions. */
export const LAYER_EXTENSION = /\.(?:gpkg|shp|fgb|gml|kml|kmz|gpx|dxf|dgn|tab|mif|sqlite|gdb|parquet)$/i;

/** The options with which GDAL's CSV driver finds the coordinates. */
function openOptions({ columns, headings, separator }: OutputColumns): string[] {
  const names = columns.map(
    (column, axis) => `${"XYZ"[axis]}_POSSIBLE_NAMES=${headings?.[column] ?? `field_${column + 1}`}`,
  );
  const settings = [
    `HEADERS=${headings ? "YES" : "NO"}`,
    ...(separator === " " ? ["MERGE_SEPARATOR=YES"] : []),
    ...names,
  ];
  return settings.flatMap((setting) => ["-oo", setting]);
}

function crsOptions({ crss, outputAxes }: PointJob): string[] {
  const crs = outputAxes && crss?.movesPositions ? crss.outputCrs : (crss?.outputCrs ?? crss?.inputCrs);
  const code = crs && horizontalCrs(crs).epsg;
  return code ? ["-a_srs", `EPSG:${code}`] : [];
}

export async function checkOutputName(
  output: string,
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  shell: Shell,
): Promise<void> {
  const written = input.isJson ? "GeoJSON" : "a text table";
  if ((input.isJson ? /\.(?:csv|txt|xlsx)$/i : /\.(?:(?:geo)?json|xlsx)$/i).test(output))
    printWarning({ message: `${output}: the file is written as ${written}, whatever its name; rename the file` });
  if (!LAYER_EXTENSION.test(output)) return;
  const intermediate = output.replace(LAYER_EXTENSION, input.isJson ? ".geojson" : ".csv");
  const table = input.isJson ? undefined : await columnsOfOutput(input, job, flags);
  const options = table ? [...openOptions(table), ...crsOptions(job)] : [];
  const unwanted = [
    table?.hasTitle && `the lines above the ${table.headings ? "header row" : "first point"}`,
    table?.isIndented && "the spaces at the start of each line",
  ].filter(Boolean);
  const tidy = unwanted.length > 0 ? `, remove ${unwanted.join(" and ")} from that file` : "";
  throw new UsageError(
    `${output}: points are written only as ${written}; give -o ${shellLine([intermediate], shell)}${tidy}, and then run: ${shellLine(["ogr2ogr", ...options, output, intermediate], shell)}`,
  );
}
