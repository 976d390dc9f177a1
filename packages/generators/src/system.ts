import type { Bounds, Crs, PointChange, ProjParameters } from "@datumgrid/crs";
import { chain, type Signature, stepOf, type Transformer } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import type { DataOptions, PublishedGrid } from "./published-data.js";

export interface SystemOptions extends DataOptions {
  /** `mgc2000a`: false leaves out the distortion, for positions that come from satellites and not from the old triangulation. */
  distortion?: boolean;
  /** St. Eustatius and Saba: the decimal year of the ITRS coordinates; the default is 2020.0. */
  epoch?: number;
  /** The `ntf` systems that use the grid: gives the system a classifier for IGN's precision class. */
  precision?: boolean;
}

/** Tells which class a point falls in, such as sea or land. */
export interface Classifier {
  name: string;
  classes: readonly string[];
  /** The point is in the source CRS, or with `inverse` in the target. Undefined if it has no class. */
  classify(point: readonly number[], options?: { inverse?: boolean }): string | undefined;
}

/** A national procedure. Forward goes from the national CRS to the global one. */
export interface System extends Transformer {
  classifier?: Classifier;
}

/** The options that only some systems take. */
export type OwnOption = Exclude<keyof SystemOptions, keyof DataOptions>;

/** The CRS at one end of a procedure. */
export interface SystemSide {
  datum: Crs;
  projection?: ProjParameters;
  /** Absent for heights above the ellipsoid. */
  heights?: Crs;
}

export interface SystemDefinition {
  name: string;
  /** What points are given in, going forward. */
  source: string;
  target: string;
  sides: readonly [source: SystemSide, target: SystemSide];
  /** Where it is used, in degrees. */
  area: Bounds;
  needs: readonly PublishedGrid[];
  takes?: readonly OwnOption[];
  create(options: SystemOptions): Promise<System>;
}

/** A transformer from two functions that change x, y and z in place. z is NaN for a point without a height. */
export function transformerOf(signature: Signature, forward: PointChange, inverse: PointChange): Transformer {
  return chain(signature, [stepOf(signature.sourceAxes, signature.targetAxes, forward, inverse)]);
}

/** A warning that is given the first time only, since it would otherwise come for every point. */
export function warnOnce({ onWarning }: Listeners, message: string): () => void {
  let said = false;
  return () => {
    if (!said) onWarning?.({ code: "no-data", message });
    said = true;
  };
}
