import type { GridGeometry, Values } from "../model.js";

/** Four decimals, as these formats have by custom, unless the values hold more. */
export function decimalsOfValues(values: Values): number {
  const noise = values instanceof Float32Array ? 2 ** -23 : 2 ** -50;
  return values.some((value) => Math.abs(Math.round(value * 1e4) / 1e4 - value) > noise * Math.abs(value)) ? 6 : 4;
}

interface RowLayout {
  noData?: number;
  perLine: number;
  fromSouth?: boolean;
  /** Characters besides the decimals. */
  width?: number;
}

/** The lines of a band, from the north unless `fromSouth`, with `perLine` values on each. A row starts a line. */
export function* formatRows(
  values: Values,
  { cols, rows }: GridGeometry,
  { noData = Number.NaN, perLine, fromSouth, width = 6 }: RowLayout,
  onProgress: (fraction: number) => void,
): Generator<string> {
  const decimals = decimalsOfValues(values);
  for (let done = 0; done < rows; done++) {
    const row = fromSouth ? done : rows - 1 - done;
    for (let first = 0; first < cols; first += perLine) {
      const part = values.subarray(row * cols + first, row * cols + Math.min(first + perLine, cols));
      yield Array.from(part, (value) =>
        (Number.isNaN(value) ? noData : value).toFixed(decimals).padStart(decimals + width),
      ).join(" ");
    }
    onProgress((done + 1) / rows);
  }
}

/** Degrees for a header: six decimals by custom, or as many as it takes. */
export function printAngle(degrees: number): string {
  return degrees.toFixed(12).replace(/0{1,6}$/, "");
}
