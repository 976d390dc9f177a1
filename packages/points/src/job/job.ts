import type { Axes, PointCrs } from "@datumgrid/crs";
import type { CoordinateOrder } from "@datumgrid/formats";
import type { Signature } from "@datumgrid/interp";
import type { HeightUnit, Plan } from "@datumgrid/pipeline";
import type { Locate } from "./locate.js";

/** A column that is added to each line. */
export interface AddedColumn {
  name: string;
  decimals: number;
  /** If given, a value is printed as the word with that index. */
  words?: readonly string[];
}

/** The CRSs and units of a job's coordinates, where they are not simply degrees and metres. */
export interface JobCrss
  extends Pick<
    Plan,
    | "inputCoordinates"
    | "outputCoordinates"
    | "heightUnits"
    | "movesPositions"
    | "targetHeights"
    | "sourceHeights"
    | "northFirst"
  > {
  /** Whether the user named a CRS. If so, the output's column names follow that CRS. */
  named: boolean;
  inputCrs?: PointCrs;
  outputCrs?: PointCrs;
  /** Undefined if the points are in a projection that is not known. */
  locate?: Locate;
}

/** What is done to the points of a file. */
export interface PointJob {
  inputAxes: Axes;
  /** Absent if the coordinates are left as they were typed. */
  outputAxes?: Axes;
  heights: Signature["heights"];
  added: readonly AddedColumn[];
  crss?: JobCrss;
  /** The cause and the remedy for an uncovered point, if there is more to say than that it is outside a grid. */
  diagnose?(x: number, y: number): string | undefined;
  /** The order in which six bare numbers a line are degrees, minutes and seconds, if that is usual for this job. */
  sexagesimal?: CoordinateOrder;
  /** Receives the points before and after each run, except trial runs. */
  onBatch?(before: Float64Array, after: Float64Array): void;
  /**
   * Changes x, y, z in place (z is NaN for a point without a height), fills `added` point by point, and returns the
   * number of points not covered. A trial run tests numbers that may not be coordinates, so it gives no warning.
   * `epochs` has the epoch of each point, if the table has a column of epochs.
   */
  run(coords: Float64Array, added: Float64Array, isTrial?: boolean, epochs?: Float64Array): number | Promise<number>;
}

export const ANGLE_FORMS = ["decimal", "dms", "packed-dms", "packed-dm"] as const;
export const OUTPUT_ANGLE_FORMS = ["decimal", "dms", "packed-dms"] as const;
/** `dms` is degrees, minutes and seconds apart, `packed-dms` is DD.MMSSsss, and `packed-dm` is NMEA's DDMM.mmmm. */
export type AngleForm = (typeof ANGLE_FORMS)[number];

/** The flags that say how to read and print points. */
export interface PointFlags {
  /** The order of the coordinates, where no header names them. */
  order?: CoordinateOrder;
  /** Column names, or numbers from 1: longitude or easting, latitude or northing, and perhaps the height. */
  columns?: readonly string[];
  /** A letter for each column, such as PNEZD: point, northing or latitude, easting or longitude, height, description. */
  layout?: string;
  /** The name, or the number from 1, of the column with each point's epoch: a decimal year, or a date with the year first. */
  epochColumn?: string;
  /** How angles are written in the input. */
  angles?: AngleForm;
  /** How to write them. The default is decimal degrees. */
  outputAngles?: (typeof OUTPUT_ANGLE_FORMS)[number];
  /** The sheet of a workbook. The default is the first visible one that contains points. */
  sheet?: string;
  decimals?: number;
  heightUnit?: HeightUnit;
}
