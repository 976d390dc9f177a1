// Text with one node a line, in any order and perhaps with gaps. It is read twice: to infer the extent and spacing, and
// to fill it.
import { counted, GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, StoredGrid } from "../format.js";
import { hasWholeCell } from "../geometry.js";
import type { GridGeometry } from "../model.js";
import { checkGeometry, loadTextOnce, noDataValues } from "../reading/stored.js";
import type { NumberLine } from "./number-lines.js";
import { type Axis, inferAxis, nodeIndex } from "./printed-steps.js";

export interface NodeList {
  bands: number;
  angular: boolean;
  /** Whether the format counts its lines, so that missing nodes are no sign of a cut. */
  counted?: boolean;
  /** Calls `onNode` with x, y and the values of each line that has a node. */
  scan(onNode: (node: Float64Array, line: NumberLine) => void, onProgress: (fraction: number) => void): Promise<void>;
}

/**
 * With more nodes than this for each line, the lines are scattered points. Japan's land has a line for one node in 12.
 */
const SPARSEST = 1000;
/** A grid with more nodes than this must have a line for one in every `SPARSEST_LARGE`. */
const [LARGE, SPARSEST_LARGE] = [5e6, 50];
/** More distinct positions along one axis than any grid has. */
const MOST_POSITIONS = 1e6;
const NOT_A_GRID = "a grid's nodes are evenly spaced, but these look like scattered points";

/** What the first pass over the file learns about the positions. */
class PositionStats {
  /** For x and for y, the first line on which each position stands. */
  readonly positions = [new Map<number, number>(), new Map<number, number>()];
  count = 0;
  lastLine = 0;
  open = false;
  hasValue = false;
  /** For x and for y, the number of times that it differs from the line before. */
  readonly changes = [0, 0];
  private readonly previous = Float64Array.of(Number.NaN, Number.NaN);

  add(node: Float64Array, line: NumberLine): void {
    for (let axis = 0; axis < 2; axis++) {
      if (node[axis] === this.previous[axis]) continue;
      this.previous[axis] = node[axis];
      this.changes[axis]++;
      if (!this.positions[axis].has(node[axis])) this.positions[axis].set(node[axis], line.number);
    }
    for (let i = 2; i < node.length && !this.hasValue; i++) this.hasValue = !Number.isNaN(node[i]);
    this.count++;
    this.lastLine = line.number;
    this.open = line.open;
  }

  /** Whether all lines are there, row after row or column after column, but for the end of the last. */
  stopsShort(axes: readonly Axis[]): boolean {
    const slow = this.changes[1] <= this.changes[0] ? 1 : 0;
    const run = axes[1 - slow].count;
    const inOrder = this.changes[slow] === axes[slow].count;
    const firsts = [...this.positions[1 - slow].keys()];
    return (
      inOrder &&
      axes[0].count * axes[1].count - this.count < run &&
      firsts[(this.count - 1) % run] === this.previous[1 - slow]
    );
  }
}

function axisOf(stats: PositionStats, index: number, angular: boolean, file: ReadContext): Axis {
  const [name, positions] = ["xy"[index], stats.positions[index]];
  const axis = inferAxis(Float64Array.from(positions.keys()), angular);
  if (!("stray" in axis)) return axis;
  const line = positions.get(axis.stray);
  if (positions.size === 1) {
    throw file.error(
      "truncated",
      `line ${line}: every node has ${name} = ${axis.stray}; a grid needs two rows and two columns`,
    );
  }
  throw file.error(
    "malformed",
    `line ${line}: ${name} = ${axis.stray} does not fit the spacing of the other nodes; correct the line (${NOT_A_GRID})`,
  );
}

export async function openNodeList(
  file: ReadContext,
  list: NodeList,
): Promise<{ geometry: GridGeometry; lines: number; load: StoredGrid["load"] }> {
  const stats = new PositionStats();
  const scattered = () =>
    file.error(
      "malformed",
      `no complete grid cell is formed by the file's ${counted(stats.count, "line")}: ${NOT_A_GRID}; give a grid file, or name its format with ${option("inputFormat")}`,
    );
  await list.scan((node, line) => {
    stats.add(node, line);
    if (Math.max(stats.positions[0].size, stats.positions[1].size) > MOST_POSITIONS) throw scattered();
  }, file.progress);
  if (stats.count === 0) throw file.error("truncated", `no nodes follow the header; ${GET_A_NEW_COPY}`);

  const [x, y] = [0, 1].map((index) => axisOf(stats, index, list.angular, file));
  const geometry = { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
  const nodes = x.count * y.count;
  if (nodes > (nodes * list.bands > LARGE ? SPARSEST_LARGE : SPARSEST) * stats.count) throw scattered();
  checkGeometry(file, geometry, "the inferred extent and spacing");
  if (!list.counted && nodes - stats.count > (stats.open ? 0 : 1) && stats.stopsShort([x, y])) {
    const cause = `line ${stats.lastLine}: the file stops ${counted(nodes - stats.count, "node")} short of a full grid`;
    throw file.error(
      "truncated",
      `${cause}; ${GET_A_NEW_COPY}, or if the file is complete, add the grid's last node with the value NaN`,
    );
  }
  if (!stats.hasValue) {
    throw file.error("malformed", "no line has a value; a grid needs x, y and at least one value on each line");
  }

  const load = await loadTextOnce(file, geometry, async (window, onProgress) => {
    const given = new Uint8Array(window.cols * window.rows);
    const bands = Array.from({ length: list.bands }, () => noDataValues(given.length));
    let missing = given.length;
    await list.scan((node, line) => {
      const col = nodeIndex(x, node[0]) - window.col;
      const row = nodeIndex(y, node[1]) - window.row;
      if (col < 0 || col >= window.cols || row < 0 || row >= window.rows) return;
      const index = row * window.cols + col;
      if (given[index] && bands.some((values, b) => !Object.is(values[index], node[2 + b]))) {
        throw file.error(
          "malformed",
          `line ${line.number}: the node at ${node[0]}, ${node[1]} occurs twice with different values; remove one of the lines`,
        );
      }
      for (let b = 0; b < bands.length; b++) bands[b][index] = node[2 + b];
      missing -= 1 - given[index];
      given[index] = 1;
    }, onProgress);
    if (given.length === nodes && !hasWholeCell(geometry, (i) => given[i] === 1)) throw scattered();
    if (missing > 0 && !list.counted) {
      file.warn(
        "no-data",
        `the file has no line for ${missing} of its ${counted(given.length, "node")}, so these are no-data; check that the file is complete`,
      );
    }
    return bands;
  });
  return { geometry, lines: stats.count, load };
}
