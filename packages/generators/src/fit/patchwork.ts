// One smooth surface through any number of points: local splines, blended by weights that fall to zero at their edges.
import type Flatbush from "flatbush";
import { screen, type Verdict } from "./blunders.js";
import { type Observations, solve, subset } from "./equations.js";
import type { Smoothing } from "./smoothing.js";
import { Spline } from "./spline.js";

/** Up to this many points make a single spline. */
const SINGLE = 250;
/** A square is quartered while its reach contains more points than this; under heavy smoothing, than the second. */
const [CROWDED, CROWDED_AND_SMOOTH] = [90, 220];
/** In metres. Points in a smaller square are observations of one. */
const SMALLEST_SQUARE = 0.1;
/** A square's spline reaches this many times as far as the square. */
const REACH = 1.5;
/** Each spline also takes the nearest few points in each of eight directions, which carries it over gaps. */
const PER_SECTOR = 5;

interface Square {
  x: number;
  y: number;
  /** Half the side of its reach. */
  reach: number;
  quarters: Square[];
  spline?: Spline;
}

/** Smooth, 1 in the middle and 0 at the end of the reach. */
function weightOf({ x, y, reach }: Square, atX: number, atY: number): number {
  const u = 1 - ((atX - x) / reach) ** 2;
  const v = 1 - ((atY - y) / reach) ** 2;
  return u > 0 && v > 0 ? (u * v) ** 3 : 0;
}

export class Patchwork {
  /** For each point, the verdict of the splines that reach it. */
  readonly verdicts: Verdict[];
  /** The points of each spline. */
  readonly neighbourhoods: number[][] = [];
  private readonly root: Square;
  private readonly sums = new Float64Array(3);

  /** The points lie about the origin, and the surface is defined to `extent` from it. */
  constructor(observations: Observations, smoothing: Smoothing, extent: number, Index: typeof Flatbush) {
    const { points, values } = observations;
    const crowded = smoothing.heavy ? CROWDED_AND_SMOOTH : CROWDED;
    const index = new Index(points.length);
    for (const [x, y] of points) index.add(x, y, x, y);
    index.finish();
    const totals = points.map(() => ({
      weight: 0,
      error: 0,
      standardised: 0,
      votes: 0,
      leftOut: values[0].map(() => 0),
    }));

    const build = (x: number, y: number, half: number): Square => {
      const reach = REACH * half;
      const inside = index.search(x - reach, y - reach, x + reach, y + reach);
      if (points.length > SINGLE && inside.length > crowded && half > SMALLEST_SQUARE) {
        const quarters = [0, 1, 2, 3].map((k) =>
          build(x + (k & 1 ? half : -half) / 2, y + (k & 2 ? half : -half) / 2, half / 2),
        );
        return { x, y, reach, quarters };
      }
      const sectorOf = (i: number) => {
        const [east, north] = [points[i][0] - x, points[i][1] - y];
        return (east > 0 ? 1 : 0) + (north > 0 ? 2 : 0) + (Math.abs(east) > Math.abs(north) ? 4 : 0);
      };
      const around = Array.from({ length: 8 }, (_, sector) =>
        index.neighbors(x, y, PER_SECTOR, Number.POSITIVE_INFINITY, (i) => sectorOf(i) === sector),
      );
      const members = [...new Set([...inside, ...around.flat()])];
      const solution = solve(subset(observations, members), smoothing.ratio);
      const [west, south] = [x, y].map((middle) => Math.max(middle - reach, -extent));
      const [east, north] = [x, y].map((middle) => Math.min(middle + reach, extent));
      const square = { x, y, reach, quarters: [], spline: new Spline(solution, { west, south, east, north }) };
      for (const [k, verdict] of screen(solution, smoothing.strength).entries()) {
        const total = totals[members[k]];
        const weight = weightOf(square, points[members[k]][0], points[members[k]][1]);
        total.weight += weight;
        total.error += weight * verdict.error;
        total.standardised += weight * verdict.standardised;
        total.votes += verdict.suspect ? weight : 0;
        for (const [band, difference] of verdict.leftOut.entries()) total.leftOut[band] += weight * difference;
      }
      this.neighbourhoods.push(members);
      return square;
    };
    this.root = build(0, 0, extent);
    this.verdicts = totals.map(({ weight, leftOut, error, standardised, votes }) => ({
      leftOut: leftOut.map((sum) => sum / weight),
      error: error / weight,
      standardised: standardised / weight,
      suspect: votes > weight / 2,
    }));
  }

  private gather(square: Square, x: number, y: number, variance: boolean): void {
    if (Math.abs(x - square.x) >= square.reach || Math.abs(y - square.y) >= square.reach) return;
    for (const quarter of square.quarters) this.gather(quarter, x, y, variance);
    if (!square.spline) return;
    const weight = weightOf(square, x, y);
    if (variance) this.sums[0] += weight * square.spline.variance(x, y);
    else square.spline.add(x, y, weight, this.sums);
    this.sums[2] += weight;
  }

  /** Of the error in one band, for a signal of strength 1. */
  variance(x: number, y: number): number {
    this.sums.fill(0);
    this.gather(this.root, x, y, true);
    return this.sums[0] / this.sums[2];
  }

  evaluate(x: number, y: number, out: Float64Array): void {
    const { sums } = this;
    sums.fill(0);
    this.gather(this.root, x, y, false);
    out[0] = sums[0] / sums[2];
    out[1] = sums[1] / sums[2];
  }
}
