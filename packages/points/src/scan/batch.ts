export const BATCH_POINTS = 4096;

/** Places in a point's `spans`: where its x, y and z start and end, and where further columns go. */
export const SPAN_STRIDE = 8;
export const LINE_END = 6;
/** The number of empty fields to write before further columns. */
export const MISSING_FIELDS = 7;
/** In place of a start: the line has no such field. */
export const ABSENT = -1;

/** Some points of a file, with where their fields lie among its bytes. */
export class Batch {
  count = 0;
  /** x, y and z of each point. */
  readonly coords: Float64Array;
  /** Filled only if the table has a column of them. */
  readonly epochs = new Float64Array(BATCH_POINTS);
  readonly spans: Int32Array;

  /** A kernel has the two arrays in its own memory. */
  constructor(kernel?: Pick<Batch, "coords" | "spans">) {
    this.coords = kernel?.coords ?? new Float64Array(BATCH_POINTS * 3);
    this.spans = kernel?.spans ?? new Int32Array(BATCH_POINTS * SPAN_STRIDE);
  }
}
