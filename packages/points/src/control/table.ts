// Reads control points from a table, as tolerantly as any point file.

import type { Crs } from "@datumgrid/crs";
import {
  type CoordinateOrder,
  checkPackedAngles,
  decimalMarkOf,
  fullHeading,
  type GridInput,
  isBlankValue,
  locate,
  readRange,
} from "@datumgrid/formats";
import type { ControlPoint } from "@datumgrid/generators";
import { createReporter, type Listeners, quote } from "@datumgrid/messages";
import { bytesSource, PointInput } from "../input.js";
import { checkTitles } from "../layout/checks.js";
import { unitOfHeading } from "../layout/heading-units.js";
import { readTableStart } from "../layout/table-start.js";
import { readHeight, readPosition } from "../scan/position.js";
import { readRecords } from "../scan/records.js";
import { chooseControlColumns, ZERO } from "./columns.js";

export interface ControlTableOptions extends Pick<Listeners, "onWarning"> {
  name?: string;
  /** `vertical` needs a height on each side, and no target position. */
  kind?: "horizontal" | "vertical";
  /** The order of each pair of coordinates, where no header names them. */
  order?: CoordinateOrder;
  /** Headings, or numbers from 1: x, y and perhaps a height, for the source and then the target. */
  columns?: readonly string[];
  /** The two systems. A heading that names one, such as `ED50_lon`, then belongs to that side. */
  sourceCrs?: string | Crs;
  targetCrs?: string | Crs;
}

/** Reads a table of control points, as tolerantly as any point file. */
export async function readControlPoints(input: GridInput, options: ControlTableOptions = {}): Promise<ControlPoint[]> {
  const report = createReporter(options.name, options);
  const source = await locate(input, options);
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
  const { sides: columns, sigma } = await chooseControlColumns(layout, options, report);
  const used = [...columns.flat(), sigma].filter((column) => column !== undefined);
  const positions = columns.flatMap((side) => side.slice(0, 2)).filter((column) => column !== undefined);
  checkTitles(lines, layout, positions.slice(0, 2), report);
  checkPackedAngles(lines, layout, positions, report);
  const names = layout.header?.names ?? [];
  const unused = layout.firstRow.flatMap((_, column) => (used.includes(column) ? [] : [column]));
  const idColumn =
    unused.find((column) => /^(?:(?:id|name|point|punkt|punto|nom|no|nr|station)\b|点)/i.test(names[column] ?? "")) ??
    (used.includes(0) ? -1 : 0);

  const units = names.map((_, column) => unitOfHeading(fullHeading(layout, column))?.unit);
  const metresIn = (column = -1) => (units[column]?.measures === "length" ? units[column].size : 1);
  const mark = decimalMarkOf(rows.flatMap((row) => used.map((column) => row[column]?.text ?? ""))) ?? ".";
  return Array.from(readRecords(points, layout), ({ line, fields }) => {
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to leave it out`);
    if (names.length > 0 && layout.separator === "," && fields.slice(names.length).some(({ text }) => text)) {
      throw fail(`it has ${fields.length} fields under ${names.length} headings`);
    }
    // With spaces between them, the fields after a blank cell have moved up.
    if (layout.separator === " " && fields.length <= Math.max(...positions))
      throw fail(`a cell is blank, since it has ${fields.length} fields where the others have ${layout.width}`);
    const required = (column: number) => {
      if (!isBlankValue(fields[column]?.text ?? "")) return fields[column];
      throw fail(`column ${column + 1}${names[column] ? ` (${quote(names[column])})` : ""} is blank`);
    };
    const [source, target] = columns.map((side) => {
      const [x, y, z] = side;
      const position =
        x === undefined || y === undefined
          ? [Number.NaN, Number.NaN]
          : readPosition([required(x), required(y)], mark, fail);
      const height = z === ZERO ? 0 : readHeight(fields[z ?? -1], mark, fail) * metresIn(z);
      return side.length > 2 ? [...position, height] : position;
    });
    const weighed = sigma !== undefined && { sigma: readHeight(required(sigma), mark, fail) * metresIn(sigma) };
    return { id: fields[idColumn]?.text || `line ${line}`, source, target, ...weighed };
  });
}
