// Decides which columns of a point file are the coordinates.

import {
  type Field,
  findNamedColumns,
  isBlankValue,
  isLabelHeading,
  type NamedColumns,
  parseCoordinate,
} from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import type { PointFlags } from "../job/job.js";
import { joinSexagesimal, sexagesimalStarts } from "../scan/sexagesimal.js";
import { isExchanged } from "./axes.js";
import { columnsByName } from "./by-flags.js";
import { checkCommas, checkLoneLetters, checkRunningNumber, type Sample } from "./checks.js";

/** Counted from 0. */
export interface PointColumns {
  x: number;
  y: number;
  z?: number;
  /** Whether they were found by name. */
  named: boolean;
  /** Where three bare numbers start each coordinate, the first of the six. They count as two columns. */
  sexagesimalAt?: number;
}

/** In a national procedure from projected to geographic, `order` is about the output. */
const saysNorthFirst = ({ job }: Sample, { order }: PointFlags) =>
  order === "lat-lon" &&
  (job.measures !== undefined || !(job.inputAxes === "projected" && job.outputAxes === "geographic"));

function byHeading(sample: Sample, found: NamedColumns, flags: PointFlags): PointColumns {
  const { table, job, report } = sample;
  const { names = [], line = 0, aligned } = table.header ?? {};
  const unclear = (cause: string, remedy = `name the columns by number with ${option("columns")} X,Y,Z`) =>
    report.error("ambiguous", `line ${line + 1}: ${cause}; ${remedy}`);
  const list = (columns: number[]) => columns.map((column) => quote(names[column])).join(" and ");
  if (!aligned)
    throw unclear(`its ${names.length} headings do not line up with the ${table.firstRow.length} columns below`);
  let [[x], [y]] = [found.x, found.y];
  if (found.axes === "geographic" && job.inputAxes === "projected") {
    const cause = `${list([x, y])} are degrees, but easting and northing are needed`;
    if (job.measures || !job.outputAxes)
      throw unclear(cause, `name the system of the points with ${option("inputCrs")}`);
    throw unclear(`${cause} (is ${option("inverse")} missing?)`);
  }
  const heights = job.heights === "unused" ? [] : found.z;
  const several = [found.x, found.y, heights].find((columns) => columns.length > 1);
  if (several) throw unclear(`${list(several)} could each be the ${several === heights ? "height" : "coordinate"}`);
  const others = table.numeric.filter((column) => column > Math.max(x, y));
  if (job.heights === "required" && heights.length === 0 && others.length > 0) {
    throw unclear(`no heading says that it is the height, though ${list(others.slice(0, 1))} may be`);
  }
  // Surveyors in many countries call the northing x.
  if (found.neutral && saysNorthFirst(sample, flags)) [x, y] = [Math.max(x, y), Math.min(x, y)];
  return { x, y, z: heights[0], named: true };
}

const WITH_UNIT = /^[-+]?[\d.,]+ ?(?:m|ft|feet)\b/i;

/** Heights may be missing from many lines, but a column of names with a number here and there holds none. */
function holdsHeights(rows: readonly Field[][], column: number): boolean {
  const texts = rows
    .map((row) => row[column]?.text ?? "")
    .filter((text) => !isBlankValue(text) && !text.startsWith("#"));
  // One with a unit is a height too, to be read or refused.
  const numbers = texts.filter(
    (text) => parseCoordinate(text, ".") ?? parseCoordinate(text, ",") ?? WITH_UNIT.test(text),
  );
  return numbers.length > 0 && numbers.length >= texts.length / 2;
}

function inOrder(rows: readonly Field[][], [first, second]: readonly number[], northFirst: boolean): PointColumns {
  const lettered = parseCoordinate(rows[0][first]?.text ?? "", ".")?.axis;
  const [x, y] = (lettered ? lettered === "y" : northFirst) ? [second, first] : [first, second];
  return { x, y, z: holdsHeights(rows, second + 1) ? second + 1 : undefined, named: false };
}

function byPosition(sample: Sample, flags: PointFlags): PointColumns {
  const { table, rows, report } = sample;
  const { header } = table;
  const numeric = table.numeric.filter((column, i) => i > 0 || !header || !isLabelHeading(header.names[column]));
  const lettered = (column: number) => parseCoordinate(rows[0][column]?.text ?? "", ".")?.axis;
  // Hemisphere letters show where the coordinates are, whatever stands before them.
  if (numeric.filter(lettered).length >= 2) return inOrder(rows, numeric.filter(lettered), false);
  if (numeric.length < 2) {
    throw report.error(
      "ambiguous",
      `line ${table.firstDataLine + 1}: it does not hold two coordinates; name their columns with ${option("columns")} X,Y,Z`,
    );
  }
  checkRunningNumber(sample, numeric);
  if (header && !flags.order) {
    const taken = `taking ${quote(header.names[numeric[0]])} as longitude or easting`;
    report.warn(
      "assumed",
      `line ${header.line + 1}: the headings do not name the coordinates; ${taken} (${option("columns")} or ${option("order")} settles it)`,
    );
  }
  return inOrder(rows, numeric, saysNorthFirst(sample, flags));
}

/** Undefined if the coordinates are not three bare numbers each. */
function bySexagesimal(sample: Sample, found: NamedColumns | undefined, flags: PointFlags): PointColumns | undefined {
  const { table, rows, job, report } = sample;
  const explained = found && table.header?.aligned && table.header.names.length >= table.width;
  if (!flags.dms && (explained || job.inputAxes === "projected")) return undefined;
  const starts = sexagesimalStarts(rows, table.numeric);
  const unclear = (remedy: string) =>
    report.error(
      "ambiguous",
      `line ${table.firstDataLine + 1}: six of its numbers may be degrees, minutes and seconds; ${remedy}`,
    );
  if (starts.length === 0 && !(flags.dms && table.numeric.length >= 6)) return undefined;
  if (!flags.dms && !job.sexagesimal) throw unclear(`add ${option("dms")} if they are, or ${option("columns")} if not`);
  // With a number to spare, it is a point number before them or a height after them. Only seconds have fractions.
  const at =
    starts.find((start) => rows.some((row) => /[.,]/.test(row[start + 2].text))) ?? starts[0] ?? table.numeric[0];
  const northFirst = found ? found.y[0] < found.x[0] : (flags.order ?? job.sexagesimal) === "lat-lon";
  return {
    ...inOrder(
      rows.map((row) => joinSexagesimal(row, at)),
      [at, at + 1],
      northFirst,
    ),
    sexagesimalAt: at,
  };
}

export function chooseColumns(sample: Sample, flags: PointFlags): PointColumns {
  const { table, job, report } = sample;
  if (flags.columns) {
    const [x, y, z] = columnsByName(flags.columns, table, report);
    return { x, y, z, named: true };
  }
  checkLoneLetters(sample);
  const found = table.header && findNamedColumns(table.header.names, job.inputAxes);
  const sexagesimal = bySexagesimal(sample, found, flags);
  if (sexagesimal) return sexagesimal;
  checkCommas(sample);
  const columns = found ? byHeading(sample, found, flags) : byPosition(sample, flags);
  return isExchanged(sample, columns, found, flags) ? { ...columns, x: columns.y, y: columns.x } : columns;
}
