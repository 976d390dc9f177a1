// What a grid file says about itself, as data and in words.

import {
  type Axes,
  type Crs,
  definitionOfCrs,
  describeCrs,
  UNIT_NAMES,
  UNKNOWN_UNIT,
  unitFactor,
} from "@datumgrid/crs";
import {
  allGrids,
  type Band,
  type BandHeader,
  type BandStatistics,
  bandStatistics,
  bandsOf,
  boundsOf,
  componentsOf,
  describeBounds,
  extentOf,
  type GridSet,
  headersOf,
  isTriangulation,
  loadGridSet,
  lookUpCrs,
  type OpenModel,
  requireSet,
  type Triangulation,
  tidy,
  walk,
} from "@datumgrid/formats";
import { counted, grouped, type Listeners, short } from "@datumgrid/messages";

function bandReport(band: BandHeader | Band): BandHeader & Partial<BandStatistics> {
  const { role, unit, constantOffset } = band;
  return { role, unit, constantOffset, ...("values" in band && bandStatistics(band)) };
}

const crsReport = (crs: Crs | undefined) => (crs && Object.keys(crs).length > 0 ? crs : null);

/** The unit of projected nodes, where it is not the metre. */
async function unitOfAxes(open: OpenModel): Promise<string | undefined> {
  const definition = open.axes === "projected" ? await definitionOfCrs(lookUpCrs(open)) : undefined;
  const unit = definition?.coordinates?.unit ?? 1;
  if (unit === 1) return undefined;
  return UNIT_NAMES.find((each) => unitFactor(each, "metre") === unit) ?? `units of ${unit} m`;
}

function triangulationReport(triangulation: Triangulation) {
  const { source, triangles, fallback = null } = triangulation;
  const counts = { vertices: source.length / 2, triangles: triangles.length / 3 };
  return { ...counts, ...extentOf(triangulation), fallback, bands: bandsOf(triangulation).map(bandReport) };
}

function deformationReport(model: GridSet<BandHeader>) {
  const components = componentsOf(model).map(({ name, timeFunctions, extent, set }) => ({
    name,
    ...(extent ?? extentOf(set)),
    bands: set.grids[0]?.bands.map(({ role }) => role) ?? [],
    grids: allGrids(set.grids).length,
    timeFunctions,
  }));
  return { ...extentOf(model), years: model.deformation?.years ?? null, components };
}

/** What `info --json` prints for one file. With `stats`, the values of its grids are read for their statistics. */
export async function infoReport(file: string, open: OpenModel, options: Listeners & { stats?: boolean } = {}) {
  const loaded = options.stats && !isTriangulation(open) ? await loadGridSet(requireSet(open), options) : undefined;
  const info = await headersOf(open, options);
  const axesUnit = await unitOfAxes(open);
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
    ...(isTriangulation(open) && { triangulation: triangulationReport(open) }),
    ...(info.deformation && { deformation: deformationReport(info) }),
    grids: walk(isTriangulation(open) ? [] : (loaded ?? info).grids).map(({ grid, parent, depth }) => {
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

export type InfoReport = Awaited<ReturnType<typeof infoReport>>;

export function describeBand({ role, unit, constantOffset }: BandHeader): string {
  const notes = [...(unit === UNKNOWN_UNIT ? [] : [unit]), ...(constantOffset ? [`plus ${constantOffset}`] : [])];
  return notes.length > 0 ? `${role} (${notes.join(", ")})` : role;
}

export function describeStep(step: number, axes: Axes, unit = "m"): string {
  return axes === "geographic" ? `${short(step * 3600, 4)}"` : `${short(step, 4)} ${unit}`;
}

export function summaryRows(report: InfoReport): string[][] {
  const { grids, interpolationCrs, method, triangulation: tin, deformation } = report;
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
    ...[tin, deformation].flatMap((box) => (box ? [["Bounds", describeBounds(box)]] : [])),
    ...(deformation?.years ? [["Years", deformation.years.map((year) => short(year, 3)).join(" to ")]] : []),
    ...Object.entries(report.metadata),
  ];
}
