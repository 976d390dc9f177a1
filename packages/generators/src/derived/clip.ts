// Clips a grid to polygons, keeping the nodes that are needed inside them.

import { type Bounds, DEGREES, describeLength, loadProjection, requirePointCrs, sameCoordinates } from "@datumgrid/crs";
import {
  type BandHeader,
  boundsOfPoints,
  cropSet,
  describeBounds,
  describePosition,
  FORMATS_WITHOUT_NO_DATA,
  type FormatName,
  fillNoData,
  type Grid,
  type GridGeometry,
  type GridSet,
  NODE_TOLERANCE,
  REACH,
  unionOf,
  type WriteOptions,
  wrapPeriod,
} from "@datumgrid/formats";
import { NOTABLE_ERROR } from "@datumgrid/inspect";
import { createReporter, DatumgridError, type Listeners } from "@datumgrid/messages";
import { requireCoordinates } from "@datumgrid/pipeline";
import { answersOf, compare } from "../engine/comparison.js";
import { cellsBesideNoData, cellsWithError, largestErrorIn, type RegionError } from "../engine/regions.js";
import { fillPolygon, type Ring, ringsOfGeoJson } from "../rings.js";

/** Each is its outer ring and its holes. */
export type Polygons = readonly (readonly Ring[])[];

/** The number of points along the longer side of the polygons' box. An edge that is straight in one CRS is curved in another. */
const DENSE = 1000;

export const boundsOfPolygons = (polygons: Polygons): Bounds =>
  boundsOfPoints(polygons.flat(2).flatMap((position) => position.slice(0, 2)));

function densified(ring: Ring, longest: number): Ring {
  return ring.flatMap(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    const parts = Math.ceil(Math.hypot(nextX - x, nextY - y) / longest) || 1;
    return Array.from({ length: parts }, (_, k) => [x + ((nextX - x) * k) / parts, y + ((nextY - y) * k) / parts]);
  });
}

/** The polygons of a GeoJSON object, in the coordinates of a set's nodes. `names` are those of the two files. */
export async function polygonsFor(
  geoJson: unknown,
  set: GridSet<BandHeader>,
  names: [polygons: string | undefined, grid: string],
): Promise<Polygons> {
  const report = createReporter(names[0]);
  let polygons: Polygons;
  try {
    polygons = ringsOfGeoJson(geoJson).filter(([outer]) => outer?.length > 2);
  } catch (error) {
    throw error instanceof DatumgridError ? report.error(error.code, error.message) : error;
  }
  if (polygons.length === 0)
    throw report.error("malformed", "the GeoJSON has no polygons; give GeoJSON with a Polygon or a MultiPolygon");
  const { west, south, east, north } = boundsOfPolygons(polygons);
  const named = /EPSG:.*?(\d+)$/.exec(
    String((geoJson as { crs?: { properties?: { name?: unknown } } }).crs?.properties?.name),
  )?.[1];
  const own = named ? (await requirePointCrs(`EPSG:${named}`, "clip")).coordinates : DEGREES;
  if (!named && Math.max(-west / 4, east / 4, -south, north) > 90) {
    if (set.axes === "projected") return polygons;
    throw report.error(
      "ambiguous",
      "the positions are not longitude and latitude, and the GeoJSON names no CRS; save the polygons in EPSG:4326",
    );
  }
  const takes = set.axes === "geographic" ? DEGREES : (await requireCoordinates({ set, name: names[1] })).takes;
  if (!sameCoordinates(own, takes)) {
    const [from, to] = await Promise.all([own, takes].map(loadProjection));
    const moved = ([x, y]: readonly number[]) => {
      const point = Float64Array.of(x, y, 0);
      if (from.unproject(point) && to.project(point)) return [point[0], point[1]];
      throw report.error(
        "incompatible",
        `${describePosition([x, y])} is outside the grid's projection; draw the polygon nearer to the grid`,
      );
    };
    polygons = polygons.map((rings) =>
      rings.map((ring) => densified(ring, Math.max(east - west, north - south) / DENSE).map(moved)),
    );
  }
  if (set.axes === "projected") return polygons;
  const box = set.grids.length > 0 ? unionOf(set.grids) : { west: -180, east: 180 };
  // GeoJSON cuts a polygon at the antimeridian, and the grid may run on past it.
  return polygons.map((rings) => {
    const { west: from, east: to } = boundsOfPolygons([rings]);
    const turn = 360 * Math.round((box.west + box.east - from - to) / 720);
    return rings.map((ring) => ring.map(([x, y]) => [x + turn, y]));
  });
}

/** Sets to 1 the cells that an edge passes through, each at the index of its south-west node. */
function traceRing(ring: Ring, { west, south, dx, dy, cols, rows }: GridGeometry, cells: Float32Array): void {
  const places = ring.map(([x, y]) => [(x - west) / dx, (y - south) / dy]);
  for (const [i, start] of places.entries()) {
    const [[x0, y0], [x1, y1]] = [start, places[(i + 1) % places.length]].sort((a, b) => a[1] - b[1]);
    for (let row = Math.max(Math.floor(y0 + NODE_TOLERANCE), 0); row < Math.min(y1 - NODE_TOLERANCE, rows - 1); row++) {
      const ends =
        y1 > y0
          ? [Math.max(y0, row), Math.min(y1, row + 1)].map((y) => x0 + ((y - y0) * (x1 - x0)) / (y1 - y0))
          : [x0, x1];
      const [from, to] = [
        Math.max(Math.floor(Math.min(...ends) + NODE_TOLERANCE), 0),
        Math.min(Math.ceil(Math.max(...ends) - NODE_TOLERANCE), cols - 1),
      ];
      if (to > from) cells.fill(1, row * cols + from, row * cols + to);
    }
  }
}

/** 1 for the cells that the polygons meet, each at the index of its south-west node. */
function cellsInPolygons(grid: GridGeometry, polygons: Polygons): Float32Array {
  const cells = new Float32Array(grid.cols * grid.rows);
  const middles = { ...grid, west: grid.west + grid.dx / 2, south: grid.south + grid.dy / 2 };
  for (const rings of polygons) {
    fillPolygon(rings, middles, cells);
    for (const ring of rings) traceRing(ring, grid, cells);
  }
  return cells;
}

/**
 * 1 for each cell of a sub-grid that lies where its parent still has values. Without these cells, the parent would be
 * used there.
 */
function cellsOverParent({ west, south, dx, dy, cols, rows }: GridGeometry, parent: Grid): Float32Array {
  const { values } = parent.bands[0];
  return Float32Array.from({ length: cols * rows }, (_, node) => {
    const col = Math.floor((west + ((node % cols) + 0.5) * dx - parent.west) / parent.dx);
    const row = Math.floor((south + (Math.floor(node / cols) + 0.5) * dy - parent.south) / parent.dy);
    const first = row * parent.cols + col;
    const sum = values[first] + values[first + 1] + values[first + parent.cols] + values[first + parent.cols + 1];
    return Number(!Number.isNaN(sum));
  });
}

function nodesAround(cells: Float32Array, { cols, rows }: GridGeometry, reach: number): Uint8Array {
  const needed = new Uint8Array(cols * rows);
  for (let row = 0; row < rows - 1; row++) {
    for (let col = 0; col < cols - 1; col++) {
      if (!cells[row * cols + col]) continue;
      for (let near = Math.max(row - reach, 0); near < Math.min(row + reach + 2, rows); near++)
        needed.fill(1, near * cols + Math.max(col - reach, 0), near * cols + Math.min(col + reach + 2, cols));
    }
  }
  return needed;
}

/** Leaves out the grids that no polygon needs. With `setsNoData`, every node that no polygon needs becomes no-data. */
function clippedGrids(set: GridSet, polygons: Polygons, setsNoData: boolean): Grid[] {
  function clip(grid: Grid, parent?: Grid): Grid[] {
    const cells = cellsInPolygons(grid, polygons);
    for (const [node, isOver] of parent ? cellsOverParent(grid, parent).entries() : []) cells[node] ||= isOver;
    const needed = nodesAround(cells, grid, REACH[set.method ?? "bilinear"]);
    if (!needed.includes(1)) return [];
    const bands = grid.bands.map((band) => ({
      ...band,
      values: band.values.map((value, node) => (needed[node] || !setsNoData ? value : Number.NaN)),
    }));
    const kept = { ...grid, bands };
    return [{ ...kept, children: grid.children.flatMap((child) => clip(child, kept)) }];
  }
  return set.grids.flatMap((root) => clip(root));
}

/** How far the answers outside the polygons are from the original's. */
function marginOf(clipped: GridSet, original: GridSet): RegionError | undefined {
  const { axes, kind, deformation, grids } = original;
  if (kind === "mask" || deformation) return undefined;
  const { anywhere } = compare(answersOf([clipped]), answersOf([original]));
  return largestErrorIn(
    [...cellsBesideNoData(clipped.grids, axes), ...cellsWithError(grids, axes, anywhere)],
    anywhere,
  );
}

export interface ClipOptions extends Pick<Listeners, "name" | "onWarning">, Pick<WriteOptions, "fill"> {
  /** The format that the result is meant for. If it has no no-data value, the box around the polygons keeps its values. */
  format?: FormatName;
}

/** `set` is already cropped to the box around the polygons, whose file is called `polygonsName`. */
export function clipToPolygons(
  set: GridSet,
  polygons: Polygons,
  polygonsName: string | undefined,
  options: ClipOptions,
): { set: GridSet; margin?: RegionError } {
  const { format, fill } = options;
  const report = createReporter(options.name, options);
  const hasNoData = !format || !FORMATS_WITHOUT_NO_DATA.includes(format);
  if (!hasNoData && !fill)
    report.warn("filled", "the format has no no-data value, so the box around the polygons keeps its values");
  const clipped = { ...set, grids: clippedGrids(set, polygons, hasNoData || fill !== undefined) };
  if (clipped.grids.length === 0) throw noPolygonMeets(set, polygonsName);

  const isFilled = !hasNoData && (fill === "nearest" || fill === "zero");
  const margin = marginOf(
    isFilled ? fillNoData(clipped, "", { ...createReporter(undefined), fill }, { split: true }) : clipped,
    set,
  );
  if (margin && margin.maxError > NOTABLE_ERROR && !["velocity", "generic"].includes(set.kind)) {
    const where = isFilled ? "where its nodes are filled" : `in a margin up to ${Math.ceil(margin.width)} m wide`;
    report.warn(
      "inexact",
      `outside the polygons the grid still gives values ${where}, and these differ from the original by up to ${describeLength(margin.maxError)}, at ${describePosition(margin.at)}; use the grid only inside the polygons`,
    );
  }
  return { set: clipped, margin };
}

/** Clips a grid to the polygons of a GeoJSON object, keeping the nodes that are needed inside them. */
export async function clipGrid(set: GridSet, geoJson: unknown, options: ClipOptions = {}): Promise<GridSet> {
  const polygons = await polygonsFor(geoJson, set, [undefined, options.name ?? "the grid"]);
  const cropped = await cropSet(set, boxToClip(set, polygons, undefined), createReporter(options.name));
  return clipToPolygons(cropped, polygons, undefined, options).set;
}

function noPolygonMeets({ grids }: GridSet<BandHeader>, name: string | undefined): DatumgridError {
  const cause = `no polygon meets the grid, which spans ${describeBounds(unionOf(grids))}`;
  return createReporter(name).error("incompatible", `${cause}; check that longitude comes first`);
}

/** The box to read of a grid. `name` is that of the polygons. */
export function boxToClip(set: GridSet<BandHeader>, polygons: Polygons, name: string | undefined): Bounds {
  const [box, own] = [boundsOfPolygons(polygons), unionOf(set.grids)];
  const isEastOrWest =
    (box.east < own.west || box.west > own.east) && !(set.axes === "geographic" && set.grids.some(wrapPeriod));
  if (isEastOrWest || box.north < own.south || box.south > own.north) throw noPolygonMeets(set, name);
  return box;
}
