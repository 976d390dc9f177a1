import type { Band } from "./model.js";

export interface BandStatistics {
  /** In the band's unit, without its constant offset. NaN if the band has no data at all. */
  min: number;
  max: number;
  mean: number;
  /** The number of nodes without data. */
  noDataCount: number;
}

export function bandStatistics({ values }: Pick<Band, "values">): BandStatistics {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  let sum = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    count++;
  }
  return {
    min: count ? min : Number.NaN,
    max: count ? max : Number.NaN,
    mean: sum / count,
    noDataCount: values.length - count,
  };
}
