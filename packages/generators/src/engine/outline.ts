// Checks a composed grid where the chain ends: beside no-data, and where only one of the two has an answer.

import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { type GridSet, unionOf } from "@datumgrid/formats";
import { groundScale } from "@datumgrid/inspect";
import { type Answers, answersOf, compare } from "./comparison.js";
import { cellsBesideNoData, cellsOnRim, largestErrorIn, type RegionError } from "./regions.js";
import { type Evaluate, type Outline, type Surface, spreadPoint } from "./surface.js";

export interface OutlineAccuracy {
  /** Present if the file answers in cells with no-data at a corner, of its own or of an input. */
  besideNoData?: RegionError;
  /** The share of the file's area in which the chain has no answer, so that nothing can be checked. */
  continuedShare?: number;
  /** The share of the chain's area in which the file has no answer. */
  lostShare?: number;
}

const POINTS_FOR_A_SHARE = 50_000;

/** Of the area in a box where `one` has an answer, the share where `other` has none. */
function shareWithout({ west, south, east, north }: Bounds, one: Answers, other: Answers): number {
  const out = new Float64Array(one.size);
  const answers = ({ anywhere }: Answers, x: number, y: number) => {
    anywhere(x, y, out);
    return !Number.isNaN(out[0]);
  };
  let [area, without] = [0, 0];
  for (let i = 1; i <= POINTS_FOR_A_SHARE; i++) {
    const [x, y] = [west + spreadPoint(i, 0) * (east - west), south + spreadPoint(i, 1) * (north - south)];
    if (!answers(one, x, y)) continue;
    area += Math.cos(y * RADIANS_PER_DEGREE);
    if (!answers(other, x, y)) without += Math.cos(y * RADIANS_PER_DEGREE);
  }
  return without && without / area;
}

/** `set` is as read back from its file. */
export function checkOutline(set: GridSet, surface: Surface, outline: Outline): OutlineAccuracy {
  const scales = surface.bands.map(groundScale);
  const onGround =
    (evaluate: Evaluate): Evaluate =>
    (x, y, out) => {
      evaluate(x, y, out);
      for (const [band, scale] of scales.entries()) out[band] *= scale(y);
    };
  const chain = {
    size: scales.length,
    anywhere: onGround(outline.evaluate),
    fromWholeCells: onGround(surface.evaluate),
  };
  const file = answersOf([set]);
  const cells = [...outline.besideNoData, ...cellsBesideNoData(set.grids, set.axes)];
  // The file may end within a cell of an input.
  if (cells.length > 0) cells.push(...cellsOnRim(set.grids, set.axes));
  const besideNoData = largestErrorIn(cells, compare(file, chain).besideNoData);
  return {
    ...(besideNoData && { besideNoData }),
    continuedShare: shareWithout(unionOf(set.grids), file, chain),
    lostShare: shareWithout(outline.box, chain, file),
  };
}
