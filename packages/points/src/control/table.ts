// Reads control points from a table, as tolerantly as any point file.

import { type Crs, requireCrs } from "@datumgrid/crs";
import { checkPackedAngles, decimalMarkOf, fullHeading, type GridInput, locate, readRange } from "@datumgrid/formats";
import type { ControlPoint } from "@datumgrid/generators";
import { createReporter, DatumgridError, type Listeners, option, quote } from "@datumgrid/messages";
import { bytesSource } from "../input.js";
import type { PointFlags } from "../job/job.js";
import { createLocate } from "../job/locate.js";
import { checkAngleForm, formOfNumbers } from "../layout/angle-forms.js";
import { checkTitles } from "../layout/checks.js";
import { checkOrder, withLetterO } from "../layout/column-mapping.js";
import { unitOfHeading } from "../layout/heading-units.js";
import { withHemispheres } from "../layout/hemispheres.js";
import { checkOneNaming, packedRemedy } from "../layout/layout.js";
import type { ColumnMapping, Sample } from "../layout/model.js";
import { readTableStart } from "../layout/table-start.js";
import { openPoints } from "../open.js";
import { isMissing, readHeight, readPosition } from "../scan/position.js";
import { readRecords } from "../scan/records.js";
import { chooseControlColumns, type Side } from "./columns.js";
import { type Sides, ZERO } from "./sides.js";

export interface ControlTableOptions
  extends Pick<Listeners, "onWarning">,
    Pick<PointFlags, "order" | "angles" | "sheet"> {
  name?: string;
  /** `vertical` needs a height on each side, and no target position. */
  kind?: "horizontal" | "vertical";
  /** Column names, or numbers from 1: x, y and perhaps a height, for the source and then the target. */
  columns?: readonly string[];
  /** A letter for each column, such as PNEZNEZ. The first N, E and Z are the source's. */
  layout?: string;
  /** The source and target CRSs. A column whose name mentions one of them, such as `ED50_lon`, belongs to that side. */
  sourceCrs?: string | Crs;
  targetCrs?: string | Crs;
  /** The source is a site, with plane coordinates of its own. */
  site?: boolean;
}

async function sideOf(
  side: "sourceCrs" | "targetCrs",
  options: ControlTableOptions,
  start: Omit<Sample, "axes">,
): Promise<Side> {
  // The fit has its own message for a CRS that it cannot use.
  const crs = options[side] ? await requireCrs(options[side], side).catch(() => undefined) : undefined;
  if (options.site && side === "sourceCrs") return { sample: { ...start, axes: "projected" }, evidence: {} };
  const { coordinates, area } = crs ?? {};
  return {
    crs,
    sample: { ...start, axes: coordinates?.projection ? "projected" : "geographic" },
    evidence: {
      unit: coordinates?.unit,
      locate: coordinates && (await createLocate(coordinates, [area]).catch(() => undefined)),
    },
  };
}

/** How the position of one side is read, if it has one. */
async function mappingOf(
  [x, y]: Sides[number],
  { sample, evidence }: Side,
  options: ControlTableOptions,
): Promise<ColumnMapping | undefined> {
  if (x === undefined || y === undefined) return undefined;
  if (options.order) checkOrder(sample, { x, y }, options.order);
  if (sample.axes === "projected") return { x, y };
  const mapping = { x, y, angles: formOfNumbers(sample, options, [x, y]) };
  if (options.angles) checkAngleForm(sample, mapping, options.angles);
  return withLetterO(withHemispheres(sample, mapping), sample, evidence);
}

/** Reads a table of control points, as tolerantly as any point file. */
export async function readControlPoints(input: GridInput, options: ControlTableOptions = {}): Promise<ControlPoint[]> {
  const report = createReporter(options.name, options);
  const source = await locate(input, options);
  checkOneNaming(options);
  const bytes = await readRange({ ...report, source }, 0, source.size, "the table");
  const points = await openPoints(bytesSource(bytes), report, options.sheet);
  const { lines, table: layout, rows } = readTableStart(points);
  if (!layout)
    throw report.error(
      "malformed",
      "no line contains coordinates; give one control point per line, with its source and target coordinates",
    );
  const start = { table: layout, rows, report };
  const ends = [await sideOf("sourceCrs", options, start), await sideOf("targetCrs", options, start)];
  const { sides: columns, sigma } = await chooseControlColumns(ends, options);
  const mappings = await Promise.all(columns.map((side, i) => mappingOf(side, ends[i], options)));
  if (options.angles && !mappings.some((mapping, i) => mapping && ends[i].sample.axes === "geographic"))
    throw new DatumgridError(
      "invalid-option",
      `${option("angles", options.angles)} is for points in degrees, but these points are not in degrees; remove the option`,
    );
  const used = [...columns.flat(), sigma].filter((column) => column !== undefined);
  const positions = columns.flatMap((side) => side.slice(0, 2)).filter((column) => column !== undefined);
  checkTitles(lines, layout, positions.slice(0, 2), report);
  if (!options.angles) checkPackedAngles(lines, layout, positions, report, packedRemedy());
  const names = layout.header?.names ?? [];
  const unused = layout.firstRow.flatMap((_, column) => (used.includes(column) ? [] : [column]));
  const idColumn =
    unused.find((column) => /^(?:(?:id|name|point|punkt|punto|nom|no|nr|station)\b|点)/i.test(names[column] ?? "")) ??
    (used.includes(0) ? -1 : 0);

  const units = names.map((_, column) => unitOfHeading(fullHeading(layout, column))?.unit);
  const metresIn = (column = -1) => (units[column]?.quantity === "length" ? units[column].size : 1);
  const mark =
    decimalMarkOf(rows.flatMap((row) => used.map((column) => row[column]?.text ?? ""))) ?? layout.decimalMark ?? ".";
  return Array.from(readRecords(points, layout), ({ line, fields }) => {
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to leave it out`);
    if (names.length > 0 && layout.separator === "," && fields.slice(names.length).some(({ text }) => text)) {
      throw fail(`the line has ${fields.length} fields, but the header row has ${names.length}`);
    }
    // If spaces separate the fields, those after an empty cell are in the wrong columns.
    if (layout.separator === " " && fields.length <= Math.max(...positions))
      throw fail(
        `a cell is empty, since the line has ${fields.length} fields and the other lines have ${layout.width}`,
      );
    const required = (column: number) => {
      if (!isMissing(fields[column]?.text ?? "")) return fields[column];
      throw fail(`column ${column + 1}${names[column] ? ` (${quote(names[column])})` : ""} is empty`);
    };
    for (const column of positions) required(column);
    const [source, target] = columns.map((side, i) => {
      const [mapping, z] = [mappings[i], side[2]];
      const position = mapping ? readPosition(fields, mapping, mark, fail) : [Number.NaN, Number.NaN];
      const height = z === ZERO ? 0 : readHeight(fields[z ?? -1], mark, fail) * metresIn(z);
      return side.length > 2 ? [...position, height] : position;
    });
    const weight = sigma !== undefined && { sigma: readHeight(required(sigma), mark, fail) * metresIn(sigma) };
    return { id: fields[idColumn]?.text || `line ${line}`, source, target, ...weight };
  });
}
