// Tests each point against the others, worst first.
import type { Solution } from "./equations.js";
import { median } from "./statistics.js";

/** In standard deviations. Real errors have longer tails than normal ones, of which 1 in 250,000 or fewer lie beyond this. */
const SUSPICIOUS = 5;
/** Metres. */
const SMALLEST_BLUNDER = 0.01;
/** With fewer points, one blunder shifts the median itself. */
export const FEWEST_TO_JUDGE = 8;
/** The medians of chi-square, with one and with two degrees of freedom. */
const MEDIAN_SQUARES = [0.4549, 1.3863];

export interface Verdict {
  /** For each band, the point's value less what the others predict (Rippa's formula, which needs no refit). */
  leftOut: number[];
  /** The same without the suspects among the others, as a length, and in standard deviations. */
  error: number;
  standardised: number;
  suspect: boolean;
}

/** Takes a point out of the fit. Its own weight becomes its error, and its diagonal term minus that error's variance. */
function sweep(rows: Float64Array[], weights: Float64Array[], k: number): void {
  const column = Float64Array.from(rows, (row) => row[k]);
  const pivot = column[k];
  for (const band of weights) {
    const error = band[k] / pivot;
    for (let i = 0; i < rows.length; i++) band[i] -= column[i] * error;
    band[k] = error;
  }
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < rows.length; j++) row[j] -= (column[i] * column[j]) / pivot;
  }
  for (const [i, row] of rows.entries()) row[k] = rows[k][i] = i === k ? -1 / pivot : column[i] / pivot;
}

/**
 * The standard deviation comes from the median point, but is no less than a signal of that `strength` gives. The solution's
 * inverse is used up.
 */
export function screen(solution: Solution, strength: number): Verdict[] {
  const { xs, unit } = solution;
  const rows = solution.inverse.slice(0, xs.length);
  const weights = solution.weights.map((band) => band.slice());
  const leftOut = rows.map((row, i) => weights.map((band) => band[i] / row[i]));
  const aside = new Set<number>();
  const size = (i: number) => Math.hypot(...weights.map((band) => band[i]));
  const error = (i: number) => (aside.has(i) ? size(i) : size(i) / Math.abs(rows[i][i]));
  const square = (i: number) => size(i) ** 2 / Math.abs(rows[i][i]);
  for (;;) {
    const kept = rows.flatMap((_, i) => (aside.has(i) ? [] : i));
    const usual = Math.max(median(kept.map(square)) / MEDIAN_SQUARES[weights.length - 1], strength * unit ** 2, 1e-30);
    // A median of few points is itself uncertain.
    const limit = SUSPICIOUS * Math.sqrt(1 + FEWEST_TO_JUDGE / kept.length);
    const standardised = (i: number) => Math.sqrt(square(i) / usual);
    const isSuspect = (i: number) => standardised(i) > limit && error(i) > SMALLEST_BLUNDER;
    const [worst] = kept.filter(isSuspect).sort((a, b) => square(b) - square(a));
    // Testing the removed points once more clears a good point that lay between two blunders.
    if (worst === undefined || kept.length < FEWEST_TO_JUDGE || 3 * aside.size >= rows.length)
      return rows.map((_, i) => ({
        leftOut: leftOut[i],
        error: error(i),
        standardised: standardised(i),
        suspect: aside.has(i) && isSuspect(i),
      }));
    sweep(rows, weights, worst);
    aside.add(worst);
  }
}
