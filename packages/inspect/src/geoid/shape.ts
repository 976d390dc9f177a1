// Whether two surfaces have the same hills and hollows, whatever their offset and their tilt.

import { boundsOfPoints } from "@datumgrid/formats";
import type { Sample } from "./samples.js";

/** Of the polynomials that are taken off. A local ellipsoid is a plane across a small country, and bends across a large one. */
const DEGREES = [1, 3];
/** For each term of the polynomial, so that chance cannot make two shapes alike. */
const FEWEST_SAMPLES = 8;

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, each, i) => sum + each * b[i], 0);

/** A list without its part along each of some others, which are at right angles to each other. */
function without(list: readonly number[], others: readonly number[][]): number[] {
  return others.reduce(
    (left, other) => {
      const share = dot(left, other) / dot(other, other) || 0;
      return left.map((each, i) => each - share * other[i]);
    },
    [...list],
  );
}

/** The terms of a polynomial at the samples, made to be at right angles by the method of Gram and Schmidt. */
function termsOf(samples: readonly Sample[], degree: number): number[][] {
  const { west, south, east, north } = boundsOfPoints(samples.flatMap(({ at }) => at));
  const places = samples.map(({ at: [x, y] }) => [(x - west) / (east - west) || 0, (y - south) / (north - south) || 0]);
  const terms: number[][] = [];
  for (let i = 0; i <= degree; i++)
    for (let j = 0; i + j <= degree; j++)
      terms.push(
        without(
          places.map(([x, y]) => x ** i * y ** j),
          terms,
        ),
      );
  return terms;
}

export function hasShapeOf(samples: readonly Sample[], expected: readonly number[]): boolean {
  return DEGREES.some((degree) => {
    const terms = termsOf(samples, degree);
    const [own, theirs] = [samples.map(({ height }) => height), expected].map((heights) => without(heights, terms));
    const scale = dot(own, theirs) / dot(theirs, theirs);
    const correlation = dot(own, theirs) / Math.sqrt(dot(own, own) * dot(theirs, theirs));
    return samples.length >= FEWEST_SAMPLES * terms.length && correlation > 0.6 && scale > 0.4 && scale < 2.5;
  });
}
