// What to set so that each program takes a grid that has been registered.

import { type Shell, variableLine } from "@datumgrid/messages";
import type { CrsPair, Registration } from "./registration.js";

export interface RegistrationSettings {
  /** The command that names the database to PROJ. */
  proj: string;
  /** A command that lists the operations from which PROJ then chooses, the best first. */
  check: string;
  /** Of a shift: the lines for the section [Projections] of QGIS3.ini. */
  qgis?: string[];
  /** Of an NTv2 file: the method and the parameter of a custom transformation in ArcGIS. */
  arcgis?: string;
}

/** Qt reads its settings as Latin-1 or as UTF-8, so other letters than ASCII are written by their numbers. */
function iniString(text: string): string {
  // Qt reads every hexadecimal digit that follows such a number as a part of it, so those are written by number too.
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(/[^ -~][\da-f]*/gi, (run) => run.replace(/./gs, (letter) => `\\x${letter.charCodeAt(0).toString(16)}`));
  return `"${escaped}"`;
}

function qgisLines({ source, target, pipeline }: CrsPair): string[] {
  const key = `EPSG%3A${source}\\EPSG%3A${target}`;
  return [`${key}_coordinateOp=${iniString(pipeline)}`, `${key}_allowFallback=false`];
}

export function settingsFor(
  { entries, pairs, path }: Registration,
  { database, isNtv2, shell }: { database: string; isNtv2: boolean; shell: Shell },
): RegistrationSettings {
  const { source, target } = pairs.at(-1) ?? entries[0];
  const dataset = `Dataset_custom/${path.replace(/^.*[/\\]|\.[^./\\]*$/g, "")}`.replaceAll('"', '""');
  return {
    proj: variableLine("PROJ_AUX_DB", database, shell),
    check: `projinfo -s EPSG:${source} -t EPSG:${target} --spatial-test intersects --summary`,
    qgis: pairs.length > 0 ? pairs.flatMap(qgisLines) : undefined,
    arcgis: isNtv2 ? `METHOD["NTv2"],PARAMETER["${dataset}",0.0]` : undefined,
  };
}
