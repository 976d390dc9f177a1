import { describeBand, describeStep, type InfoReport, summaryRows } from "@datumgrid/inspect";
import { short } from "@datumgrid/messages";
import { table } from "./text.js";

function gridLines({ grids, axes, axesUnit }: InfoReport): string[] {
  const rows = grids.map((grid, i) => [
    `#${i + 1}`,
    "  ".repeat(grid.depth) + grid.name,
    ...[grid.west, grid.south, grid.east, grid.north].map((value) => short(value, 6)),
    `${describeStep(grid.dx, axes, axesUnit)} x ${describeStep(grid.dy, axes, axesUnit)}`,
    `${grid.cols} x ${grid.rows}`,
  ]);
  return table([["", "Grid", "West", "South", "East", "North", "Step (x, y)", "Nodes"], ...rows], "  ");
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
    ...(report.triangulation ? [] : ["", ...gridLines(report)]),
    ...statisticsLines(report),
    "",
    "  Header",
    ...table(header, "    "),
  ];
}
