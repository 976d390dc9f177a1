// Reads control points from a table, as tolerantly as any point file.
import {
  axisOfHeading,
  type CoordinateOrder,
  checkPackedAngles,
  decimalMarkOf,
  type GridInput,
  isBlankValue,
  parseColumnName,
  readRange,
  type TableLayout,
  toSource,
} from "@datumgrid/formats";
import type { ControlPoint } from "@datumgrid/generators";
import { createReporter, option, type Reporter } from "@datumgrid/messages";
import { checkTitles } from "./doubts.js";
import { bytesSource, PointInput } from "./input.js";
import { columnsByName } from "./named-columns.js";
import { readHeight, readPosition } from "./position.js";
import { readRecords } from "./records.js";
import { readTableStart } from "./table.js";

export interface ControlTableOptions {
  name?: string;
  /** `vertical` needs a height on each side, and no target position. */
  kind?: "horizontal" | "vertical";
  /** The order of each pair of coordinates, where no header names them. */
  order?: CoordinateOrder;
  /** Headings, or numbers from 1: x, y and perhaps a height, for the source and then the target. */
  columns?: readonly string[];
}

/** For the source and the target: the columns of x, y and the height, where there are any. */
type Columns = (number | undefined)[][];

const SIDES = [/^(?:source|src|from|old|in|input)$/, /^(?:target|tgt|dst|dest|to|new|out|output)$/];

function bySide(listed: readonly number[], vertical: boolean): Columns | undefined {
  if (listed.length === 6) return [listed.slice(0, 3), listed.slice(3)];
  if (listed.length !== 4) return undefined;
  return vertical ? [listed.slice(0, 3), [undefined, undefined, listed[3]]] : [listed.slice(0, 2), listed.slice(2)];
}

/** Of two columns for one axis, the source is the one whose heading says so, or else the first. */
function byHeading(names: readonly string[], vertical: boolean): Columns | undefined {
  const says = (column: number, side: number) =>
    parseColumnName(names[column]).words.some((word) => SIDES[side].test(word));
  const [x, y, z] = ["x", "y", "z"].map((axis) => {
    const found = names.flatMap((name, column) => (axisOfHeading(name) === axis ? [column] : []));
    return found.length === 2 && (says(found[0], 1) || says(found[1], 0)) ? found.reverse() : found;
  });
  const complete = vertical ? z.length === 2 && x.length > 0 : x.length === 2 && z.length <= 2;
  return complete && x.length === y.length && x.length <= 2
    ? [0, 1].map((side) => [x[side], y[side], z.length === 2 ? z[side] : undefined])
    : undefined;
}

function chooseColumns(layout: TableLayout, options: ControlTableOptions, report: Reporter): Columns {
  const { header, numeric } = layout;
  const vertical = options.kind === "vertical";
  const named = options.columns
    ? bySide(columnsByName(options.columns, layout, report), vertical)
    : header?.aligned && byHeading(header.names, vertical);
  if (named) return named;
  // A running number may stand first.
  const bare =
    options.columns || header?.names.some(axisOfHeading)
      ? undefined
      : bySide(numeric.slice(numeric.length % 2), vertical);
  if (bare) return bare.map(([x, y, z]) => (options.order === "lat-lon" ? [y, x, z] : [x, y, z]));
  const wanted = vertical ? "X,Y,SOURCE_H,TARGET_H" : "X,Y[,H],X,Y[,H]";
  const line = (header?.line ?? layout.firstDataLine) + 1;
  throw report.error(
    "ambiguous",
    `line ${line}: it is not clear which columns are the source and the target; name them with ${option("columns")} ${wanted}`,
  );
}

/** Reads a table of control points, as tolerantly as any point file. */
export async function readControlPoints(input: GridInput, options: ControlTableOptions = {}): Promise<ControlPoint[]> {
  const report = createReporter(options.name);
  const source = toSource(input);
  const points = new PointInput(
    bytesSource(await readRange({ ...report, source }, 0, source.size, "the table")),
    report,
  );
  const { lines, table: layout, rows } = readTableStart(points);
  if (!layout)
    throw report.error(
      "malformed",
      "no line holds coordinates; give one control point a line, with its source and its target",
    );
  const columns = chooseColumns(layout, options, report);
  const used = columns.flat().filter((column) => column !== undefined);
  const positions = columns.flatMap((side) => side.slice(0, 2)).filter((column) => column !== undefined);
  checkTitles(lines, layout, positions.slice(0, 2), report);
  checkPackedAngles(lines, layout, positions, report);
  const names = layout.header?.names ?? [];
  const unused = layout.firstRow.flatMap((_, column) => (used.includes(column) ? [] : [column]));
  const idColumn =
    unused.find((column) => /^(?:id|name|point|no|nr|station)\b/i.test(names[column] ?? "")) ??
    (used.includes(0) ? -1 : 0);

  const mark = decimalMarkOf(rows.flatMap((row) => used.map((column) => row[column]?.text ?? ""))) ?? ".";
  return Array.from(readRecords(points, layout), ({ line, fields }) => {
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to leave it out`);
    if (names.length > 0 && layout.separator === "," && fields.slice(names.length).some(({ text }) => text)) {
      throw fail(`it has ${fields.length} fields under ${names.length} headings`);
    }
    const required = (column: number) => {
      if (!isBlankValue(fields[column]?.text ?? "")) return fields[column];
      throw fail(`column ${column + 1} is blank`);
    };
    const [source, target] = columns.map((side) => {
      const [x, y, z] = side;
      const position =
        x === undefined || y === undefined
          ? [Number.NaN, Number.NaN]
          : readPosition([required(x), required(y)], mark, fail);
      return side.length > 2 ? [...position, readHeight(fields[z ?? -1], mark, fail)] : position;
    });
    return { id: fields[idColumn]?.text || `line ${line}`, source, target };
  });
}
