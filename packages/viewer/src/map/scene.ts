import type { Bounds } from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { type Coastline, loadCoast } from "./coast.js";
import { type ColourScale, createColourScale } from "./colours.js";
import type { Dot } from "./dots.js";
import { extentOf } from "./extent.js";
import { createLayer, type Layer, type LayerOptions } from "./layer.js";
import { surveyLayer } from "./range.js";

export interface SceneOptions extends LayerOptions {
  /** The values at the ends of the colour scale, in the unit shown. */
  range?: [low: number, high: number];
  /** The system of a projected grid that names none, for its coastline: an EPSG code, a PROJ string or WKT. */
  sourceProj?: string;
}

/** All about a map that stays the same while it is panned and zoomed. */
export interface Scene {
  set: GridSet;
  extent: Bounds;
  layer: Layer;
  scale: ColourScale;
  coast: Coastline[];
  dots?: readonly Dot[];
}

export async function createScene(set: GridSet, options: SceneOptions): Promise<Scene> {
  const { range } = options;
  if (range && !(range[0] < range[1])) {
    throw new DatumgridError("invalid-option", `${range} is not a range; give ${option("range")} as low,high`);
  }
  const extent = extentOf(set);
  const layer = await createLayer(set, options);
  const scale = createColourScale(surveyLayer(set, layer, extent), layer, range);
  return { set, extent, layer, scale, coast: await loadCoast(set, extent, options.sourceProj) };
}
