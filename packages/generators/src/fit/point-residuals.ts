// The residuals of each control point.
import type { Verdict } from "./blunders.js";
import type { ControlPoint } from "./control-points.js";

/** Lengths are metres, of the point less the model. Of positions they have parts east and north; of heights, a sign. */
export interface PointResidual {
  id: string;
  /** The source position, in degrees. */
  lon: number;
  lat: number;
  /** Against the fitted surface. */
  residual: number;
  east?: number;
  north?: number;
  /** Against what the other points predict. */
  leaveOneOut: number;
  /** Against what the good ones predict, in standard deviations. */
  standardised: number;
  status: "used" | "suspect" | "rejected";
}

/** `left` is what the surface leaves, north before east. */
export function residualOf(
  { id, source: [lon, lat] }: ControlPoint,
  left: number[],
  verdict: Verdict,
  rejected: boolean,
): PointResidual {
  const size = (parts: readonly number[]) => (parts.length > 1 ? Math.hypot(...parts) : parts[0]);
  return {
    id,
    lon,
    lat,
    residual: size(left),
    ...(left.length > 1 && { east: left[1], north: left[0] }),
    leaveOneOut: size(rejected ? left : verdict.leftOut),
    standardised: verdict.standardised,
    status: rejected ? "rejected" : verdict.suspect ? "suspect" : "used",
  };
}
