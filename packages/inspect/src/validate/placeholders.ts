// Nodes that contain something other than data: declared no-data, no-data values that the file does not declare, and zeros.

import { describeLength, groundSize } from "@datumgrid/crs";
import {
  allGrids,
  type Band,
  bandStatistics,
  countNodes,
  describePosition,
  formatValue,
  type Grid,
  type GridSet,
  hasWholeCell,
  isUsualNoData,
  mainBands,
  mapTree,
  nodePosition,
  SURFACE_ROLES,
} from "@datumgrid/formats";
import { counted, option } from "@datumgrid/messages";
import { findZeroFill, withNoDataNodes } from "../zero-fill.js";
import type { Observation } from "./findings.js";
import { describeGrid } from "./structure.js";

/** A true value may happen to be a usual one, but then it does not differ from its neighbour by this many times the mean difference. */
const STANDS_OUT = 30;
/** The geoid stays within 110 m of the global ellipsoids, and no datum lies kilometres from another. Metres. */
const [LARGEST_GEOID, LARGEST_OFFSET] = [150, 5000];

/** The usual no-data values in a band that stand out from the data, each with its nodes. */
function findMarkers({ values }: Band, cols: number): Map<number, number[]> {
  const markers = new Map<number, number[]>();
  for (let i = 0; i < values.length; i++) {
    if (isUsualNoData(values[i]) && !markers.get(values[i])?.push(i)) markers.set(values[i], [i]);
  }
  if (markers.size === 0) return markers;
  let [sum, count] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const difference = Math.abs(values[i] - values[i - 1]);
    if (i % cols === 0 || Number.isNaN(difference) || markers.has(values[i]) || markers.has(values[i - 1])) continue;
    sum += difference;
    count++;
  }
  for (const [value, nodes] of markers) {
    const beside = (i: number) => [i - cols, i + cols, i % cols === 0 ? -1 : i - 1, (i + 1) % cols === 0 ? -1 : i + 1];
    const stands = (i: number) => beside(i).some((j) => Math.abs(values[j] - value) > (STANDS_OUT * sum) / count);
    if (count > 0 && Number.isFinite(value) && !nodes.some(stands)) markers.delete(value);
  }
  return markers;
}

function withoutMarkers(grid: Grid, found: Observation[]): Grid {
  let marked: Uint8Array | undefined;
  const reported = new Set<number>();
  for (const band of mainBands(grid.bands)) {
    for (const [value, nodes] of findMarkers(band, grid.cols)) {
      marked ??= new Uint8Array(grid.cols * grid.rows);
      for (const node of nodes) marked[node] = 1;
      // NTv2 turns the sign of one band.
      if (reported.has(Math.abs(value))) continue;
      reported.add(Math.abs(value));
      const at = nodePosition(grid, nodes[0]);
      const shown = Number.isInteger(value) && Math.abs(value) < 1e10 ? value : formatValue(band.values, nodes[0]);
      found.push({
        code: "undeclared-no-data",
        grid: grid.name,
        at,
        size: nodes.length,
        message: `${describeGrid(grid)} contains ${shown} at ${counted(nodes.length, "node")}, first at ${describePosition(at)}, and that value is treated as data`,
        remedy: `if the value means no-data, convert the file with ${option("noData", shown)}`,
      });
    }
  }
  return marked ? withNoDataNodes(grid, marked) : grid;
}

function checkSize(grid: Grid, found: Observation[]): void {
  for (const band of mainBands(grid.bands)) {
    const { min, max, noDataCount } = bandStatistics(band);
    if (noDataCount === band.values.length) {
      found.push({ code: "no-cells", grid: grid.name, message: `${describeGrid(grid)} has no data in ${band.role}` });
      return;
    }
    if (noDataCount > 0 && band === grid.bands[0] && !hasWholeCell(grid, (i) => !Number.isNaN(band.values[i]))) {
      const message = `${describeGrid(grid)} has no cell with data at all four corners`;
      found.push({ code: "no-cells", severity: "warning", grid: grid.name, message });
    }
    const metres = Math.max(-min, max) * (band.role === "value" ? 0 : (groundSize(band.unit) ?? 0));
    if (metres > (SURFACE_ROLES.includes(band.role) ? LARGEST_GEOID : LARGEST_OFFSET)) {
      const message = `${band.role} in ${describeGrid(grid)} reaches ${describeLength(metres)}`;
      found.push({ code: "implausible-size", grid: grid.name, message, size: metres });
    }
  }
}

/** Reports the placeholders, and gives the set without them, so that the other checks see only data. */
export function checkPlaceholders(set: GridSet, found: Observation[]): GridSet {
  const noDataNodes = allGrids(set.grids).reduce((sum, grid) => sum + bandStatistics(grid.bands[0]).noDataCount, 0);
  if (noDataNodes > 0) {
    const message = `there is no data at ${counted(noDataNodes, "node")}, ${((100 * noDataNodes) / countNodes(set.grids)).toFixed(1)}% of all nodes`;
    found.push({ code: "blank-nodes", message });
  }
  const grids = mapTree(set.grids, (original, children: Grid[]) => {
    const grid = withoutMarkers({ ...original, children }, found);
    checkSize(grid, found);
    const { nodes, cells } = findZeroFill(grid);
    if (cells === 0 || set.kind === "mask") return grid;
    const at = nodePosition(grid, nodes.indexOf(1));
    const share = ((100 * cells) / ((grid.cols - 1) * (grid.rows - 1))).toFixed(1);
    const message = `${describeGrid(grid)} is exactly zero in ${counted(cells, "cell")} (${share}%), first at ${describePosition(at)}`;
    found.push({ code: "zero-fill", grid: grid.name, at, size: cells, message });
    return withNoDataNodes(grid, nodes);
  });
  return { ...set, grids };
}
