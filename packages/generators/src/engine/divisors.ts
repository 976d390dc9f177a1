// Into how many parts a cell must be divided along each axis.
//
// The surface bends along the cell edges of its inputs. A datum shift moves those of a second input a little off the first's,
// say by a tenth of a cell. Halving such a cell gains almost nothing, until the new cells are that small. Dividing it by ten,
// along one axis only, puts nodes on the bend and removes the error at once.

import type { GridGeometry } from "@datumgrid/formats";
import { distanceAt, type Surface } from "./surface.js";

/** For each axis, a set of divisors as bits: bit 0 stands for 1, and bit 1 for 2. */
export type Divisors = [across: number, up: number];

const LARGEST = 30;
export const smallestOf = (divisors: number) => 32 - Math.clz32(divisors & -divisors);

/** Both axes are divided by `least` or more. */
export const atLeast = (least: number): Divisors => [2 ** LARGEST - 2 ** (least - 1), 2 ** LARGEST - 2 ** (least - 1)];

/** One bend on a line across a cell. `at` is its place, from 0 to 1, and `slope` its change of slope in metres for each cell. */
interface Bend {
  at: number;
  slope: number;
}

/** As shares of a cell: the length over which a slope is taken, and how well two lines must agree on the place of a bend. */
const [NEAR, SAME_PLACE] = [1e-3, 0.02];
const LINES = [NEAR, 1 - NEAR, 0.5];
/** As a share of the aim: an error that is too small to plan for. */
const SLIGHT = 0.15;
/** A divisor is good enough if it leaves this share of a large error. The next level takes the rest, in few cells. */
const LEFT_OVER = 1 / 16;

function errorOf({ at, slope }: Bend, divisor = 1): number {
  const share = at * divisor - Math.floor(at * divisor);
  return (slope / divisor) * share * (1 - share);
}

/** The error along a line with one bend is a triangle, and its two sides give the bend. Undefined if it has another shape. */
function bendOnLine(errorAt: (share: number) => number, aim: number): Bend | undefined {
  const [rising, falling] = [errorAt(NEAR) / NEAR, errorAt(1 - NEAR) / NEAR];
  const bend = { at: falling / (rising + falling) || 0, slope: rising + falling };
  const expected = errorOf(bend);
  // So near to the edge, it may as well be a jump.
  if (Math.min(bend.at, 1 - bend.at) < 2 * NEAR && expected > SLIGHT * aim) return undefined;
  return Math.abs(errorAt(bend.at) - expected) < Math.max(0.1 * expected, SLIGHT * aim) ? bend : undefined;
}

/** The bend that crosses a cell at right angles to an axis, as each line shows it. Undefined if the surface bends otherwise. */
function bendsAlong(axis: number, surface: Surface, place: (s: number, t: number) => number[], aim: number) {
  const distance = distanceAt(surface, place(0.5, 0.5)[1]);
  const bends: Bend[] = [];
  for (const line of LINES) {
    const valuesAt = (share: number) => {
      const values = new Float64Array(surface.bands.length);
      const [x, y] = axis === 0 ? place(share, line) : place(line, share);
      surface.evaluate(x, y, values);
      return values;
    };
    const [first, last] = [valuesAt(0), valuesAt(1)];
    const straight = (share: number) => first.map((value, band) => value + share * (last[band] - value));
    const bend = bendOnLine((share) => distance(valuesAt(share), straight(share)), aim);
    if (!bend) return undefined;
    bends.push(bend);
  }
  const runsThrough = ({ at }: Bend) => bends.filter((other) => Math.abs(other.at - at) < SAME_PLACE).length > 1;
  return bends.every((bend) => errorOf(bend) < SLIGHT * aim || runsThrough(bend)) ? bends : undefined;
}

const largestError = (bends: readonly Bend[], divisor?: number) =>
  bends.reduce((most, bend) => Math.max(most, errorOf(bend, divisor)), 0);

function divisorsFor(bends: readonly Bend[], allowed: number): number {
  const errors = Array.from({ length: LARGEST }, (_, i) => largestError(bends, i + 1));
  const limit = Math.max(allowed, LEFT_OVER * errors[0], Math.min(...errors));
  return errors.reduce((bits, error, i) => (error <= limit ? bits | (1 << i) : bits), 0);
}

/** For a cell whose `error` passes the aim. Undefined if no bends along the axes explain that error. */
export function divisorsOfCell(
  surface: Surface,
  { west, south, dx, dy }: GridGeometry,
  { col, row, error }: { col: number; row: number; error: number },
  aim: number,
): Divisors | undefined {
  const place = (s: number, t: number) => [west + (col + s) * dx, south + (row + t) * dy];
  const across = bendsAlong(0, surface, place, aim);
  const up = across && bendsAlong(1, surface, place, aim);
  if (!across || !up || largestError(across) + largestError(up) < 0.9 * error) return undefined;
  // The errors of the two axes add up, so each may have what the other leaves. They seldom point the same way.
  const left = (other: readonly Bend[]) => Math.max(aim - largestError(other), 0.6 * aim);
  const divisors: Divisors = [divisorsFor(across, left(up)), divisorsFor(up, left(across))];
  return divisors[0] & divisors[1] & 1 ? undefined : divisors;
}
