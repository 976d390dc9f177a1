// Reads control points from a table, as tolerantly as any point file.
import {
  axisOfHeading,
  type CoordinateOrder,
  columnsByName,
  createReporter,
  decimalMarkOf,
  detectLayout,
  type GridInput,
  isBlankValue,
  isSkippable,
  LAYOUT_LINES,
  parseColumnName,
  parseCoordinate,
  quote,
  type Reporter,
  readLines,
  splitFields,
  type TableLayout,
  toSource,
} from "@datumgrid/formats";
import type { ControlPoint } from "./control-points.js";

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
    `line ${line}: it is not clear which columns are the source and the target; name them with --columns ${wanted}`,
  );
}

/** Reads a table of control points, as tolerantly as any point file. */
export async function readControlPoints(input: GridInput, options: ControlTableOptions = {}): Promise<ControlPoint[]> {
  const report = createReporter(options.name);
  const lines: string[] = [];
  await readLines({ ...report, source: toSource(input) }, (line) => lines.push(line));
  const layout = detectLayout(lines.slice(0, lines.findIndex((line) => !isSkippable(line)) + LAYOUT_LINES));
  if (!layout)
    throw report.error(
      "malformed",
      "no line holds coordinates; give one control point a line, with its source and its target",
    );
  const columns = chooseColumns(layout, options, report);
  const used = columns.flat().filter((column) => column !== undefined);
  const names = layout.header?.names ?? [];
  const unused = layout.firstRow.flatMap((_, column) => (used.includes(column) ? [] : [column]));
  const idColumn =
    unused.find((column) => /^(?:id|name|point|no|nr|station)\b/i.test(names[column] ?? "")) ??
    (used.includes(0) ? -1 : 0);

  const rows = lines.flatMap((text, i) =>
    i < layout.firstDataLine || isSkippable(text) ? [] : [{ line: i + 1, fields: splitFields(text, layout.separator) }],
  );
  const mark =
    decimalMarkOf(
      rows.slice(0, LAYOUT_LINES).flatMap(({ fields }) => used.map((column) => fields[column]?.text ?? "")),
    ) ?? ".";
  return rows.map(({ line, fields }) => {
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to leave it out`);
    if (names.length > 0 && layout.separator === "," && fields.slice(names.length).some(({ text }) => text)) {
      throw fail(`it has ${fields.length} fields under ${names.length} headings`);
    }
    const [source, target] = columns.map((side) => {
      const read = side.map((column, axis) => {
        const text = fields[column ?? -1]?.text ?? "";
        if (column === undefined || (axis === 2 && isBlankValue(text))) return { value: Number.NaN, axis: undefined };
        const coordinate = parseCoordinate(text, mark);
        if (!coordinate)
          throw fail(`${quote(text)} in column ${column + 1} is not a number with the decimal mark "${mark}"`);
        return coordinate;
      });
      if (read[0].axis && read[0].axis === read[1].axis) throw fail("two of its angles are on the same axis");
      const [x, y, ...height] = read.map(({ value }) => value);
      return read[0].axis === "y" || read[1].axis === "x" ? [y, x, ...height] : [x, y, ...height];
    });
    return { id: fields[idColumn]?.text || `line ${line}`, source, target };
  });
}
