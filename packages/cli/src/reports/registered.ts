// What to set so that each program takes a grid that has been registered.
import { parse } from "node:path";
import { type Registration, shellLine } from "@datumgrid/inspect";

export interface Settings {
  /** A line for a POSIX shell, and one that lists what PROJ then chooses from, the best first. */
  proj: string;
  check: string;
  /** Of a shift: the lines for the section [Projections] of QGIS3.ini. */
  qgis?: string[];
  /** Of an NTv2 file: the method and the parameter of a custom transformation. */
  arcgis?: string;
}

export function settingsFor(
  { entries: [{ source, target }], pipeline, path }: Registration,
  database: string,
  ntv2: boolean,
): Settings {
  const key = `EPSG%3A${source}\\EPSG%3A${target}`;
  const dataset = `Dataset_custom/${parse(path).name}`.replaceAll('"', '""');
  return {
    proj: `export PROJ_AUX_DB=${shellLine([database])}`,
    check: `projinfo -s EPSG:${source} -t EPSG:${target} --spatial-test intersects --summary`,
    qgis: pipeline
      ? [`${key}_coordinateOp="${pipeline.replace(/["\\]/g, "\\$&")}"`, `${key}_allowFallback=false`]
      : undefined,
    arcgis: ntv2 ? `METHOD["NTv2"],PARAMETER["${dataset}",0.0]` : undefined,
  };
}

export function settingLines({ proj, check, qgis, arcgis }: Settings): string[] {
  return [
    "For PROJ 8.1 and later, and so for cs2cs, ogr2ogr, gdalwarp and pyproj:",
    `  ${proj}`,
    "The grid is chosen only where its accuracy is the best. This lists its rivals:",
    `  ${check}`,
    "",
    "For QGIS, add the same variable under Settings > Options > System > Environment, and restart.",
    ...(qgis
      ? [
          "To make the grid its default for this pair, add to [Projections] in QGIS3.ini:",
          ...qgis.map((line) => `  ${line}`),
        ]
      : []),
    "",
    ...(arcgis
      ? [
          "For ArcGIS, copy the grid to pedata\\ntv2\\custom, and run Create Custom Geographic Transformation with:",
          `  ${arcgis}`,
        ]
      : ["ArcGIS does not read this database. It takes a shift as an NTv2 file: register one to see how."]),
  ];
}
