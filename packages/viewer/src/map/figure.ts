// A map on a page of its own, with its title and notes.

import { type Bounds, describeCrs } from "@datumgrid/crs";
import { allGrids, describeBounds, type GridSet, withCrsNames } from "@datumgrid/formats";
import { counted, DatumgridError, option } from "@datumgrid/messages";
import { squeezeOf } from "./extent.js";
import { BOTTOM_MARGIN, type Frame, LEFT_MARGIN, LEGEND_WIDTH } from "./frame.js";
import { describeRange } from "./legend.js";
import { drawMap, svgDocument } from "./map.js";
import { boundsAroundMarks, type Mark } from "./marks.js";
import { createScene, type Scene, type SceneOptions } from "./scene.js";
import { FAINT_INK, label } from "./svg.js";

export interface FigureOptions extends SceneOptions {
  title?: string;
  /** The area to show, in the grid's degrees or metres. The default is all of the grid. */
  bbox?: Bounds;
}

/** The page is laid out at this width, and then scaled. */
export const PAGE_WIDTH = 900;
const [TALLEST, SMALLEST] = [760, 160];

function notesOf({ set, layer, scale }: Scene): string[] {
  const [source, target] = [set.sourceCrs, set.targetCrs].map((crs) =>
    crs?.epsg || crs?.name ? describeCrs(crs) : undefined,
  );
  const grids = allGrids(set.grids).length;
  const range = scale.min === undefined ? "No data" : `Values ${describeRange(scale.min, scale.max, layer.unit)}`;
  const facts = [
    range,
    ...(layer.removed ? [layer.removed] : []),
    ...(set.grids[0].bands.some((band) => band.constantOffset) ? ["without the constant offset"] : []),
    ...(grids > 1 ? [`${counted(grids, "grid")}, outlined`] : []),
  ];
  return [...(source && target ? [`${source} to ${target}`] : source ? [source] : []), facts.join("; ")];
}

/** A text in a size at which it fits the page, cut short if that would be too small to read. */
function fitted(text: string, size: number, room: number): [text: string, size: number] {
  const LETTER = 0.56;
  const smaller = Math.max(Math.min(size, room / (LETTER * text.length)), 0.7 * size);
  const most = Math.round(room / (LETTER * smaller));
  return [text.length > most ? `${text.slice(0, most - 1)}…` : text, smaller];
}

function boundsToShow({ set, extent }: Scene, bbox: Bounds | undefined): Bounds {
  if (!bbox) return extent;
  const east = bbox.east < bbox.west && set.axes === "geographic" ? bbox.east + 360 : bbox.east;
  if (bbox.west < east && bbox.south < bbox.north) return { ...bbox, east };
  throw new DatumgridError(
    "invalid-option",
    `${describeBounds(bbox)} is not an area; give ${option("bbox")} as west,south,east,north`,
  );
}

const WIDENINGS = 4;

function frameOf(set: GridSet, bounds: Bounds, top: number): Frame {
  const room = PAGE_WIDTH - LEFT_MARGIN - LEGEND_WIDTH;
  const shape = (bounds.north - bounds.south) / ((bounds.east - bounds.west) * squeezeOf(set, bounds));
  const width = Math.round(Math.max(Math.min(room, TALLEST / shape), SMALLEST));
  const height = Math.round(Math.min(Math.max(width * shape, SMALLEST), TALLEST));
  return { left: LEFT_MARGIN + Math.floor((room - width) / 2), top, width, height, bounds };
}

/** The page as SVG. `density` is the dots to a pixel at which it will be shown. */
export async function drawFigure(
  set: GridSet,
  options: FigureOptions,
  density: number,
  marks?: readonly Mark[],
): Promise<string> {
  const scene = await createScene(await withCrsNames(set), options);
  const notes = notesOf(scene);
  const frameFor = (bounds: Bounds) => frameOf(set, bounds, 52 + 18 * notes.length);
  let frame = frameFor(boundsToShow(scene, options.bbox));
  // A wider area has a smaller scale, in which the lines of the marks reach further again.
  for (let round = 0; marks && round < WIDENINGS; round++) frame = frameFor(boundsAroundMarks(marks, frame));
  const { left, width, height } = frame;

  const middle = left + width / 2;
  const line = (given: string, y: number, most: number, style: Record<string, string | number>) => {
    const [text, size] = fitted(given, most, 2 * Math.min(middle, PAGE_WIDTH - middle) - 30);
    return label(text, middle, y, { "text-anchor": "middle", "font-size": size, ...style });
  };
  return svgDocument(
    PAGE_WIDTH,
    frame.top + height + BOTTOM_MARGIN + 4,
    line(options.title ?? scene.layer.label, 32, 19, { "font-weight": 600 }),
    ...notes.map((note, i) => line(note, 54 + 18 * i, 12.5, { fill: FAINT_INK })),
    drawMap(scene, frame, density, marks),
    label(scene.coast.length > 0 ? "Coasts and borders: Natural Earth" : "", left, frame.top + height + 40, {
      "font-size": 10,
      fill: FAINT_INK,
    }),
  );
}
