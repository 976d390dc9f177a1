import {
  columnsByName,
  type DecimalMark,
  decimalMarkOf,
  detectLayout,
  type Field,
  findNamedColumns,
  isBlankValue,
  isSkippable,
  parseCoordinate,
  quote,
  type Reporter,
  type Separator,
  splitFields,
  type TableLayout,
} from "@datumgrid/formats";
import type { PointFlags, PointJob } from "./job.js";

/** Where the coordinates are in a point file. Columns and lines count from 0. */
export interface PointLayout {
  separator: Separator;
  decimalMark: DecimalMark | undefined;
  firstDataLine: number;
  header?: TableLayout["header"];
  x: number;
  y: number;
  z?: number;
  /** Whether the columns were found by name. */
  named: boolean;
  /** Where three bare numbers start each coordinate, the first of the six. They count as two columns. */
  sexagesimalAt?: number;
}

/** Joins degrees, minutes and seconds that stand in fields of their own. */
export function joinSexagesimal(fields: readonly Field[], at: number | undefined): Field[] {
  if (at === undefined) return [...fields];
  const angles = [at, at + 3].flatMap((first) => {
    const parts = fields.slice(first, first + 3);
    return parts.length < 3
      ? []
      : { text: parts.map(({ text }) => text).join(":"), start: parts[0].start, end: parts[2].end, quoted: false };
  });
  return [...fields.slice(0, at), ...angles, ...fields.slice(at + 6)];
}

function looksSexagesimal(rows: readonly Field[][], at: number): boolean {
  return rows.every((row) => {
    const angles = joinSexagesimal(row, at).slice(at, at + 2);
    return (
      row.length >= at + 6 && angles.every(({ text }) => /^[-+]?\d+:\d+:/.test(text) && parseCoordinate(text, "."))
    );
  });
}

function namedColumns(
  { header, numeric }: TableLayout,
  job: PointJob,
  report: Reporter,
): (number | undefined)[] | undefined {
  const found = header && findNamedColumns(header.names, job.inputAxes);
  if (!found) return undefined;
  const unclear = (cause: string) =>
    report.error("ambiguous", `line ${header.line + 1}: ${cause}; name the columns with --columns X,Y,Z`);
  const list = (columns: number[]) => columns.map((column) => quote(header.names[column])).join(" and ");
  if (found.axes === "geographic" && job.inputAxes === "projected") {
    throw unclear(
      `${list([found.x[0], found.y[0]])} are degrees, but easting and northing are needed (is --inverse missing?)`,
    );
  }
  const matters = job.heights === "unused" ? [found.x, found.y] : [found.x, found.y, found.z];
  const several = matters.find((columns) => columns.length > 1);
  if (several) throw unclear(`${list(several)} could each be the ${several === found.z ? "height" : "coordinate"}`);
  const others = numeric.filter((column) => column > Math.max(found.x[0], found.y[0]));
  if (job.heights === "required" && found.z.length === 0 && others.length > 0) {
    throw unclear(`no heading says that it is the height, though ${list(others.slice(0, 1))} may be`);
  }
  return [found.x[0], found.y[0], found.z.length === 1 ? found.z[0] : undefined];
}

/** Whole numbers between commas may be decimal commas that lost their quotes: 5,387,52,155. */
function checkCommas(table: TableLayout, rows: readonly Field[][], job: PointJob, report: Reporter): void {
  const { separator, header, numeric, width, firstDataLine } = table;
  const whole =
    separator === "," && rows.every((row) => numeric.every((column) => /^[-+]?\d*$/.test(row[column]?.text ?? "")));
  if (
    !whole ||
    numeric.length < 4 ||
    (header ? header.names.length >= width : job.inputAxes === "projected" && width % 2 === 1)
  )
    return;
  const remedy = "save the file with semicolons or decimal points, or name the columns with --columns";
  throw report.error(
    "ambiguous",
    `line ${firstDataLine + 1}: its commas may separate fields or be decimal commas; ${remedy}`,
  );
}

/** Heights may be missing from many lines, but a column of names with a number here and there holds none. */
function holdsHeights(rows: readonly Field[][], column: number): boolean {
  const texts = rows
    .map((row) => row[column]?.text ?? "")
    .filter((text) => !isBlankValue(text) && !text.startsWith("#"));
  const numbers = texts.filter((text) => parseCoordinate(text, ".") ?? parseCoordinate(text, ","));
  return numbers.length > 0 && numbers.length >= texts.length / 2;
}

/** Moves the rest of a quoted field that runs over several lines onto its first, leaving those lines empty. */
function joinQuoted(lines: readonly string[]): string[] {
  const isOpen = (line: string) =>
    /(?:^|[,;\t|] *)"(?:[^"]|"")*$/.test(line.replace(/(^|[,;\t|] *)"(?:[^"]|"")*"(?!")/g, "$1_"));
  const joined = [...lines];
  for (let first = 0, next = 1; next < lines.length; next++) {
    if (isSkippable(joined[first]) || !isOpen(joined[first])) first = next;
    else [joined[first], joined[next]] = [`${joined[first]} ${lines[next]}`, ""];
  }
  return joined;
}

/** Works out the layout from a file's first lines. Undefined if they hold no points at all. */
export function findLayout(
  firstLines: readonly string[],
  job: PointJob,
  flags: PointFlags,
  report: Reporter,
): PointLayout | undefined {
  const lines = joinQuoted(firstLines);
  const table = detectLayout(lines);
  if (!table) {
    const stray = lines.findIndex((line) => !isSkippable(line) && !isHeader(line));
    if (stray < 0) return undefined;
    throw report.error(
      "malformed",
      `line ${stray + 1}: ${quote(lines[stray].trim())} holds no coordinates, nor does any line soon after; give x and y on each line`,
    );
  }
  const { separator, firstDataLine, header, numeric } = table;
  const rows = lines.slice(firstDataLine).flatMap((line) => (isSkippable(line) ? [] : [splitFields(line, separator)]));
  const named = flags.columns
    ? columnsByName(flags.columns, table, report)
    : flags.dms
      ? undefined
      : namedColumns(table, job, report);

  let sexagesimalAt: number | undefined;
  if (flags.dms || (!named && job.inputAxes === "geographic" && looksSexagesimal(rows, numeric[0]))) {
    if (!flags.dms && !job.sexagesimal) {
      const cause = "its six numbers may be degrees, minutes and seconds";
      throw report.error(
        "ambiguous",
        `line ${firstDataLine + 1}: ${cause}; add --dms if they are, or --columns if not`,
      );
    }
    sexagesimalAt = numeric[0];
  } else if (!flags.columns) checkCommas(table, rows, job, report);

  const joined = rows.map((row) => joinSexagesimal(row, sexagesimalAt));
  const second = sexagesimalAt === undefined ? numeric[1] : sexagesimalAt + 1;
  let [x, y, z] = named ?? [numeric[0], second, holdsHeights(joined, second + 1) ? second + 1 : undefined];
  const lettered = parseCoordinate(joined[0][x as number]?.text ?? "", ".")?.axis;
  const order = flags.order ?? (sexagesimalAt === undefined ? undefined : job.sexagesimal);
  // From projected to geographic, the order is about the output.
  const ordered = order === "lat-lon" && !(job.inputAxes === "projected" && job.outputAxes === "geographic");
  if (!named && (lettered ? lettered === "y" : ordered)) [x, y] = [y, x];

  const texts = joined.flatMap((row) => [x, y, z].map((column) => row[column ?? -1]?.text ?? ""));
  const columns = { x: x as number, y: y as number, z };
  return {
    separator,
    decimalMark: decimalMarkOf(texts),
    firstDataLine,
    header,
    ...columns,
    named: Boolean(named),
    sexagesimalAt,
  };
}

/** A file of nothing but a header is an empty table, not a mistake. */
function isHeader(line: string): boolean {
  return findNamedColumns(line.split(/[\s,;|]+/)) !== undefined;
}
