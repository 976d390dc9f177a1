// A triangulation applied to points. The inverse searches the triangles in the target, and so needs no iteration.

import type { Axes } from "@datumgrid/crs";
import {
  type BandHeader,
  bandsOf,
  boundsOfPoints,
  type GridKind,
  type GridSet,
  HEIGHT_ROLES,
  isAngularRole,
  isTriangulation,
  type Model,
  SURFACE_ROLES,
  shiftRoles,
  type Triangulation,
} from "@datumgrid/formats";
import type { InterpolationOptions } from "../sampler.js";
import { batchSampler, createSampler, type Sampler } from "../sampler.js";
import { type BatchStep, type PointStep, pointByPoint, type Step, wrapLongitude } from "../steps.js";
import { TriangleIndex } from "./index-of-triangles.js";

/** For each triangle: the result at its first corner, and how far the other two are from that. */
function resultsOf(values: Float64Array, width: number, triangles: Uint32Array, sign = 1): Float64Array {
  return Float64Array.from({ length: triangles.length * width }, (_, i) => {
    const [corner, k] = [Math.floor(i / width), i % width];
    const first = corner - (corner % 3);
    return (
      sign * (values[width * triangles[corner] + k] - (corner === first ? 0 : values[width * triangles[first] + k]))
    );
  });
}

/** `kind` is the part of it to apply. */
function oneWay(triangulation: Triangulation, kind: GridKind, inverse: boolean): PointStep {
  const { source, target = source, heights, triangles, fallback, axes } = triangulation;
  const moves = kind !== "vertical";
  const index = new TriangleIndex(moves && inverse ? target : source, triangles);
  const { probe } = index;
  const places = moves ? resultsOf(inverse ? source : target, 2, triangles) : undefined;
  const rises = heights && kind !== "horizontal" ? resultsOf(heights, 1, triangles, inverse ? -1 : 1) : undefined;
  const { west, east } = boundsOfPoints(source);
  const middle = axes === "geographic" ? (west + east) / 2 : Number.NaN;
  return (coords, i, stride) => {
    probe[0] = coords[i];
    probe[1] = coords[i + 1];
    if (Math.abs(probe[0] - middle) > 180) probe[0] -= 360 * Math.round((probe[0] - middle) / 360);
    let t = index.find();
    if (t < 0 && fallback && Number.isFinite(probe[0] + probe[1])) t = index.findNearest(fallback);
    if (t < 0) return false;
    if (rises && stride > 2) coords[i + 2] += rises[3 * t] + probe[0] * rises[3 * t + 1] + probe[1] * rises[3 * t + 2];
    if (places) {
      coords[i] = places[6 * t] + probe[0] * places[6 * t + 2] + probe[1] * places[6 * t + 4];
      coords[i + 1] = places[6 * t + 1] + probe[0] * places[6 * t + 3] + probe[1] * places[6 * t + 5];
    }
    return true;
  };
}

/** Each is a fallback for those before it. A direction gets its index when it is first used. */
export function triangulationStep(all: readonly Triangulation[], kind: GridKind): Step {
  const way = (inverse: boolean): BatchStep => {
    let step: BatchStep | undefined;
    return (coords, stride) => {
      step ??= pointByPoint(
        all
          .map((each) => oneWay(each, kind, inverse))
          .reduce(
            (first, next) =>
              (...point) =>
                first(...point) || next(...point),
          ),
        all[0].axes === "geographic",
      );
      return step(coords, stride);
    };
  };
  return { forward: way(false), inverse: way(true) };
}

/** Samples what a step does to a point, as the values of these bands. */
export function samplerOfStep(axes: Axes, bands: readonly BandHeader[], { forward }: Step): Sampler {
  const point = new Float64Array(3);
  const places = bands.map(({ role }) =>
    HEIGHT_ROLES.includes(role) ? 2 : (shiftRoles(axes) as string[]).indexOf(role),
  );
  const factors = bands.map(({ role }) => (isAngularRole(role) ? 3600 : SURFACE_ROLES.includes(role) ? -1 : 1));
  const headers = bands.map(({ role, unit }) => ({ role, unit }));
  return batchSampler(axes, headers, (coords, i, values, to) => {
    point[0] = coords[i];
    point[1] = coords[i + 1];
    point[2] = 0;
    const covered = forward(point, 3) === 0;
    point[0] -= coords[i];
    point[1] -= coords[i + 1];
    if (axes === "geographic") wrapLongitude(point, 0);
    for (let b = 0; b < places.length; b++) values[to + b] = point[places[b]] * factors[b];
    return covered;
  });
}

/** A triangulation as a set, for what compares and draws grids. The nodes are samples of it, and `sampler` is exact. */
export interface SampledTriangulation extends GridSet {
  triangulation: Triangulation;
  sampler: Sampler;
}

export const isSampled = (set: GridSet): set is SampledTriangulation => "triangulation" in set;

/** `createSampler` for any model. */
export function samplerOf(model: Model, options: InterpolationOptions = {}): Sampler {
  if (isTriangulation(model)) return samplerOfStep(model.axes, bandsOf(model), triangulationStep([model], model.kind));
  return isSampled(model) ? model.sampler : createSampler(model, options);
}
