// Report lines about the regions where a derived grid cannot reproduce its original.

import { describeLength } from "@datumgrid/crs";
import { describePosition, type GridKind } from "@datumgrid/formats";
import type { Accuracy, RegionError } from "@datumgrid/generators";
import { short } from "@datumgrid/messages";

type Describer = (error: number) => string;

/** The errors of some kinds of grid are not lengths. */
export const describerOf = (kind: GridKind): Describer =>
  ["velocity", "mask", "generic"].includes(kind) ? short : describeLength;

/** `line` says what the region lies along. */
export const regionLine = (line: string, { maxError, at, width }: RegionError, describe: Describer = describeLength) =>
  `  largest error within ${Math.ceil(width)} m of ${line}: ${describe(maxError)} at ${describePosition(at)}`;

const percent = (share: number) => `${Math.max(100 * share, 0.01).toFixed(2)}%`;

export function regionLines({ contour, besideNoData, continuedShare, lostShare }: Partial<Accuracy>): string[] {
  return [
    contour && regionLine("a line where the exact result jumps", contour),
    besideNoData && regionLine("no-data", besideNoData),
    continuedShare &&
      `  ${percent(continuedShare)} of the new grid lies outside the original area, and was not checked`,
    lostShare && `  ${percent(lostShare)} of the original area is not covered by the new grid`,
  ].filter((line) => typeof line === "string");
}
