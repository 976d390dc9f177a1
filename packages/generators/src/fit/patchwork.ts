// One smooth surface through any number of points: local splines, blended by weights that fall to zero at their edges.
import type Flatbush from "flatbush";
import type * as Algebra from "ml-matrix";
import { Spline } from "./spline.js";

export interface Libraries {
  algebra: typeof Algebra;
  Flatbush: typeof Flatbush;
}

/** Up to this many points make a single spline. */
const SINGLE = 250;
/** A square is quartered while its reach holds more points than this. */
const CROWDED = 90;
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
  /** For each point and band: its value less what the others predict. */
  readonly leftOut: number[][];
  /** For each point, that difference's size over the size to be expected there. */
  readonly surprise: number[];
  /** The points of each spline. */
  readonly neighbourhoods: number[][] = [];
  private readonly root: Square;
  private readonly sums = new Float64Array(3);

  /** The points lie about the origin, and the surface is defined to `extent` from it. */
  constructor(
    points: readonly number[][],
    values: readonly number[][],
    extent: number,
    { algebra, Flatbush }: Libraries,
  ) {
    const index = new Flatbush(points.length);
    for (const [x, y] of points) index.add(x, y, x, y);
    index.finish();
    const totals = points.map(() => ({ weight: 0, expected: 0, leftOut: values[0].map(() => 0) }));

    const build = (x: number, y: number, half: number): Square => {
      const reach = REACH * half;
      const inside = index.search(x - reach, y - reach, x + reach, y + reach);
      if (points.length > SINGLE && inside.length > CROWDED) {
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
      const spline = new Spline(
        members.map((i) => points[i]),
        members.map((i) => values[i]),
        algebra,
      );
      const square = { x, y, reach, quarters: [], spline };
      for (const [k, i] of members.entries()) {
        const weight = weightOf(square, points[i][0], points[i][1]);
        totals[i].weight += weight;
        totals[i].expected += weight * spline.expected[k];
        for (const [band, difference] of spline.leftOut[k].entries()) totals[i].leftOut[band] += weight * difference;
      }
      this.neighbourhoods.push(members);
      return square;
    };
    this.root = build(0, 0, extent);
    this.leftOut = totals.map(({ weight, leftOut }) => leftOut.map((sum) => sum / weight));
    this.surprise = totals.map(({ expected, leftOut }) => Math.hypot(...leftOut) / expected);
  }

  private gather(square: Square, x: number, y: number): void {
    if (Math.abs(x - square.x) >= square.reach || Math.abs(y - square.y) >= square.reach) return;
    for (const quarter of square.quarters) this.gather(quarter, x, y);
    if (!square.spline) return;
    const weight = weightOf(square, x, y);
    square.spline.add(x, y, weight, this.sums);
    this.sums[2] += weight;
  }

  evaluate(x: number, y: number, out: Float64Array): void {
    const { sums } = this;
    sums.fill(0);
    this.gather(this.root, x, y);
    out[0] = sums[0] / sums[2];
    out[1] = sums[1] / sums[2];
  }
}
