// How a table of points is read.

import type { Axes } from "@datumgrid/crs";
import type { DecimalMark, Field, Separator, TableLayout } from "@datumgrid/formats";
import type { ErrorCode, Reporter } from "@datumgrid/messages";
import type { AngleForm, PointJob } from "../job/job.js";

/** The first rows of a table, from which its layout is found. */
export interface Sample {
  table: TableLayout;
  rows: Field[][];
  axes: Axes;
  report: Reporter;
}

/** One way to read the columns of a table. They count from 0. */
export interface ColumnMapping {
  /** Longitude or easting. */
  x: number;
  y: number;
  z?: number;
  /** How bare numbers make an angle, if they are not decimal degrees. With `dms`, x and y each start three columns. */
  angles?: Exclude<AngleForm, "decimal">;
  /** What the hemisphere letter O means. */
  letterO?: "E" | "W";
  /** Whether the column after each coordinate contains its hemisphere letter. */
  lettersApart?: boolean;
  /** For x and y: whether its heading says that it counts to the west or to the south. */
  negated?: [x: boolean, y: boolean];
}

/** For positions and for heights: the factors to apply before and after the job, and the metres in the input and output units. */
export interface Scales {
  before: [position: number, height: number];
  after: [position: number, height: number];
  inputUnits: [position: number, height: number];
  outputUnits: [position: number, height: number];
}

export interface EpochColumn {
  column: number;
  /** Whether it contains GPS weeks, with their seconds in the next column. */
  isGpsWeek: boolean;
}

/** How a point file is laid out. Lines count from 0. */
export interface PointLayout extends ColumnMapping {
  /** False if the columns are simply the first that contain numbers. */
  areColumnsIdentified: boolean;
  /** The column of heights, even where the job leaves them alone and so has no `z`. */
  heightColumn?: number;
  epoch?: EpochColumn;
  separator: Separator;
  decimalMark: DecimalMark | undefined;
  firstDataLine: number;
  header?: TableLayout["header"];
  /** The number of fields that a line is filled up to before columns are added, so that they stand under their headings. */
  width: number;
  /** The fields of a usual line, or of the header if that has more. Between spaces there is no limit, since text may have any. */
  mostFields: number;
  /** How many fields of a usual row are numbers. */
  numbers: number;
  scales: Scales;
}

/** The number of columns that one coordinate takes. */
export const partsOf = ({ angles }: Pick<ColumnMapping, "angles">) => (angles === "dms" ? 3 : 1);

/** The column that follows both coordinates. */
export const columnAfter = (mapping: ColumnMapping) => Math.max(mapping.x, mapping.y) + partsOf(mapping);

/** Whether a plain number in a coordinate's column is that coordinate. */
export const isPlain = ({ angles, lettersApart, negated }: ColumnMapping) => !angles && !lettersApart && !negated;

/** Whether the job needs heights that the file does not have, so that they are taken as 0. */
export const lacksHeights = (layout: PointLayout, job: PointJob) =>
  job.heights === "required" && layout.z === undefined;

/** An error about the table as a whole, which names its first row. */
export function refusal(
  { table, report }: Sample,
  cause: string,
  remedy: string,
  code: ErrorCode = "ambiguous",
): Error {
  return report.error(code, `line ${table.firstDataLine + 1}: ${cause}; ${remedy}`);
}
