import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet, WriteContext, Writer } from "../../../format.js";
import type { GridSet } from "../../../model.js";
import { singleGrid } from "../../../reading/stored.js";
import { encodeLines, splitLines } from "../../../text/lines.js";
import { openNodeList } from "../../../text/node-list.js";
import { formatValue } from "../../../text/numbers.js";
import { statedNoData } from "../../../text/stated-no-data.js";
import { detectLayout, LAYOUT_LINES } from "../../../text/table.js";
import { requireSingleGrid, valuesIn, warnOfDropped } from "../../../writing/conform.js";
import {
  bandOfHeading,
  coordinateHeadings,
  crsOfHeading,
  headingOfBand,
  heightBandOf,
  targetOfHeadings,
} from "./headings.js";
import { icgemBands, icgemCount, icgemHeader, icgemMetadata, withIcgemHeadings } from "./icgem.js";
import { checkOrder } from "./order.js";
import { readTable, scanRows } from "./rows.js";

const TITLE = "XYZ text";

async function open(file: ReadContext): Promise<StoredSet> {
  const table = await readTable(file);
  const { columns, layout, above } = table;
  const icgem = icgemHeader(above);
  const noData = statedNoData(above.join("\n"));
  const { geometry, lines, load } = await openNodeList(file, {
    bands: columns.values.length,
    angular: columns.axes !== "projected",
    scan: (onNode, onProgress) =>
      scanRows(
        file,
        table,
        noData === undefined
          ? onNode
          : (node, line) => {
              for (let i = 2; i < node.length; i++) if (node[i] === noData) node[i] = Number.NaN;
              onNode(node, line);
            },
        onProgress,
      ),
  });
  if (columns.order) await checkOrder(geometry, columns.order === "x and y", file);
  const names = layout.header?.names ?? [];
  if (lines < icgemCount(above))
    throw file.error(
      "truncated",
      `the file has ${lines} of the ${icgemCount(above)} nodes that its header declares; ${GET_A_NEW_COPY}`,
    );
  const bands = icgem
    ? icgemBands(icgem, columns.values.length)
    : columns.values.map((column) => bandOfHeading(names[column] ?? "", layout.header?.units?.[column]));
  return {
    axes: columns.axes,
    sourceCrs: columns.axes === "projected" ? undefined : crsOfHeading(names[columns.x] ?? ""),
    targetCrs: targetOfHeadings(names[columns.x] ?? "", names[columns.values[0]] ?? ""),
    northFirst: columns.y < columns.x,
    metadata: icgem ? icgemMetadata(icgem) : {},
    header: { ...icgem, columns: names.join(", "), lines },
    mayHaveUndeclaredNoData: true,
    sequential: true,
    // ICGEM's lists of points have a number, the position, the height of the point, and then the value.
    heightBand: icgem || (table.numbered && bands.length === 2) ? bands.length - 1 : heightBandOf(bands),
    grids: singleGrid(geometry, bands, load),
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
      // No-data nodes are left out, except the first and the last, which keep the bounds.
      const corner = i === 0 || i === grid.cols * grid.rows - 1;
      if (!corner && bands.every((values) => Number.isNaN(values[i]))) continue;
      yield [xs[col], y, ...bands.map((values) => formatValue(values, i))].join(separator);
    }
    file.progress(row / grid.rows);
  }
}

export const xyz: Reader & Writer = {
  recognises: ({ text }) =>
    (detectLayout(withIcgemHeadings(splitLines(text).slice(0, LAYOUT_LINES)))?.numeric.length ?? 0) >= 3,
  open,
  write: (set, file) => encodeLines(lines(set, file)),
};

export const icgemGdf: Reader = {
  recognises: ({ text }) => icgemHeader(splitLines(text).slice(0, LAYOUT_LINES)) !== undefined,
  open,
};
