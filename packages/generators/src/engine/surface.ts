import { type Axes, type Bounds, metresPerDegree } from "@datumgrid/crs";
import { type BandHeader, type Grid, type GridGeometry, nodePosition } from "@datumgrid/formats";

/** Puts one value for each band in `out`, at a longitude and latitude. NaN where there is none. */
export type Evaluate = (x: number, y: number, out: Float64Array) => void;

/** Some cells of one grid, each by the index of its south-west node. */
export interface Cells {
  geometry: GridGeometry;
  axes: Axes;
  nodes: readonly number[];
  /** Takes x, y and z of that grid to a position on the surface, if they are not the same. */
  toPosition?(point: Float64Array): void;
}

/** The exact quantity that a grid is to approximate. */
export interface Surface {
  /** `SHIFT_BANDS`, one band in metres, or both. */
  bands: readonly BandHeader[];
  evaluate: Evaluate;
  /** For a model of observations: one sigma of each band's error, in metres. */
  sigma?(x: number, y: number): number;
  /** Where this number changes, the surface jumps. No grid can follow it across such a contour. */
  side?(x: number, y: number): number;
  /** The spacing, in metres, at which probes are sure to notice its smallest features. */
  detail?: number;
  /**
   * Present if the surface is made from other grids, so that it bends at their cell edges and may end anywhere.
   * Contains x, y of the points where those edges meet.
   */
  landmarks?: Float64Array;
  /** Used if there is no `side`: where an error exceeds this, in metres, the surface is searched for a jump. */
  jump?: number;
  outline?: Outline;
}

/** Where a surface that is made of other grids ends. */
export interface Outline {
  /** Contains all of the surface that is wanted. */
  box: Bounds;
  /** As the surface's own, but it also answers in the cells of the grids that have no-data at a corner, as `transform` does. */
  evaluate: Evaluate;
  besideNoData: Cells[];
}

/** Steps of Roberts's sequence, which fills a square evenly. */
const SPREAD = [0.7548776662466927, 0.5698402909980532];

/** One coordinate, from 0 to 1, of a point in that sequence. */
export const spreadPoint = (index: number, axis: 0 | 1) => (index * SPREAD[axis]) % 1;

export const SHIFT_BANDS: readonly BandHeader[] = [
  { role: "latitude_offset", unit: "arc-second" },
  { role: "longitude_offset", unit: "arc-second" },
];
export const GEOID_BANDS: readonly BandHeader[] = [{ role: "geoid_undulation", unit: "metre" }];

/** The shifts of a function that moves a longitude and latitude in place; `point[2]` starts as `height`. */
export function shiftsOf(move: (point: Float64Array) => boolean, height = 0): Evaluate {
  const point = new Float64Array(3);
  return (x, y, out) => {
    point[0] = x;
    point[1] = y;
    point[2] = height;
    const covered = move(point);
    const east = point[0] - x;
    out[0] = covered ? (point[1] - y) * 3600 : Number.NaN;
    out[1] = covered ? (east - 360 * Math.round(east / 360)) * 3600 : Number.NaN;
  };
}

/** Measures the distance, in metres, between two results near one latitude. */
export function distanceAt({ bands }: Surface, latitude: number): (a: Float64Array, b: Float64Array) => number {
  if (bands.length === 1) return (a, b) => Math.abs(a[0] - b[0]);
  const [east, north] = metresPerDegree(latitude).map((metres) => metres / 3600);
  const up = bands.length > 2;
  return (a, b) =>
    Math.sqrt(((a[0] - b[0]) * north) ** 2 + ((a[1] - b[1]) * east) ** 2 + (up ? (a[2] - b[2]) ** 2 : 0));
}

/** A surface's values at the nodes, in single precision as the files store them. */
export function sampleGrid(surface: Surface, geometry: GridGeometry, name: string, onRow?: () => void): Grid {
  const { west, south, dx, dy, cols, rows } = geometry;
  const bands = surface.bands.map((band) => ({ ...band, values: new Float32Array(cols * rows) }));
  const out = new Float64Array(bands.length);
  for (let row = 0, node = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++, node++) {
      surface.evaluate(west + col * dx, south + row * dy, out);
      for (let b = 0; b < bands.length; b++) bands[b].values[node] = out[b];
    }
    onRow?.();
  }
  return { name, west, south, dx, dy, cols, rows, bands, children: [] };
}

/** The geometry for bounds and steps that are all in arc-seconds. */
export function geometryInSeconds([west, south, east, north]: readonly number[], dx: number, dy = dx): GridGeometry {
  const [cols, rows] = [Math.round((east - west) / dx) + 1, Math.round((north - south) / dy) + 1];
  return { west: west / 3600, south: south / 3600, dx: dx / 3600, dy: dy / 3600, cols, rows };
}

/** The same area with each cell divided. */
export function divided({ west, south, dx, dy, cols, rows }: GridGeometry, across: number, up: number): GridGeometry {
  return { west, south, dx: dx / across, dy: dy / up, cols: (cols - 1) * across + 1, rows: (rows - 1) * up + 1 };
}

/** A grid and its children, with a band of accuracy for each of their own. */
export function withAccuracy(grid: Grid, sigma: (x: number, y: number) => number): Grid {
  const values = Float32Array.from(grid.bands[0].values, (value, node) =>
    Number.isNaN(value) ? value : sigma(...nodePosition(grid, node)),
  );
  return {
    ...grid,
    bands: [...grid.bands, ...grid.bands.map(({ role }) => ({ role: `${role}_accuracy`, unit: "metre", values }))],
    children: grid.children.map((child) => withAccuracy(child, sigma)),
  };
}
