// Points moved by a deformation model, as PROJ's `defmodel` does it. Every component is read at the source position.

import {
  type Bounds,
  type Ellipsoid,
  GRS80,
  RADIANS_PER_DEGREE,
  toGeocentric,
  toGeodetic,
  unitFactor,
} from "@datumgrid/crs";
import {
  componentsOf,
  DISPLACEMENT_ROLES,
  type Grid,
  type GridSet,
  mapTree,
  type TimeFunction,
  timeFactor,
  unionOf,
} from "@datumgrid/formats";
import { type ChannelPicker, channelOf, GridInterpolator } from "./interpolator.js";
import { RESULT, X, Y } from "./methods.js";
import { EXACT_EDGE } from "./prepared-grid.js";
import { type PointStep, pointByPoint, type Step } from "./steps.js";

/** Places in a sum of displacements: metres east, north and up, and degrees of longitude and latitude. */
const [EAST, NORTH, UP, LONGITUDE, LATITUDE] = [0, 1, 2, 3, 4];
/** Beside a fault, a displacement changes by a tenth of its own length, so each round of the inverse gains a digit. */
const MOST_ROUNDS = 20;
/** A hundredth of a millimetre, in degrees and in metres. */
const SAME_PLACE = { geographic: 1e-10, projected: 1e-5 };
/** More than any displacement. The inverse may start this far outside the model. */
const REACH = { geographic: 0.1, projected: 10_000 };

interface Component {
  /** West, south, east and north. */
  box: Float64Array;
  interpolator: GridInterpolator;
  /** For each of the interpolator's results, its place in the sum. */
  places: Int32Array;
  /** Whether the results start with X, Y and Z in place of east and north. */
  isGeocentric: boolean;
  timeFunctions: readonly TimeFunction[];
}

const boxOf = ({ west, south, east, north }: Bounds) => Float64Array.of(west, south, east, north);

/** The same grids with the horizontal displacement at each node as X, Y and Z, before the other bands. */
function withGeocentricBands(roots: readonly Grid[]): Grid[] {
  return mapTree(roots, (grid, children: Grid[]) => {
    const { west, south, dx, dy, cols, bands } = grid;
    const [east, north] = DISPLACEMENT_ROLES.map((role) => bands.find((band) => band.role === role)?.values ?? []);
    const [xs, ys, zs] = [0, 1, 2].map(() => new Float64Array(east.length));
    for (let node = 0; node < east.length; node++) {
      const lon = (west + (node % cols) * dx) * RADIANS_PER_DEGREE;
      const lat = (south + Math.floor(node / cols) * dy) * RADIANS_PER_DEGREE;
      xs[node] = -east[node] * Math.sin(lon) - north[node] * Math.sin(lat) * Math.cos(lon);
      ys[node] = east[node] * Math.cos(lon) - north[node] * Math.sin(lat) * Math.sin(lon);
      zs[node] = north[node] * Math.cos(lat);
    }
    const added = [xs, ys, zs].map((values, k) => ({ role: "xyz"[k], unit: "metre", values }));
    return { ...grid, bands: [...added, ...bands], children };
  });
}

function prepareComponents(model: GridSet): Component[] {
  return componentsOf(model).flatMap(({ set, extent, method, timeFunctions }) => {
    const bands = set.grids[0]?.bands.filter(({ role }) => DISPLACEMENT_ROLES.includes(role)) ?? [];
    if (bands.length === 0) return [];
    const isGeocentric = method === "geocentric" && bands.length > 1;
    const kept = isGeocentric ? bands.filter(({ role }) => role === DISPLACEMENT_ROLES[UP]) : bands;
    const isAngle = (unit: string) => unitFactor(unit, "degree") !== undefined;
    const roles = [...(isGeocentric ? "xyz" : ""), ...kept.map(({ role }) => role)];
    const pick: ChannelPicker = (grid) => {
      const found = roles.flatMap((role) => grid.bands.find((band) => band.role === role) ?? []);
      return found.length < roles.length
        ? undefined
        : found.map((band) => channelOf(band, isAngle(band.unit) ? "degree" : "metre"));
    };
    const grids = isGeocentric ? withGeocentricBands(set.grids) : set.grids;
    return {
      box: boxOf(extent ?? unionOf(grids)),
      isGeocentric,
      timeFunctions,
      interpolator: new GridInterpolator([{ ...set, grids }], pick, { edge: EXACT_EDGE }),
      places: Int32Array.from(
        kept,
        ({ role, unit }) => DISPLACEMENT_ROLES.indexOf(role) + (isAngle(unit) ? LONGITUDE : EAST),
      ),
    };
  });
}

/** Turns the metres east and north in a sum into degrees, at a position on the ellipsoid. */
function createAddition(ellipsoid: Ellipsoid, isGeocentric: boolean): (at: Float64Array, sum: Float64Array) => void {
  const { a, b } = ellipsoid;
  const e2 = 1 - (b / a) ** 2;
  const point = new Float64Array(3);
  if (isGeocentric)
    return (at, sum) => {
      const [lon, lat] = [at[X] * RADIANS_PER_DEGREE, at[Y] * RADIANS_PER_DEGREE];
      point.set([at[X], at[Y], 0]);
      toGeocentric(ellipsoid, point);
      point[0] -= sum[EAST] * Math.sin(lon) + sum[NORTH] * Math.sin(lat) * Math.cos(lon);
      point[1] += sum[EAST] * Math.cos(lon) - sum[NORTH] * Math.sin(lat) * Math.sin(lon);
      point[2] += sum[NORTH] * Math.cos(lat);
      toGeodetic(ellipsoid, point);
      sum[LONGITUDE] += point[0] - at[X] - 360 * Math.round((point[0] - at[X]) / 360);
      sum[LATITUDE] += point[1] - at[Y];
    };
  return (at, sum) => {
    const cos = Math.cos(at[Y] * RADIANS_PER_DEGREE);
    const w2 = 1 - e2 * (1 - cos * cos);
    const degreesPerMetre = Math.sqrt(w2) / (a * RADIANS_PER_DEGREE);
    sum[LONGITUDE] += (sum[EAST] * degreesPerMetre) / cos;
    sum[LATITUDE] += (sum[NORTH] * degreesPerMetre * w2) / (1 - e2);
  };
}

/** The displacement of a model at a position and an epoch. */
export class Displacement {
  /** Call `setEpoch`, set the position, call `find`, and read the sum. */
  readonly at = new Float64Array(2);
  readonly sum = new Float64Array(5);
  readonly extent: Bounds;
  private readonly box: Float64Array;
  private readonly components: Component[];
  /** For each component, the sum of its time functions at the epoch. */
  private readonly factors: Float64Array;
  /** The numbers of the components that bear on a result at the epoch. After an earthquake, most patches do not. */
  private readonly inUse: number[] = [];
  private readonly fillsExtent: boolean;
  private readonly period: number;
  private readonly spare: number;

  constructor(model: GridSet) {
    this.components = prepareComponents(model);
    this.extent = model.deformation?.extent ?? unionOf(model.grids);
    this.box = boxOf(this.extent);
    this.factors = new Float64Array(this.components.length);
    this.fillsExtent = model.deformation?.fillsExtent ?? false;
    this.period = model.axes === "geographic" ? 360 : 0;
    this.spare = SAME_PLACE[model.axes];
  }

  setEpoch(epoch: number): void {
    this.inUse.length = 0;
    for (const [c, { timeFunctions }] of this.components.entries()) {
      this.factors[c] = timeFactor(timeFunctions, epoch);
      // Without an extent of its own, the model covers a point wherever a component has a grid.
      if (this.factors[c] !== 0 || !this.fillsExtent) this.inUse.push(c);
    }
  }

  /** Whether the position lies in a box, on any turn of the globe. */
  private isIn(box: Float64Array): boolean {
    const { at, spare, period } = this;
    const west = box[0];
    const south = box[1];
    const east = box[2];
    const north = box[3];
    if (!(at[Y] >= south - spare && at[Y] <= north + spare)) return false;
    const across = at[X] - west + spare;
    const turned =
      across >= 0 && across < period ? across : period ? across - period * Math.floor(across / period) : across;
    return turned >= 0 && turned <= east - west + 2 * spare;
  }

  private add({ interpolator: { probe }, places, isGeocentric }: Component, factor: number): void {
    const { sum } = this;
    const first = isGeocentric ? RESULT + 3 : RESULT;
    for (let k = 0; k < places.length; k++) sum[places[k]] += factor * probe[first + k];
    if (!isGeocentric) return;
    const [lon, lat] = [probe[X] * RADIANS_PER_DEGREE, probe[Y] * RADIANS_PER_DEGREE];
    const outward = probe[RESULT] * Math.cos(lon) + probe[RESULT + 1] * Math.sin(lon);
    sum[EAST] += factor * (probe[RESULT + 1] * Math.cos(lon) - probe[RESULT] * Math.sin(lon));
    sum[NORTH] += factor * (probe[RESULT + 2] * Math.cos(lat) - outward * Math.sin(lat));
  }

  /** False outside the model, and where a component that counts at the epoch has no data. */
  find(): boolean {
    const { at, sum, components, factors, inUse } = this;
    if (!this.isIn(this.box)) return false;
    sum[EAST] = sum[NORTH] = sum[UP] = sum[LONGITUDE] = sum[LATITUDE] = 0;
    let isCovered = this.fillsExtent;
    for (let k = 0; k < inUse.length; k++) {
      const component = components[inUse[k]];
      const factor = factors[inUse[k]];
      if ((factor === 0 && isCovered) || !this.isIn(component.box)) continue;
      const { interpolator } = component;
      interpolator.probe[X] = at[X];
      interpolator.probe[Y] = at[Y];
      if (interpolator.sample()) {
        this.add(component, factor);
        isCovered = true;
      } else if (factor !== 0 && interpolator.containsProbe()) return false;
    }
    return isCovered;
  }
}

/** Gives the step for an epoch, or undefined outside the model's years. It is valid until the next is asked for. */
export function deformationSteps(model: GridSet): (epoch: number) => Step | undefined {
  const { axes, deformation: { years = [-Infinity, Infinity], addsGeocentric = false } = {} } = model;
  const displacement = new Displacement(model);
  const { at, sum, extent } = displacement;
  const isGeographic = axes === "geographic";
  const toDegrees = createAddition(model.sourceCrs?.ellipsoid ?? GRS80, addsGeocentric);
  const [alongX, alongY] = isGeographic ? [LONGITUDE, LATITUDE] : [EAST, NORTH];

  function find(): boolean {
    if (!displacement.find()) return false;
    if (isGeographic) toDegrees(at, sum);
    return true;
  }

  const forward: PointStep = (coords, i, stride) => {
    at[X] = coords[i];
    at[Y] = coords[i + 1];
    if (!find()) return false;
    coords[i] += sum[alongX];
    coords[i + 1] += sum[alongY];
    if (stride > 2) coords[i + 2] += sum[UP];
    return true;
  };

  /** A point that the model has carried just over its edge is first looked up on that edge. */
  function startInside(): boolean {
    const middle = (extent.west + extent.east) / 2;
    const [x, y] = [isGeographic ? at[X] - 360 * Math.round((at[X] - middle) / 360) : at[X], at[Y]];
    at[X] = Math.min(Math.max(x, extent.west), extent.east);
    at[Y] = Math.min(Math.max(y, extent.south), extent.north);
    return Math.abs(at[X] - x) + Math.abs(at[Y] - y) < REACH[axes] && find();
  }

  const inverse: PointStep = (coords, i, stride) => {
    at[X] = coords[i];
    at[Y] = coords[i + 1];
    if (!find() && !startInside()) return false;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const [lastX, lastY] = [sum[alongX], sum[alongY]];
      at[X] = coords[i] - lastX;
      at[Y] = coords[i + 1] - lastY;
      if (!find()) return false;
      if (Math.abs(sum[alongX] - lastX) + Math.abs(sum[alongY] - lastY) > SAME_PLACE[axes]) continue;
      coords[i] -= sum[alongX];
      coords[i + 1] -= sum[alongY];
      if (stride > 2) coords[i + 2] -= sum[UP];
      return true;
    }
    return false;
  };

  const step = { forward: pointByPoint(forward, isGeographic), inverse: pointByPoint(inverse, isGeographic) };
  return (epoch) => {
    displacement.setEpoch(epoch);
    return epoch >= years[0] && epoch <= years[1] ? step : undefined;
  };
}
