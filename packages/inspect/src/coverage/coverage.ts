import type { Bounds, Crs } from "@datumgrid/crs";
import {
  boundsOf,
  contains,
  extentOf,
  type Grid,
  type GridSet,
  type InterpolationMethod,
  isTriangulation,
  mainBands,
  NODE_TOLERANCE,
  nodeCrs,
  type Triangulation,
  walk,
  wrapPeriod,
} from "@datumgrid/formats";
import type { InterpolationOptions } from "@datumgrid/interp";
import { createReporter, type Listeners, option, quote, type Reporter } from "@datumgrid/messages";
import { outlineTriangles } from "../triangles/outline.js";
import { findZeroFill } from "../zero-fill.js";
import { outlineCells } from "./outline.js";

export interface CoverageOptions extends InterpolationOptions, Listeners {
  /** Treats areas that are filled with zeros as empty. */
  zeroEmpty?: boolean;
}

/** GeoJSON with one feature for each grid that has data, parents first. */
export interface Coverage {
  type: "FeatureCollection";
  /** Only for a projected grid, whose coordinates stay its own: the CRS, in the form that GDAL and QGIS read. */
  crs?: { type: "name"; properties: { name: string } };
  features: {
    type: "Feature";
    /** `cells` is the number of cells covered. */
    properties: { name: string; parent: string | null; cells: number };
    geometry: { type: "MultiPolygon"; coordinates: number[][][][] };
  }[];
}

/** 1 for each cell, by its south-west node, in which the method finds data at every node that it weighs. */
function cellsWithData(grid: Grid, method: InterpolationMethod, period: number, zeroEmpty: boolean): Uint8Array {
  const { cols, rows } = grid;
  const noData = zeroEmpty ? findZeroFill(grid).nodes : new Uint8Array(cols * rows);
  for (const { values } of mainBands(grid.bands)) {
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) noData[i] = 1;
  }
  const reach = method === "overhauser" || (method === "biquadratic" && Math.min(cols, rows) >= 3) ? 1 : 0;
  // Beyond the edge, Overhauser has no value, and the biquadratic window moves inward.
  const beyond = method === "overhauser" ? 1 : 0;
  const across = new Uint8Array(cols * rows);
  const cells = new Uint8Array(cols * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++, i++) {
      for (let at = col - reach; at <= col + 1 + reach; at++) {
        const node = period ? (at + period) % period : at;
        across[i] |= node < 0 || node >= cols ? beyond : noData[row * cols + node];
      }
    }
  }
  for (let row = 0; row < rows - 1; row++) {
    for (let i = row * cols; i < (row + 1) * cols; i++) {
      let lacksData = 0;
      for (let k = -reach; k <= 1 + reach; k++)
        lacksData |= row + k < 0 || row + k >= rows ? beyond : across[i + k * cols];
      cells[i] = 1 - lacksData;
    }
  }
  return cells;
}

/** What a child has outside its parent is never used. */
function clearBeyond({ west, south, east, north }: Bounds, grid: Grid, cells: Uint8Array): void {
  for (let i = 0; i < cells.length; i++) {
    const x = grid.west + ((i % grid.cols) + 0.5) * grid.dx;
    const y = grid.south + (Math.floor(i / grid.cols) + 0.5) * grid.dy;
    if (x < west || x > east || y < south || y > north) cells[i] = 0;
  }
}

/** A column or row of cells as it is drawn. `index` is −1 for a gap. */
interface Strip {
  index: number;
  from: number;
  to: number;
}

const rounded = (value: number) => Number(value.toFixed(9));

/** The strips that lie within ±`limit`, in order. With `turns`, those beyond come in again from the other side. */
function stripsOf(start: number, step: number, count: number, limit: number, turns: readonly number[]): Strip[] {
  const strips: Strip[] = [];
  for (const turn of turns) {
    for (let index = 0; index < count; index++) {
      const end = strips.at(-1)?.to;
      const from = Math.max(rounded(start + turn + index * step), end ?? -limit);
      const to = Math.min(rounded(start + turn + (index + 1) * step), limit);
      if (to - from <= NODE_TOLERANCE * step) continue;
      const apart = end !== undefined && from - end > 0.01 * step;
      if (apart) strips.push({ index: -1, from: end, to: from });
      strips.push({ index, from: apart ? from : (end ?? from), to });
    }
  }
  return strips;
}

function polygonsOf(grid: Grid, cells: Uint8Array, geographic: boolean, period: number): number[][][][] {
  const [limitX, limitY] = geographic ? [180, 90] : [Infinity, Infinity];
  const xs = stripsOf(grid.west, grid.dx, period || grid.cols - 1, limitX, geographic ? [-360, 0, 360] : [0]);
  const ys = stripsOf(grid.south, grid.dy, grid.rows - 1, limitY, [0]);
  const filled = new Uint8Array(xs.length * ys.length);
  for (const [row, y] of ys.entries()) {
    for (let col = 0; col < xs.length; col++) {
      if (xs[col].index >= 0) filled[row * xs.length + col] = cells[y.index * grid.cols + xs[col].index];
    }
  }
  const edge = (strips: Strip[], at: number) => strips[at]?.from ?? strips[at - 1].to;
  return outlineCells(filled, xs.length).map((rings) =>
    rings.map((ring) => [...ring, ring[0]].map(([col, row]) => [edge(xs, col), edge(ys, row)])),
  );
}

/** Names a CRS in the form that GDAL and QGIS read. */
export function crsMember(crs: Crs | undefined): Pick<Coverage, "crs"> | undefined {
  const name = crs?.epsg ? `urn:ogc:def:crs:EPSG::${crs.epsg}` : crs?.wkt;
  return name ? { crs: { type: "name", properties: { name } } } : undefined;
}

function featureOfTriangles(triangulation: Triangulation): Coverage["features"][number] {
  return {
    type: "Feature",
    properties: { name: "triangulation", parent: null, cells: triangulation.triangles.length / 3 },
    geometry: { type: "MultiPolygon", coordinates: outlineTriangles(triangulation) },
  };
}

/** A deformation model that fills its extent covers that box, whatever grids it has. */
function asCovered(set: GridSet): GridSet {
  if (!set.deformation?.fillsExtent) return set;
  const { west, south, east, north } = extentOf(set);
  const cell = { west, south, dx: east - west, dy: north - south, cols: 2, rows: 2 };
  const bands = [{ role: "value", unit: "metre", values: new Float32Array(4).fill(1) }];
  return { ...set, grids: [{ name: "extent", ...cell, bands, children: [] }] };
}

function featuresOfGrids(set: GridSet, options: CoverageOptions, report: Reporter): Coverage["features"] {
  const geographic = set.axes === "geographic";
  const placed = walk(set.grids);
  return placed.flatMap(({ grid, parent }, i): Coverage["features"] => {
    const period = geographic ? wrapPeriod(grid) : 0;
    const withData = cellsWithData(
      grid,
      options.method ?? set.method ?? "bilinear",
      period,
      options.zeroEmpty ?? false,
    );
    if (parent && !contains(parent, grid)) clearBeyond(boundsOf(parent), grid, withData);
    const coordinates = polygonsOf(grid, withData, geographic, period);
    report.progress((i + 1) / placed.length);
    if (coordinates.length === 0) {
      report.warn(
        "no-data",
        `grid ${quote(grid.name)} has no cell with data at all its nodes, and is not in the outline`,
      );
      return [];
    }
    const cells = withData.reduce(
      (sum, each, node) => sum + (node % grid.cols < (period || grid.cols - 1) ? each : 0),
      0,
    );
    const properties = { name: grid.name, parent: parent?.name ?? null, cells };
    return [{ type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates } }];
  });
}

/**
 * Where a grid set really has data: the cells in which every node that the method weighs has a value. Longitudes are
 * within ±180°, and polygons are split there.
 */
export function gridCoverage(set: GridSet | Triangulation, options: CoverageOptions = {}): Coverage {
  const report = createReporter(options.name, options);
  const geographic = set.axes === "geographic";
  const features = isTriangulation(set) ? [featureOfTriangles(set)] : featuresOfGrids(asCovered(set), options, report);
  const crs = geographic ? undefined : crsMember(nodeCrs(set));
  if (!geographic && !crs) {
    report.warn(
      "unknown-crs",
      `the outline is in metres of an unknown CRS, which a GIS will treat as degrees; name the CRS with ${option("sourceCrs")}`,
    );
  }
  return { type: "FeatureCollection", ...crs, features };
}
