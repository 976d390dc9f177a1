import type { Axes, Listeners } from "@datumgrid/formats";
import { chain, type PointChange, pointByPoint, type Signature, type Transformer } from "@datumgrid/interp";
import type { DataOptions, PublishedGrid } from "./published-data.js";

export interface SystemOptions extends DataOptions {}

/** A national procedure. Forward goes from the national system to the global one. */
export interface System extends Transformer {}

export interface SystemDefinition {
  name: string;
  /** What points are given in, going forward. */
  source: string;
  target: string;
  needs: readonly PublishedGrid[];
  create(options: SystemOptions): Promise<System>;
}

/** A transformer from two functions that change x, y and z in place. z is NaN for a point without a height. */
export function transformerOf(signature: Signature, forward: PointChange, inverse: PointChange): Transformer {
  const point = new Float64Array(3);
  const batch = (change: PointChange, from: Axes, to: Axes) =>
    pointByPoint((coords, i, stride) => {
      point[0] = coords[i];
      point[1] = coords[i + 1];
      point[2] = stride > 2 ? coords[i + 2] : Number.NaN;
      const possible = Number.isFinite(point[0] + point[1]) && (from === "projected" || Math.abs(point[1]) <= 90);
      if (!(possible && change(point) && Number.isFinite(point[0] + point[1]))) return false;
      coords[i] = point[0];
      coords[i + 1] = point[1];
      if (stride > 2) coords[i + 2] = point[2];
      return true;
    }, to === "geographic");
  const { sourceAxes, targetAxes } = signature;
  return chain(signature, [
    { forward: batch(forward, sourceAxes, targetAxes), inverse: batch(inverse, targetAxes, sourceAxes) },
  ]);
}

/** A warning that is given the first time only, since it would otherwise come for every point. */
export function warnOnce({ onWarning }: Listeners, message: string): () => void {
  let said = false;
  return () => {
    if (!said) onWarning?.({ code: "no-data", message });
    said = true;
  };
}
