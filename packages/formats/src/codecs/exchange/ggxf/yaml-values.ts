// The values of a grid in GGXF's YAML: in the file itself, or in a table beside it.

import { quote, type Reporter, short } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import { openNamedFile } from "../../../reading/companion-files.js";
import { readNumberLines, wordsOf } from "../../../text/number-lines.js";
import { NumberList } from "../../../text/numbers.js";
import { createTruncationCheck } from "../../../text/truncation-check.js";
import {
  type GgxfGrid,
  type GgxfParameter,
  isEntries,
  malformedGgxf,
  type PositionOf,
  type StoredPlane,
  textIn,
  unsupportedGgxf,
} from "./document.js";

const planesOf = (values: Float64Array, { counts }: Pick<GgxfGrid, "counts">, width: number): StoredPlane[] =>
  Array.from({ length: width }, (_, p) => ({
    single: false,
    finish: (stored) => stored,
    async plane([firstI, endI], [firstJ, endJ]) {
      const part = new Float64Array((endI - firstI) * (endJ - firstJ));
      for (let i = firstI, to = 0; i < endI; i++)
        for (let j = firstJ; j < endJ; j++) part[to++] = values[(i * counts[1] + j) * width + p];
      return part;
    },
  }));

type Counted = Pick<GgxfGrid, "name" | "entries" | "counts">;

const mismatch = ({ name, counts }: Counted, width: number, found: number | string, file: Reporter) =>
  malformedGgxf(
    file,
    `grid ${quote(name)} has ${found} values where ${counts.join(" × ")} nodes need ${counts[0] * counts[1] * width}`,
  );

/** A flat list, or one for each i, and perhaps one in that for each j. */
function inlineValues(grid: Counted, width: number, file: ReadContext): Float64Array {
  const [rows, cols] = grid.counts;
  // Aliases could make a short file endless.
  const most = Math.min(rows * cols * width, file.source.size);
  const list = new NumberList();
  function take(data: unknown, depth: number): void {
    if (list.length > most) throw mismatch(grid, width, `more than ${most}`, file);
    if (!Array.isArray(data)) {
      if (typeof data !== "number")
        throw malformedGgxf(file, `grid ${quote(grid.name)}: value ${list.length + 1} is not a number`);
      list.push(data);
      return;
    }
    const before = list.length;
    if (depth < 3) for (const each of data) take(each, depth + 1);
    // Lists of the wrong length would transpose the grid.
    if (depth > 0 && ![width, depth === 1 ? cols * width : width].includes(list.length - before))
      throw malformedGgxf(
        file,
        `grid ${quote(grid.name)}: the list from value ${before + 1} is neither one node nor the ${cols} nodes along j`,
      );
  }
  take(grid.entries.data ?? [], 0);
  if (list.length !== rows * cols * width) throw mismatch(grid, width, list.length, file);
  return list.values;
}

/** Which of the file's two coordinates a column holds, by its heading. */
const POSITION = /^node(?:(Latitude|Northing)|Longitude|Easting)$/;

async function tableValues(
  grid: Counted,
  parameters: readonly GgxfParameter[],
  positionOf: PositionOf,
  northFirst: boolean,
  table: ReadContext,
): Promise<Float64Array> {
  const [, cols] = grid.counts;
  const [origin, diagonal] = [positionOf(0, 0), positionOf(1, 1)];
  const list = new NumberList();
  let headings: string[] | undefined;
  let columns: number[] = [];
  let positions: [column: number, axis: number][] = [];
  const checkTruncation = createTruncationCheck(table);
  await readNumberLines(table, (line) => {
    if (!headings) {
      const words = wordsOf(line.text);
      if (words.length === 0) return;
      headings = words;
      columns = parameters.map(({ name }) => words.indexOf(name));
      positions = words.flatMap((word, column) =>
        POSITION.test(word) ? [[column, Number(Boolean(POSITION.exec(word)?.[1]) !== northFirst)]] : [],
      );
      if (columns.includes(-1))
        throw malformedGgxf(table, `line ${line.number}: no column is named ${parameters[columns.indexOf(-1)].name}`);
      return;
    }
    const { store, length } = line.parsePlain(0x2c) ? line.numbers : line.parse();
    if (length === 0) return;
    if (length !== headings.length)
      throw malformedGgxf(table, `line ${line.number}: expected ${headings.length} fields, found ${length}`);
    const node = list.length / columns.length;
    const expected = positionOf(Math.floor(node / cols), node % cols);
    for (const [column, axis] of positions) {
      const off = (store[column] - expected[axis]) % 360;
      if (!(Math.min(Math.abs(off), 360 - Math.abs(off)) < Math.abs(diagonal[axis] - origin[axis]) / 4))
        throw malformedGgxf(
          table,
          `line ${line.number}: ${headings[column]} is ${store[column]}, where affineCoeffs give ${short(expected[axis])}`,
        );
    }
    checkTruncation(line.printedLength, line.number, line.open);
    for (const column of columns) list.push(store[column]);
  });
  if (list.length !== grid.counts[0] * cols * columns.length) throw mismatch(grid, columns.length, list.length, table);
  return list.values;
}

export function yamlPlanes(grid: Counted, northFirst: boolean, file: ReadContext): GgxfGrid["planes"] {
  return async (parameters, positionOf) => {
    const { dataSource } = grid.entries;
    if (!isEntries(dataSource)) return planesOf(inlineValues(grid, parameters.length, file), grid, parameters.length);
    const [type, name] = [dataSource.dataSourceType, dataSource.gridFilename].map(textIn);
    if (type !== "ggxf-csv")
      throw unsupportedGgxf(
        file,
        `grid ${quote(grid.name)} has its values in a source of type ${quote(type)}, but only ggxf-csv is read`,
      );
    const table = await openNamedFile(file, name, `the values of grid ${quote(grid.name)}`);
    return planesOf(await tableValues(grid, parameters, positionOf, northFirst, table), grid, parameters.length);
  };
}
