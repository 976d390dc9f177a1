// RDNAPTRANS 2018, implementation variant 1, as published by NSGI.
import {
  ARC_SECONDS_PER_MICRORADIAN,
  BESSEL,
  coordinateFrame,
  GRS80,
  helmertChanges,
  type PointChange,
} from "@datumgrid/crs";
import type { Transformer } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { lookup } from "../lookup.js";
import { type DataOptions, loadPublished, type PublishedGrid } from "../published-data.js";
import { transformerOf, warnOnce } from "../system.js";
import { project, unproject } from "./projection.js";

const origin = "NSGI (RDNAPTRANS 2018)";
export const GRIDS_2018: readonly PublishedGrid[] = [
  { names: ["rdcorr2018.gsb", "nl_nsgi_rdcorr2018.tif", "rdcorr2018.txt"], origin, kind: "horizontal" },
  { names: ["nlgeo2018.gtx", "nl_nsgi_nlgeo2018.tif", "nlgeo2018.txt"], origin, kind: "vertical" },
];

/** Each direction has its own parameters, in metres, microradians and ppm, and its own fixed height in metres. */
const TO_ETRS89 = { parameters: [565.7381, 50.4018, 465.2904, 1.91514, -1.60363, 9.09546, 4.07244], height: 0 };
const TO_BESSEL = { parameters: [-565.7346, -50.4058, -465.2895, -1.91513, 1.60365, -9.09546, -4.07242], height: 43 };

export async function createRdnap2018(options: DataOptions): Promise<Transformer> {
  const [rdcorr, nlgeo] = await loadPublished("rdnap2018", GRIDS_2018, options);
  const [toEtrs89] = helmertChanges(coordinateFrame(TO_ETRS89.parameters, ARC_SECONDS_PER_MICRORADIAN), BESSEL, GRS80);
  const [toBessel] = helmertChanges(coordinateFrame(TO_BESSEL.parameters, ARC_SECONDS_PER_MICRORADIAN), GRS80, BESSEL);
  const correction = createTransformer(rdcorr, { method: "bilinear" });
  const geoid = lookup(nlgeo, "bilinear");
  const warn = warnOnce(
    options,
    "rdnap2018: some points lie outside the geoid nlgeo2018, where NAP is not defined, so they get no height",
  );

  const corrected = new Float64Array(2);
  /** The correction is zero outside its grid. */
  function correct(point: Float64Array, apply: Transformer["forward"]): void {
    corrected[0] = point[0];
    corrected[1] = point[1];
    if (apply(corrected) === 0) point.set(corrected);
  }
  function changed(height: number, change: number): number {
    if (Number.isNaN(change) && !Number.isNaN(height)) warn();
    return height + change;
  }

  const forward: PointChange = (point) => {
    const nap = point[2];
    unproject(point);
    correct(point, correction.forward);
    point[2] = TO_ETRS89.height;
    toEtrs89(point);
    point[2] = changed(nap, geoid(point[0], point[1]));
    return true;
  };
  const inverse: PointChange = (point) => {
    const nap = changed(point[2], -geoid(point[0], point[1]));
    point[2] = TO_BESSEL.height;
    toBessel(point);
    correct(point, correction.inverse);
    project(point);
    point[2] = nap;
    return true;
  };
  return transformerOf({ sourceAxes: "projected", targetAxes: "geographic", heights: "optional" }, forward, inverse);
}
