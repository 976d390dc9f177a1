import { describeCrs } from "@datumgrid/crs";
import type { RegionFile } from "@datumgrid/datumgrid";
import { describeBounds, lastPathPart, MEAN_SEA_LEVEL, VDATUM_SURFACES } from "@datumgrid/formats";
import { describeBand, describeStep, type InfoReport, summaryRows } from "@datumgrid/inspect";
import { short } from "@datumgrid/messages";
import { table } from "./text.js";

const LONGEST_NAME = 40;

function gridLines({ grids, axes, axesUnit }: InfoReport): string[] {
  const rows = grids.map((grid, i) => [
    `#${i + 1}`,
    "  ".repeat(grid.depth) + grid.name,
    ...[grid.west, grid.south, grid.east, grid.north].map((value) => short(value, 6)),
    `${describeStep(grid.dx, axes, axesUnit)} x ${describeStep(grid.dy, axes, axesUnit)}`,
    `${grid.cols} x ${grid.rows}`,
  ]);
  return table([["", "Grid", "West", "South", "East", "North", "Spacing (x, y)", "Nodes"], ...rows], "  ");
}

/** A constant term only offsets a sum of time functions, so it is not listed. */
function componentLines({ components }: NonNullable<InfoReport["deformation"]>): string[] {
  const rows = components.map(({ name, west, south, east, north, bands, grids, timeFunctions }, i) => {
    const changes = timeFunctions.filter(({ type }) => type !== "constant");
    return [
      `#${i + 1}`,
      name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 3)}...` : name,
      ...[west, south, east, north].map((value) => short(value, 6)),
      bands.flatMap((role) => /^displacement_(east|north|up)$/.exec(role)?.[1] ?? []).join(", "),
      String(grids),
      changes.map(({ type, epoch }) => `${type} ${short(epoch, 3)}`).join(", ") || "constant",
    ];
  });
  return table([["", "Component", "West", "South", "East", "North", "Moves", "Grids", "Time function"], ...rows], "  ");
}

function statisticsLines({ grids }: InfoReport): string[] {
  const figure = (value = Number.NaN) => (Number.isNaN(value) ? "-" : String(Number(value.toPrecision(7))));
  const rows = grids.flatMap((grid, i) =>
    grid.bands.map((band) => [
      `#${i + 1}`,
      describeBand(band),
      ...[band.min, band.max, band.mean].map(figure),
      String(band.noDataCount),
    ]),
  );
  return grids[0]?.bands[0].noDataCount === undefined
    ? []
    : ["", ...table([["", "Band", "Min", "Max", "Mean", "No data"], ...rows], "  ")];
}

export function infoLines(report: InfoReport): string[] {
  const header = Object.entries(report.header).map(([key, value]) => [key, String(value)]);
  return [
    report.file,
    ...table(summaryRows(report), "  "),
    ...(report.triangulation
      ? []
      : ["", ...(report.deformation ? componentLines(report.deformation) : gridLines(report))]),
    ...statisticsLines(report),
    "",
    "  Header",
    ...table(header, "    "),
  ];
}

/** A region of VDatum. `first` is the report on one of its grids, which all have the same nodes. */
export function regionLines(name: string, files: readonly RegionFile[], first: InfoReport): string[] {
  const { vdatum_region = "unknown", tidal_epoch = "unknown" } = first.metadata;
  const surfaces = files
    .filter(({ isUncertainty }) => !isUncertainty)
    .map(({ surface, path }) => {
      const { title, crs } = VDATUM_SURFACES[surface];
      const uncertainty = files.find((file) => file.surface === surface && file.isUncertainty);
      return [lastPathPart(path), title, crs ? describeCrs(crs) : "not stated", lastPathPart(uncertainty?.path)];
    });
  const summary = [
    ["VDatum region", vdatum_region],
    ["Tidal epoch", tidal_epoch],
    ["Bounds", describeBounds(first.grids[0])],
    ["Source CRS", describeCrs(MEAN_SEA_LEVEL)],
  ];
  return [
    name,
    ...table(summary, "  "),
    "",
    ...table([["Grid", "Surface", "Target CRS", "Uncertainty"], ...surfaces], "  "),
  ];
}
