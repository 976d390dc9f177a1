// Converts a grid for the page.

import type { Bounds } from "@datumgrid/crs";
import {
  croppedToBbox,
  encodeFiles,
  type FormatName,
  formatByName,
  isTriangulation,
  joinPieces,
  loadGridSet,
  NESTING_FORMATS,
} from "@datumgrid/formats";
import { forFormat, gridInDegrees } from "@datumgrid/generators";
import type { Listeners } from "@datumgrid/messages";
import { zipSync } from "fflate";
import type { OpenedGrid } from "./opened.js";
import type { Download } from "./protocol.js";

export interface Conversion {
  format: FormatName;
  bbox?: Bounds;
  reproject: boolean;
}

/** A format in several files comes as one zip. */
export async function convert(
  { name, file, model }: OpenedGrid,
  { format, bbox, reproject }: Conversion,
  listeners: Listeners,
): Promise<Download> {
  const single = !NESTING_FORMATS.includes(format) || model.kind === "vertical";
  const set =
    isTriangulation(model) || (reproject && model.axes === "projected")
      ? forFormat((await gridInDegrees(model, { ...listeners, name, bbox, single })).set, format)
      : bbox && file && !isTriangulation(file)
        ? await loadGridSet(croppedToBbox(file, bbox))
        : model;
  const stem = name.replace(/\.[^.]*$/, "");
  const files = await encodeFiles(set, { ...listeners, name: stem + formatByName(format).extensions[0], format });
  const made = await Promise.all(files.map(async ([own, pieces]) => [own, await joinPieces(pieces)] as const));
  if (made.length === 1) return { name: made[0][0], blob: new Blob([made[0][1]]) };
  return { name: `${stem}.zip`, blob: new Blob([zipSync(Object.fromEntries(made)).slice()]) };
}
