import type { Bounds } from "@datumgrid/crs";
import type { GridGeometry, Values } from "./model.js";

/** Positions closer than this share of a step are the same node. */
export const NODE_TOLERANCE = 1e-6;

/** The positions of the outermost nodes. */
export function boundsOf({ west, south, dx, dy, cols, rows }: GridGeometry): Bounds {
  return { west, south, east: west + (cols - 1) * dx, north: south + (rows - 1) * dy };
}

/** The smallest box around several grids. */
export function unionOf(geometries: readonly GridGeometry[]): Bounds {
  return geometries.map(boundsOf).reduce((a, b) => ({
    west: Math.min(a.west, b.west),
    south: Math.min(a.south, b.south),
    east: Math.max(a.east, b.east),
    north: Math.max(a.north, b.north),
  }));
}

/** A box with `x` more to its west and east, and `y` more to its south and north. */
export function padded({ west, south, east, north }: Bounds, x: number, y: number): Bounds {
  return { west: west - x, south: south - y, east: east + x, north: north + y };
}

/** Moves grids and all their children east, as by a whole turn of longitude. */
export function moveTree<G extends GridGeometry & { children: G[] }>(roots: readonly G[], east: number): G[] {
  return roots.map((grid) => ({ ...grid, west: tidy(grid.west + east), children: moveTree(grid.children, east) }));
}

export function geometryOf({ west, south, dx, dy, cols, rows }: GridGeometry): GridGeometry {
  return { west, south, dx, dy, cols, rows };
}

/** Whether `inner` lies within `outer`, edges included. */
export function contains(outer: GridGeometry, inner: GridGeometry): boolean {
  const a = boundsOf(outer);
  const b = boundsOf(inner);
  const spare = NODE_TOLERANCE * (inner.dx + inner.dy);
  return (
    b.west >= a.west - spare && b.east <= a.east + spare && b.south >= a.south - spare && b.north <= a.north + spare
  );
}

export function sameGeometry(a: GridGeometry, b: GridGeometry): boolean {
  return a.cols === b.cols && a.rows === b.rows && contains(a, b) && contains(b, a);
}

/** Makes a test of whether a geometry is one of these. The test takes the same time however many there are. */
export function createGeometryLookup(geometries: readonly GridGeometry[]): (geometry: GridGeometry) => boolean {
  // By the step that its first node falls in. The odd offset keeps round positions, and their noise, off the boundaries.
  const key = ({ west, south, dx, dy, cols, rows }: GridGeometry) =>
    [cols, rows, Math.floor(west / dx + Math.SQRT1_2), Math.floor(south / dy + Math.SQRT1_2)].join();
  const known = new Map<string, GridGeometry[]>();
  for (const geometry of geometries)
    if (!known.get(key(geometry))?.push(geometry)) known.set(key(geometry), [geometry]);
  return (geometry) => known.get(key(geometry))?.some((each) => sameGeometry(each, geometry)) ?? false;
}

/** Whether any cell has all four of its corners. `has` is asked about a node's index. */
export function hasWholeCell({ cols, rows }: GridGeometry, has: (index: number) => boolean): boolean {
  for (let i = 0; i < cols * (rows - 1); i++) {
    if ((i + 1) % cols !== 0 && has(i) && has(i + 1) && has(i + cols) && has(i + cols + 1)) return true;
  }
  return false;
}

/** The number of columns after which a geographic grid repeats, or 0 if it does not circle the globe. */
export function wrapPeriod({ dx, cols }: GridGeometry): number {
  const period = Math.round(360 / dx);
  return cols >= period && Math.abs(period * dx - 360) < 0.01 * dx ? period : 0;
}

/** A rectangle of nodes, counted from the south-west. */
export interface Window {
  col: number;
  row: number;
  cols: number;
  rows: number;
  /** Arrays that the caller no longer needs, for reuse. Allocating memory costs more than filling it. */
  spare?: Values[];
}

/** An array for a window's values. It may be a reused one, so its content is undefined. */
export function valuesFor({ cols, rows, spare }: Window, Floats: typeof Float32Array | typeof Float64Array): Values {
  const old = spare?.pop();
  return old instanceof Floats && old.length === cols * rows ? old : new Floats(cols * rows);
}

export function wholeWindow({ cols, rows }: GridGeometry): Window {
  return { col: 0, row: 0, cols, rows };
}

export function windowGeometry({ west, south, dx, dy }: GridGeometry, { col, row, cols, rows }: Window): GridGeometry {
  return { west: west + col * dx, south: south + row * dy, dx, dy, cols, rows };
}

/** A new array of the same precision as `model`. */
export function valuesLike(model: Values, length: number): Values {
  return model instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}

/** The values in a window of a band with `cols` columns; the same array if the window is all of it. */
export function windowValues(values: Values, cols: number, window: Window): Values {
  if (window.cols * window.rows === values.length) return values;
  const part = valuesLike(values, window.cols * window.rows);
  for (let row = 0; row < window.rows; row++) {
    const start = (window.row + row) * cols + window.col;
    part.set(values.subarray(start, start + window.cols), row * window.cols);
  }
  return part;
}

/** Removes the last-digit noise that sums of steps leave, for printing and for headers. */
export function tidy(value: number): number {
  const rounded = Number(value.toFixed(8));
  return (Math.abs(rounded - value) <= Math.max(1e-15 * Math.abs(value), 1e-13) ? rounded : value) + 0;
}

/** The position of the node at `index` in a band's values. */
export function nodePosition({ west, south, dx, dy, cols }: GridGeometry, index: number): [x: number, y: number] {
  return [tidy(west + (index % cols) * dx), tidy(south + Math.floor(index / cols) * dy)];
}

export function describePosition(position: readonly number[]): string {
  return position.map((value) => Number(value.toFixed(6))).join(", ");
}

export function describeBounds({ west, south, east, north }: Bounds): string {
  return [west, south, east, north].map((value) => Number(value.toFixed(6))).join(",");
}
