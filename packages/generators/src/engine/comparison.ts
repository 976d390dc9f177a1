// Compares the answers of a derived grid with those of its original.

import { type GridSet, WHOLE_CELLS } from "@datumgrid/formats";
import { createGroundSampler } from "@datumgrid/inspect";
import type { ErrorAt } from "./regions.js";
import type { Evaluate } from "./surface.js";

/** What a grid or a chain gives, as lengths on the ground. */
export interface Answers {
  /** The number of values at each position. */
  size: number;
  /** As `transform` and PROJ answer: in a cell with no-data at a corner, a height comes from the other corners. */
  anywhere: Evaluate;
  /** Only from cells that have all their corners. */
  fromWholeCells: Evaluate;
}

/** Each set is a fallback for those before it. They all have the same bands. */
export function answersOf(sets: readonly GridSet[]): Answers {
  const [usual, strict] = [{}, WHOLE_CELLS].map((rule) =>
    sets.map((set) => createGroundSampler({ ...set, metadata: { ...set.metadata, ...rule } }, {})),
  );
  const position = new Float64Array(2);
  const firstOf =
    (samplers: typeof usual): Evaluate =>
    (x, y, out) => {
      position[0] = x;
      position[1] = y;
      if (!samplers.some(({ sample }) => sample(position, out) === 0)) out[0] = Number.NaN;
    };
  return { size: usual[0].bands.length, anywhere: firstOf(usual), fromWholeCells: firstOf(strict) };
}

/** NaN where either has no answer. */
function distanceBetween(one: Evaluate, other: Evaluate, size: number): ErrorAt {
  const [a, b] = [new Float64Array(size), new Float64Array(size)];
  return (x, y) => {
    one(x, y, a);
    if (Number.isNaN(a[0])) return Number.NaN;
    other(x, y, b);
    let squares = 0;
    for (let band = 0; band < size; band++) squares += (a[band] - b[band]) ** 2;
    return Math.sqrt(squares);
  };
}

/** The error of `derived` wherever both answer, and the same split in two regions. */
export function compare(
  derived: Answers,
  original: Answers,
): Record<"anywhere" | "inWholeCells" | "besideNoData", ErrorAt> {
  const anywhere = distanceBetween(derived.anywhere, original.anywhere, original.size);
  const gaps = [derived, original].map((each) => distanceBetween(each.fromWholeCells, each.anywhere, each.size));
  const within =
    (wholeCells: boolean): ErrorAt =>
    (x, y) => {
      const error = anywhere(x, y);
      return error > 0 && gaps.every((gap) => gap(x, y) === 0) === wholeCells ? error : Number.NaN;
    };
  return { anywhere, inWholeCells: within(true), besideNoData: within(false) };
}
