// What a grid file says about itself, as data and in words.

import { type Axes, type Crs, describeCrs, UNIT_NAMES, UNKNOWN_UNIT, unitFactor } from "@datumgrid/crs";
import {
  type Band,
  type BandHeader,
  type BandStatistics,
  bandStatistics,
  boundsOf,
  describeBounds,
  type GridInfo,
  lookUpCrs,
  type OpenGridSet,
  type Triangulation,
  tidy,
  walk,
} from "@datumgrid/formats";
import { counted, grouped, short } from "@datumgrid/messages";

function bandReport(band: BandHeader | Band): BandHeader & Partial<BandStatistics> {
  const { role, unit, constantOffset } = band;
  return { role, unit, constantOffset, ...("values" in band && bandStatistics(band)) };
}

const crsReport = (crs: Crs | undefined) => (crs && Object.keys(crs).length > 0 ? crs : null);

/** What an open file says beyond its `GridInfo`. */
interface Particulars {
  /** Of projected nodes, where it is not the metre. */
  axesUnit?: string;
  triangulation?: Triangulation;
}

export async function particularsOf(open: OpenGridSet): Promise<Particulars> {
  const system =
    open.axes === "projected" ? await (await import("./systems-of-files.js")).systemOfFile(lookUpCrs(open)) : undefined;
  const unit = system?.coordinates?.unit ?? 1;
  const name =
    unit === 1 ? undefined : (UNIT_NAMES.find((each) => unitFactor(each, "metre") === unit) ?? `units of ${unit} m`);
  return { axesUnit: name, triangulation: open.asides?.triangulation };
}

function triangulationReport({ source, triangles, fallback }: Triangulation, { grids: [box] }: GridInfo) {
  const { west, south, east, north } = boundsOf(box);
  const counts = { vertices: source.length / 2, triangles: triangles.length / 3 };
  return {
    ...counts,
    west,
    south,
    east: tidy(east),
    north: tidy(north),
    fallback: fallback ?? null,
    bands: box.bands.map(bandReport),
  };
}

/** What `info --json` prints for one file. Bands that come with their values get statistics. */
export function infoReport(file: string, info: GridInfo, { axesUnit, triangulation }: Particulars = {}) {
  return {
    file,
    format: info.format,
    kind: info.kind,
    axes: info.axes,
    ...(axesUnit && { axesUnit }),
    sourceCrs: crsReport(info.sourceCrs),
    targetCrs: crsReport(info.targetCrs),
    interpolationCrs: crsReport(info.interpolationCrs),
    method: info.method ?? null,
    metadata: info.metadata,
    header: info.header,
    ...(triangulation && { triangulation: triangulationReport(triangulation, info) }),
    grids: walk(triangulation ? [] : info.grids).map(({ grid, parent, depth }) => {
      const { west, south, east, north } = boundsOf(grid);
      const { name, dx, dy, cols, rows, metadata = {} } = grid;
      const bounds = { west: tidy(west), south: tidy(south), east: tidy(east), north: tidy(north) };
      return {
        name,
        parent: parent?.name ?? null,
        depth,
        ...bounds,
        dx,
        dy,
        cols,
        rows,
        bands: grid.bands.map(bandReport),
        metadata,
      };
    }),
  };
}

export type InfoReport = ReturnType<typeof infoReport>;

export function describeBand({ role, unit, constantOffset }: BandHeader): string {
  const notes = [...(unit === UNKNOWN_UNIT ? [] : [unit]), ...(constantOffset ? [`plus ${constantOffset}`] : [])];
  return notes.length > 0 ? `${role} (${notes.join(", ")})` : role;
}

export function describeStep(step: number, axes: Axes, unit = "m"): string {
  return axes === "geographic" ? `${short(step * 3600, 4)}"` : `${short(step, 4)} ${unit}`;
}

export function summaryRows(report: InfoReport): string[][] {
  const { grids, interpolationCrs, method, triangulation: tin } = report;
  const nodes = grids.reduce((sum, grid) => sum + grid.cols * grid.rows, 0);
  return [
    ["Format", report.format],
    ["Kind", report.kind],
    ["Axes", report.axes === "geographic" ? "geographic (degrees)" : `projected (${report.axesUnit ?? "metres"})`],
    ["Source CRS", describeCrs(report.sourceCrs ?? undefined)],
    ["Target CRS", describeCrs(report.targetCrs ?? undefined)],
    ...(interpolationCrs ? [["Nodes in", describeCrs(interpolationCrs)]] : []),
    ...(method ? [["Method", method]] : []),
    ["Bands", [...new Set((tin ? [tin] : grids).flatMap((grid) => grid.bands.map(describeBand)))].join(", ")],
    [
      "Size",
      tin
        ? `${grouped(tin.vertices)} vertices, ${counted(tin.triangles, "triangle")}`
        : `${counted(grids.length, "grid")}, ${counted(nodes, "node")}`,
    ],
    ...(tin ? [["Bounds", describeBounds(tin)]] : []),
    ...Object.entries(report.metadata),
  ];
}
