// The part of `convert` that changes the values. It is loaded only when needed.

import type { Bounds } from "@datumgrid/crs";
import {
  baseName,
  croppedToBbox,
  type FillMode,
  type FormatName,
  type GridSet,
  type InterpolationMethod,
  isTriangulation,
  loadGridSet,
  loadModel,
  NESTING_FORMATS,
  type OpenModel,
} from "@datumgrid/formats";
import {
  type Accuracy,
  boundsOfPolygons,
  boxToClip,
  clipToPolygons,
  forFormat,
  gridInDegrees,
  invertGrid,
  polygonsFor,
  provenanceOf,
  type RegionError,
  resampleGrid,
} from "@datumgrid/generators";
import type { Warning } from "@datumgrid/messages";
import { UsageError } from "../exit.js";
import { showProgress } from "../terminal/progress.js";
import { readGeoJson } from "./geojson-file.js";
import { resolveSteps, type TypedStep } from "./step-option.js";

export interface DerivingFlags {
  bbox?: Bounds;
  clip?: string;
  reproject?: boolean;
  tolerance?: number;
  step?: TypedStep[];
  invert?: boolean;
  method?: InterpolationMethod;
  fill?: FillMode;
}

/** `accuracy` is the error of a grid that was resampled to degrees, and `margin` is the error outside the polygons of a clip. */
export async function deriveSet(
  name: string,
  open: OpenModel,
  format: FormatName,
  flags: DerivingFlags,
  onWarning: (warning: Warning) => void,
): Promise<{ set: GridSet; accuracy?: Accuracy; margin?: RegionError }> {
  const isSampled = isTriangulation(open) || (flags.reproject && open.axes === "projected");
  if (flags.tolerance !== undefined && !isSampled)
    throw new UsageError(
      "--tolerance goes with --reproject of a projected grid, or with a triangulation; remove --tolerance",
    );
  const axes = isSampled ? "geographic" : open.axes;
  const step = flags.step && resolveSteps(flags.step, axes);
  const place = { ...open, axes, grids: isSampled ? [] : open.grids };
  const polygons =
    flags.clip === undefined
      ? undefined
      : await polygonsFor(readGeoJson(flags.clip, "clip"), place, [flags.clip, name]);
  const bbox =
    flags.bbox ?? (polygons && (isSampled ? boundsOfPolygons(polygons) : boxToClip(open, polygons, flags.clip ?? "")));
  const listening = (task: string) => ({ name, onWarning, onProgress: showProgress(task) });

  let set: GridSet;
  let accuracy: Accuracy | undefined;
  let margin: RegionError | undefined;
  if (isSampled) {
    const single = !NESTING_FORMATS.includes(format) || open.kind === "vertical";
    const model = await loadModel(open);
    ({ set, accuracy } = await gridInDegrees(model, {
      tolerance: flags.tolerance,
      method: flags.method,
      step,
      bbox,
      single,
      ...listening("Sampling"),
    }));
  } else {
    set = await loadGridSet(croppedToBbox(open, bbox));
    if (step) set = resampleGrid(set, { step, bbox, ...listening("Resampling") });
  }
  if (flags.invert) set = invertGrid(set, listening("Inverting"));
  if (polygons) {
    ({ set, margin } = clipToPolygons(set, polygons, flags.clip, { name, format, fill: flags.fill, onWarning }));
    const origin = set.metadata.made_from ?? provenanceOf([{ name, model: open }]).made_from;
    set.metadata = { ...set.metadata, made_from: `${origin}, clipped to ${baseName(flags.clip)}` };
  }
  return { set: isSampled || polygons ? forFormat(set, format) : set, accuracy, margin };
}
