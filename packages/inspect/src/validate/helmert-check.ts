// A shift set against EPSG's Helmert transformation between its two datums. The two agree to some metres, whereas a grid
// that is reversed, or has a wrong sign or unit, is off by as much as the shift itself.

import {
  areaContains,
  DatumMatch,
  isHelmert,
  loadEpsg,
  loadOperations,
  matchDatums,
  metresPerDegree,
  reversalBetween,
} from "@datumgrid/crs";
import { extentOf, type GridSet } from "@datumgrid/formats";
import { option, short } from "@datumgrid/messages";
import {
  accuracyOf,
  createTransformer,
  describeOperation,
  formulaStep,
  type Operation,
  operationOfEpsg,
} from "@datumgrid/pipeline";
import type { Observation } from "./findings.js";

/** East and north, in metres. */
type Shift = [east: number, north: number];

const POINTS_A_SIDE = 12;
/** In metres. Old networks are distorted by this much, beside three times what EPSG states. */
const DISTORTION = 10;

const FAULTS: [cause: string, corrected: (shift: Shift, squeeze: number) => Shift][] = [
  ["the grid seems to be reversed, or to have both signs wrong", ([east, north]) => [-east, -north]],
  ["the longitude shifts seem to have the wrong sign", ([east, north]) => [-east, north]],
  ["the latitude shifts seem to have the wrong sign", ([east, north]) => [east, -north]],
  ["the grid's two bands seem to be exchanged", ([east, north], squeeze) => [north * squeeze, east / squeeze]],
  ["the grid's two bands seem to be exchanged", ([east, north], squeeze) => [-north * squeeze, -east / squeeze]],
  ...[60, 3600, 1000, 30.9]
    .flatMap((ratio) => [ratio, 1 / ratio])
    .map((factor): (typeof FAULTS)[number] => [
      "the grid's unit seems to be wrong",
      ([east, north]) => [east * factor, north * factor],
    ]),
];

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

function shiftBetween([lon, lat]: readonly number[], [x, y]: Iterable<number>): Shift {
  const [perX, perY] = metresPerDegree(lat);
  return [(x - lon - 360 * Math.round((x - lon) / 360)) * perX, (y - lat) * perY];
}

/** The grid's shifts at some places. A fill of zeros is no data. */
function samplesOf(set: GridSet): { at: number[]; shift: Shift }[] {
  const { west, south, east, north } = extentOf(set);
  const { forwardPoint } = createTransformer({ ...set, kind: "horizontal" });
  return Array.from({ length: POINTS_A_SIDE ** 2 }, (_, i) => {
    const [s, t] = [i % POINTS_A_SIDE, Math.floor(i / POINTS_A_SIDE)].map((k) => (k + 0.5) / POINTS_A_SIDE);
    return [west + s * (east - west), south + t * (north - south)];
  }).flatMap((at) => {
    const moved = forwardPoint(at);
    const shift = moved && shiftBetween(at, moved);
    return shift && Math.hypot(...shift) > 0 ? { at, shift } : [];
  });
}

/** Those between the grid's datums, each with its direction. WGS 84 will do for a modern frame. */
async function helmertsFor({ sourceCrs, targetCrs }: GridSet): Promise<{ operation: Operation; inverse: boolean }[]> {
  const [entries, epsg] = await Promise.all([loadOperations(), loadEpsg()]);
  return entries.flatMap((entry) => {
    const ends = [entry.source.datum, entry.target.datum];
    const inverse = isHelmert(entry.method)
      ? reversalBetween(ends, [sourceCrs, targetCrs], DatumMatch.BothNearWgs84)
      : undefined;
    const operation = inverse !== undefined && operationOfEpsg(entry, epsg);
    return operation ? { operation, inverse } : [];
  });
}

export async function checkAgainstHelmert(set: GridSet): Promise<Observation[]> {
  const isShift = set.axes === "geographic" && ["horizontal", "geographic3d"].includes(set.kind);
  // Between modern frames, a grid contains local motion of which no Helmert transformation knows.
  if (
    !isShift ||
    !set.sourceCrs?.epsg ||
    !set.targetCrs?.epsg ||
    matchDatums(set.sourceCrs, set.targetCrs) !== DatumMatch.Other
  )
    return [];
  const samples = samplesOf(set);
  const comparisons = (await helmertsFor(set)).flatMap(
    ({
      operation: {
        formula,
        epsg: [entry],
      },
      inverse,
    }) => {
      const inside = samples.filter(({ at }) => areaContains(entry.area, at));
      if (!formula || inside.length <= samples.length / 10) return [];
      const step = formulaStep(formula, true)[inverse ? "inverse" : "forward"];
      const expected = inside.map(({ at }) => {
        const point = Float64Array.of(at[0], at[1], 0);
        step(point, 3);
        return shiftBetween(at, point);
      });
      const errorWith = (corrected: (typeof FAULTS)[number][1]) =>
        median(
          inside.map(({ at, shift }, i) => {
            const [perX, perY] = metresPerDegree(at[1]);
            const [east, north] = corrected(shift, perX / perY);
            return Math.hypot(east - expected[i][0], north - expected[i][1]);
          }),
        );
      return {
        entry,
        errorWith,
        error: errorWith((shift) => shift),
        allowed: DISTORTION + 3 * (accuracyOf(entry) ?? DISTORTION),
      };
    },
  );
  // The most accurate transformations judge, and any one of them that agrees clears the grid.
  const strictest = Math.min(...comparisons.map(({ allowed }) => allowed));
  const [nearest] = comparisons.sort((a, b) => a.error - b.error);
  if (!nearest || comparisons.some(({ error, allowed }) => error <= Math.min(allowed, 2 * strictest))) return [];
  const [best] = FAULTS.map(([cause, corrected]) => ({ cause, error: nearest.errorWith(corrected) })).sort(
    (a, b) => a.error - b.error,
  );
  // A grid that no such fault explains may be a local or a made-up one.
  if (!(best.error < Math.min(nearest.error / 3, 2 * nearest.allowed))) return [];
  return [
    {
      code: "implausible",
      message: `the shifts differ by about ${short(nearest.error, 0)} m from those of ${describeOperation(nearest.entry)}: ${best.cause}`,
      remedy: `check the grid with a point that is known on both datums, and check ${option("sourceCrs")} and ${option("targetCrs")}`,
    },
  ];
}
