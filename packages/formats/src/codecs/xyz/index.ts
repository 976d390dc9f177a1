// Text with one node a line, in any order and perhaps with gaps. The lattice is inferred from the positions.
import { counted, GET_A_NEW_COPY } from "../../errors.js";
import type { Format, ReadContext, StoredSet, WriteContext } from "../../format.js";
import type { GridSet, Lattice } from "../../model.js";
import { blankValues, checkLattice, defaultGridName, loadFromMemory } from "../../reading/stored.js";
import { GRID_KINDS } from "../../roles.js";
import { encodeLines, splitLines } from "../../text/lines.js";
import { formatValue } from "../../text/numbers.js";
import { type Axis, inferAxis, nodeIndex } from "../../text/printed-steps.js";
import { detectLayout, LAYOUT_LINES } from "../../text/table.js";
import { requireSingleGrid, valuesIn, warnOfDropped } from "../../writing/conform.js";
import { bandOfHeading, coordinateHeadings, crsOfHeading, headingOfBand, targetOfHeadings } from "./headings.js";
import { readTable, type Table } from "./rows.js";

const TITLE = "XYZ text";
/** Nodes for each line beyond which the lines are scattered points. Japan's land has one in 12. */
const SPARSEST = 1000;
const NOT_A_GRID = "a grid's nodes are evenly spaced, and these look like scattered points";

function axisOf(table: Table, name: "x" | "y", file: ReadContext): Axis {
  const positions = table[name].values;
  const axis = inferAxis(positions, table.columns.axes !== "projected");
  if (!("stray" in axis)) return axis;
  const line = table.lines.values[positions.indexOf(axis.stray)];
  if (positions.every((position) => position === axis.stray)) {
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

function hasWholeCell(given: Uint8Array, { cols }: Lattice): boolean {
  return given.some(
    (here, i) => here && (i + 1) % cols !== 0 && given[i + 1] && given[i + cols] && given[i + cols + 1],
  );
}

/** Whether the lines run through the lattice in order, and stop before the end of its last row or column. */
function stopsShort(xs: Float64Array, ys: Float64Array, { cols, rows }: Lattice): boolean {
  const [fast, slow, run] = ys[0] === ys[1] ? [xs, ys, cols] : [ys, xs, rows];
  return (
    cols * rows - xs.length < run && slow.every((each, i) => each === slow[i - (i % run)] && fast[i] === fast[i % run])
  );
}

async function open(file: ReadContext): Promise<StoredSet> {
  const table = await readTable(file);
  const { columns, layout } = table;
  const [x, y] = [axisOf(table, "x", file), axisOf(table, "y", file)];
  const lattice = { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
  const [xs, ys, lines, ...lists] = [table.x, table.y, table.lines, ...table.values].map((list) => list.values);
  const nodes = x.count * y.count;
  const scattered = () =>
    file.error("malformed", `its ${counted(lines.length, "line")} fill no cell: ${NOT_A_GRID}; give a grid file`);
  if (nodes > SPARSEST * lines.length) throw scattered();
  checkLattice(file, lattice, "the inferred lattice");

  const bands = lists.map(() => blankValues(nodes));
  const given = new Uint8Array(nodes);
  let blank = nodes;
  for (let i = 0; i < lines.length; i++) {
    const node = nodeIndex(y, ys[i]) * x.count + nodeIndex(x, xs[i]);
    if (given[node] && bands.some((values, b) => !Object.is(values[node], lists[b][i]))) {
      throw file.error(
        "malformed",
        `line ${lines[i]}: the node at ${xs[i]}, ${ys[i]} comes twice with different values; remove one`,
      );
    }
    for (let b = 0; b < bands.length; b++) bands[b][node] = lists[b][i];
    blank -= 1 - given[node];
    given[node] = 1;
  }
  if (blank > (table.open ? 0 : 1) && stopsShort(xs, ys, lattice)) {
    const cause = `line ${lines[lines.length - 1]}: the file stops ${counted(blank, "node")} short of a full grid`;
    throw file.error(
      "truncated",
      `${cause}; ${GET_A_NEW_COPY}, or if it is whole, add its last node with the value NaN`,
    );
  }
  if (!hasWholeCell(given, lattice)) throw scattered();
  if (lists.every((values) => values.every(Number.isNaN))) {
    throw file.error(
      "malformed",
      "none of its lines has a value; a grid needs x, y and at least one value on each line",
    );
  }
  if (blank > 0)
    file.warn(
      "no-data",
      `no line gives ${blank} of its ${counted(nodes, "node")}, which stay blank; check that the file is whole`,
    );

  const names = layout.header?.names ?? [];
  return {
    axes: columns.axes,
    sourceCrs: columns.axes === "projected" ? undefined : crsOfHeading(names[columns.x] ?? ""),
    targetCrs: targetOfHeadings(names[columns.x] ?? "", names[columns.values[0]] ?? ""),
    northFirst: columns.y < columns.x,
    metadata: {},
    header: { columns: names.join(", "), lines: lines.length },
    grids: [
      {
        name: defaultGridName(),
        ...lattice,
        bands: columns.values.map((column) => bandOfHeading(names[column] ?? "")),
        children: [],
        load: loadFromMemory(lattice.cols, bands),
      },
    ],
  };
}

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  const grid = requireSingleGrid(set, TITLE, file);
  const bands = grid.bands.map((band) => valuesIn(band, band.unit, file));
  warnOfDropped(set, { title: TITLE, bands: () => true }, file);
  const separator = file.fileName.endsWith(".csv") ? "," : "\t";
  const position = (start: number, step: number, index: number) => String(Number((start + index * step).toFixed(12)));
  const xs = Array.from({ length: grid.cols }, (_, col) => position(grid.west, grid.dx, col));

  yield [...coordinateHeadings(set.axes), ...grid.bands.map(headingOfBand)].join(separator);
  for (let row = 0; row < grid.rows; row++) {
    const y = position(grid.south, grid.dy, row);
    for (let col = 0, i = row * grid.cols; col < grid.cols; col++, i++) {
      // Blank nodes are left out, but for the first and the last, which keep the bounds.
      const corner = i === 0 || i === grid.cols * grid.rows - 1;
      if (!corner && bands.every((values) => Number.isNaN(values[i]))) continue;
      yield [xs[col], y, ...bands.map((values) => formatValue(values, i))].join(separator);
    }
    file.progress(row / grid.rows);
  }
}

export const xyz: Format = {
  name: "xyz",
  title: TITLE,
  extensions: [".xyz", ".txt", ".csv"],
  kinds: GRID_KINDS,
  recognises: ({ text }) => (detectLayout(splitLines(text).slice(0, LAYOUT_LINES))?.numeric.length ?? 0) >= 3,
  open,
  write: (set, file) => encodeLines(lines(set, file)),
};
