// Text with one node a line, in any order and perhaps with gaps. It is read twice: to infer the lattice, and to fill it.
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

/** Nodes for each line beyond which the lines are scattered points. Japan's land has one in 12. */
const SPARSEST = 1000;
/** A lattice with more nodes than this must have a line for one in every `SPARSEST_LARGE`. */
const [LARGE, SPARSEST_LARGE] = [5e6, 50];
/** More distinct positions along one axis than any grid has. */
const MOST_POSITIONS = 1e6;
const NOT_A_GRID = "a grid's nodes are evenly spaced, and these look like scattered points";

/** What the first reading learns. */
class Survey {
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

function axisOf(survey: Survey, index: number, angular: boolean, file: ReadContext): Axis {
  const [name, positions] = ["xy"[index], survey.positions[index]];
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
    `line ${line}: ${name} = ${axis.stray} is out of step with the other nodes; correct it (${NOT_A_GRID})`,
  );
}

export async function openNodeList(
  file: ReadContext,
  list: NodeList,
): Promise<{ geometry: GridGeometry; lines: number; load: StoredGrid["load"] }> {
  const survey = new Survey();
  const scattered = () =>
    file.error(
      "malformed",
      `its ${counted(survey.count, "line")} fill no cell: ${NOT_A_GRID}; give a grid file, or name its format with ${option("inputFormat")}`,
    );
  await list.scan((node, line) => {
    survey.add(node, line);
    if (Math.max(survey.positions[0].size, survey.positions[1].size) > MOST_POSITIONS) throw scattered();
  }, file.progress);
  if (survey.count === 0) throw file.error("truncated", `no nodes follow the header; ${GET_A_NEW_COPY}`);

  const [x, y] = [0, 1].map((index) => axisOf(survey, index, list.angular, file));
  const geometry = { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
  const nodes = x.count * y.count;
  if (nodes > (nodes * list.bands > LARGE ? SPARSEST_LARGE : SPARSEST) * survey.count) throw scattered();
  checkGeometry(file, geometry, "the inferred lattice");
  if (!list.counted && nodes - survey.count > (survey.open ? 0 : 1) && survey.stopsShort([x, y])) {
    const cause = `line ${survey.lastLine}: the file stops ${counted(nodes - survey.count, "node")} short of a full grid`;
    throw file.error(
      "truncated",
      `${cause}; ${GET_A_NEW_COPY}, or if it is whole, add its last node with the value NaN`,
    );
  }
  if (!survey.hasValue) {
    throw file.error(
      "malformed",
      "none of its lines has a value; a grid needs x, y and at least one value on each line",
    );
  }

  const load = await loadTextOnce(file, geometry, async (window, onProgress) => {
    const given = new Uint8Array(window.cols * window.rows);
    const bands = Array.from({ length: list.bands }, () => noDataValues(given.length));
    let blank = given.length;
    await list.scan((node, line) => {
      const col = nodeIndex(x, node[0]) - window.col;
      const row = nodeIndex(y, node[1]) - window.row;
      if (col < 0 || col >= window.cols || row < 0 || row >= window.rows) return;
      const index = row * window.cols + col;
      if (given[index] && bands.some((values, b) => !Object.is(values[index], node[2 + b]))) {
        throw file.error(
          "malformed",
          `line ${line.number}: the node at ${node[0]}, ${node[1]} comes twice with different values; remove one`,
        );
      }
      for (let b = 0; b < bands.length; b++) bands[b][index] = node[2 + b];
      blank -= 1 - given[index];
      given[index] = 1;
    }, onProgress);
    if (given.length === nodes && !hasWholeCell(geometry, (i) => given[i] === 1)) throw scattered();
    if (blank > 0 && !list.counted) {
      file.warn(
        "no-data",
        `no line gives ${blank} of its ${counted(given.length, "node")}, which stay blank; check that the file is whole`,
      );
    }
    return bands;
  });
  return { geometry, lines: survey.count, load };
}
