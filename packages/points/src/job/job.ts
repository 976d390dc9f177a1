import type { Axes, PointSystem } from "@datumgrid/crs";
import type { CoordinateOrder } from "@datumgrid/formats";
import type { HeightUnit, Plan, Signature } from "@datumgrid/interp";

/** A column that is added to each line. */
export interface AddedColumn {
  name: string;
  decimals: number;
  /** If given, a value is printed as the word with that index. */
  words?: readonly string[];
}

/** How a job's numbers are meant, where that is not plainly degrees and metres. */
export interface Measures
  extends Pick<Plan, "input" | "output" | "heightUnits" | "movesPositions" | "newLevel" | "oldLevel"> {
  /** Whether the user named a system, so that headings follow it, and whether one of them is that of the output. */
  named: boolean;
  outputNamed: boolean;
  outputSystem?: PointSystem;
  /** Whether the system of the input calls its northing X. */
  northingIsX?: boolean;
  /** How many metres a point lies outside the area of that system, if it has one. */
  outside?(x: number, y: number): number;
}

/** What is done to the points of a file. */
export interface PointJob {
  inputAxes: Axes;
  /** Absent if the coordinates are left as they were typed. */
  outputAxes?: Axes;
  heights: Signature["heights"];
  added: readonly AddedColumn[];
  measures?: Measures;
  /** Why a point is not covered and what mends it, if there is more to say than that a grid ends. */
  diagnose?(x: number, y: number): string | undefined;
  /** The order in which six bare numbers a line are degrees, minutes and seconds, if that is usual for this job. */
  sexagesimal?: CoordinateOrder;
  /** Sees the points before and after each run, but for trials. */
  onBatch?(before: Float64Array, after: Float64Array): void;
  /** Whether another thread can make the same job again, from the same small files. */
  repeatable?: boolean;
  /**
   * Changes x, y, z in place (z is NaN for a point without a height), fills `added` point by point, and returns the
   * number of points not covered.
   */
  run(coords: Float64Array, added: Float64Array): number | Promise<number>;
}

/** The flags that say how to read and print points. */
export interface PointFlags {
  order?: CoordinateOrder;
  columns?: string[];
  dms?: boolean;
  decimals?: number;
  heightUnit?: HeightUnit;
}
