// A grid's values as lengths on the ground, which is how grids are compared, judged and drawn.

import { metresPerDegree, unitFactor } from "@datumgrid/crs";
import {
  type BandHeader,
  type Grid,
  type GridSet,
  HEIGHT_ROLES,
  isAngularRole,
  isMainRole,
  mainBands,
  mapTree,
} from "@datumgrid/formats";
import { batchSampler, type InterpolationOptions, type Sampler, samplerOf } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";

/** A derived grid that is further than this from its original, in metres, gets a warning. */
export const NOTABLE_ERROR = 0.001;

/** What each role becomes. Roles that are not listed keep their names. */
const COMPONENTS = new Map([
  ...["longitude_offset", "easting_offset", "east_velocity"].map((role) => [role, "east"] as const),
  ...["latitude_offset", "northing_offset", "north_velocity"].map((role) => [role, "north"] as const),
  ...[...HEIGHT_ROLES, "up_velocity"].map((role) => [role, "up"] as const),
]);

/** The direction that a band measures (`east`, `north` or `up`), and its unit on the ground. */
export function groundHeader({ role, unit }: BandHeader): BandHeader {
  const usual = isAngularRole(role)
    ? ["metre"]
    : ["metre", "millimetres per year"].filter((to) => unitFactor(unit, to));
  return { role: COMPONENTS.get(role) ?? role, unit: usual[0] ?? unit };
}

/** What to multiply a band's value by to get it in the unit of `groundHeader`, at latitude or northing `y`. */
export function groundScale(band: BandHeader): (y: number) => number {
  if (!isAngularRole(band.role)) {
    const factor = unitFactor(band.unit, groundHeader(band).unit) ?? 1;
    return () => factor;
  }
  const degrees = unitFactor(band.unit, "degree") ?? Number.NaN;
  const axis = band.role === "longitude_offset" ? 0 : 1;
  let [lastY, last] = [Number.NaN, 0];
  return (y) => {
    if (y !== lastY) [lastY, last] = [y, degrees * metresPerDegree(y)[axis]];
    return last;
  };
}

/** The bands that say what a grid does: without accuracies and the like, unless there is nothing else. */
function withMainBands(set: GridSet): GridSet {
  const grids = mapTree(set.grids, (grid, children: Grid[]) => {
    const bands = grid.bands.some(({ role }) => isMainRole(role)) ? mainBands(grid.bands) : grid.bands;
    return { ...grid, bands, children };
  });
  return { ...set, grids };
}

/** Takes points as x, y. */
export interface GroundSampler extends Sampler {
  /** The bands that the results come from. */
  originals: BandHeader[];
}

/** Samples what a set does, in metres where it can. */
export function createGroundSampler(set: GridSet, options: InterpolationOptions): GroundSampler {
  const raw = samplerOf(withMainBands(set), options);
  const scales = raw.bands.map(groundScale);
  const sample: Sampler["sample"] = (coords, values) => {
    const uncovered = raw.sample(coords, values);
    for (let i = 0, to = 0; i < coords.length; i += 2) for (const scale of scales) values[to++] *= scale(coords[i + 1]);
    return uncovered;
  };
  const samplePoint: Sampler["samplePoint"] = (point) =>
    raw.samplePoint(point)?.map((value, b) => value * scales[b](point[1]));
  return { axes: set.axes, bands: raw.bands.map(groundHeader), originals: raw.bands, sample, samplePoint };
}

/** How far a geocentric grid moves a point at height 0, east and north, as the same change in a shift grid would. */
export function createMovementSampler(set: GridSet, options: InterpolationOptions): GroundSampler {
  const { forward } = createTransformer(set, options);
  const point = new Float64Array(2);
  const originals = ["longitude_offset", "latitude_offset"].map((role) => ({ role, unit: "arc-second" }));
  const sampler = batchSampler(set.axes, originals.map(groundHeader), (coords, i, values, to) => {
    point[0] = coords[i];
    point[1] = coords[i + 1];
    const covered = forward(point) === 0;
    const [perX, perY] = metresPerDegree(coords[i + 1]);
    const east = point[0] - coords[i];
    values[to] = (east - 360 * Math.round(east / 360)) * perX;
    values[to + 1] = (point[1] - coords[i + 1]) * perY;
    return covered;
  });
  return { ...sampler, originals };
}
