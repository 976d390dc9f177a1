// What a grid file says about itself, as data and in words.

import { type Axes, type Crs, describeCrs, UNKNOWN_UNIT } from "@datumgrid/crs";
import {
  type Band,
  type BandHeader,
  type BandStatistics,
  bandStatistics,
  boundsOf,
  type GridInfo,
  tidy,
  walk,
} from "@datumgrid/formats";
import { counted, short } from "@datumgrid/messages";

function bandReport(band: BandHeader | Band): BandHeader & Partial<BandStatistics> {
  const { role, unit, constantOffset } = band;
  return { role, unit, constantOffset, ...("values" in band && bandStatistics(band)) };
}

const crsReport = (crs: Crs | undefined) => (crs && Object.keys(crs).length > 0 ? crs : null);

/** What `info --json` prints for one file. Bands that come with their values get statistics. */
export function infoReport(file: string, info: GridInfo) {
  return {
    file,
    format: info.format,
    kind: info.kind,
    axes: info.axes,
    sourceCrs: crsReport(info.sourceCrs),
    targetCrs: crsReport(info.targetCrs),
    interpolationCrs: crsReport(info.interpolationCrs),
    method: info.method ?? null,
    metadata: info.metadata,
    header: info.header,
    grids: walk(info.grids).map(({ grid, parent, depth }) => {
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

export function describeStep(step: number, axes: Axes): string {
  return axes === "geographic" ? `${short(step * 3600, 4)}"` : `${short(step, 4)} m`;
}

export function summaryRows(report: InfoReport): string[][] {
  const { grids, interpolationCrs, method } = report;
  const nodes = grids.reduce((sum, grid) => sum + grid.cols * grid.rows, 0);
  return [
    ["Format", report.format],
    ["Kind", report.kind],
    ["Axes", report.axes === "geographic" ? "geographic (degrees)" : "projected (metres)"],
    ["Source CRS", describeCrs(report.sourceCrs ?? undefined)],
    ["Target CRS", describeCrs(report.targetCrs ?? undefined)],
    ...(interpolationCrs ? [["Nodes in", describeCrs(interpolationCrs)]] : []),
    ...(method ? [["Method", method]] : []),
    ["Bands", [...new Set(grids.flatMap((grid) => grid.bands.map(describeBand)))].join(", ")],
    ["Size", `${counted(grids.length, "grid")}, ${counted(nodes, "node")}`],
    ...Object.entries(report.metadata),
  ];
}
