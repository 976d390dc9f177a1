// The grids of Huisman, "NTv2 en VDatum correctiegrids voor de transformatie tussen ETRS89 en RD/NAP" (2013).
import {
  BESSEL,
  describeCrs,
  epsgCrs,
  inGeocentric,
  keepingHeight,
  type PointChange,
  type ProjParameters,
  reversed,
  unitFactor,
} from "@datumgrid/crs";
import { type GridSet, nodeCrs } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, type GenerateOptions, type Layout, type Recipe } from "../engine/recipe.js";
import { GEOID_BANDS, geometryInSeconds, SHIFT_BANDS, type Surface, shiftsOf } from "../engine/surface.js";
import { pathOf, usageOf } from "../engine/usage.js";
import { lookup } from "../lookup.js";
import type { DataOptions } from "../published-data.js";
import { project, RD_PROJECTION, unproject } from "./projection.js";
import { EDITIONS, loadProcedure, type Procedure } from "./rdnap2008.js";

export interface RdOptions extends GenerateOptions, DataOptions {
  /** `combined` (the default) puts the datum shift in the grid. `separate` leaves it to PROJ, and is valid at any height. */
  variant?: "combined" | "separate";
  /** The NAP height at which a combined grid is exact, in metres; the default is 0. */
  height?: number;
  /** NAP heights of the ground, in degrees or in RD. Where it has none, `height` is taken. */
  dem?: GridSet;
}

const seconds = (...corners: [degrees: number, minutes: number][]) =>
  corners.map(([degrees, minutes]) => degrees * 3600 + minutes * 60);
/** The paper's appendix: west, south, east and north on Bessel. */
const BASE = seconds([2, 30], [50, 30], [7, 40], [55, 50]);
const MAINLAND = seconds([3, 0], [50, 30], [7, 40], [54, 0]);
const SHIFT_LAYOUT: Layout = {
  name: "NL_EEZ",
  geometry: geometryInSeconds(BASE, 300),
  children: [{ name: "NL", geometry: geometryInSeconds(MAINLAND, 30) }],
};
const HEIGHT_LAYOUT: Layout = { name: "NL_EEZ", geometry: geometryInSeconds(BASE, 60, 30) };
/** A quarter of the correction grid's step, in metres. */
const DETAIL = 250;

const [AMERSFOORT, ETRS89, RD_NEW] = [4289, 4258, 28992];
const NAP = { epsg: 5709, name: "NAP" };
const version = "RDNAP08";

/** Moves a Bessel position of true RD to that of pseudo-RD; false where there is no correction. */
function undistorter({ correct }: Procedure): PointChange {
  const plane = new Float64Array(3);
  return (point) => {
    plane.set(point);
    project(plane);
    if (!correct(plane, 1)) return false;
    unproject(plane);
    point.set(plane);
    return true;
  };
}

/** Calls a function of a point with a position, at height 0. */
function atPosition<T>(of: (point: Float64Array) => T): (x: number, y: number) => T {
  const point = new Float64Array(3);
  return (x, y) => {
    point[0] = x;
    point[1] = y;
    point[2] = 0;
    return of(point);
  };
}

function correctionSide({ correct }: Procedure): Surface["side"] & {} {
  return atPosition((point) => {
    project(point);
    return Number(correct(point, 1));
  });
}

/** The ground's NAP height at a Bessel position; NaN where the model has none. */
function groundOf(dem: GridSet, { toEtrs89 }: Procedure): (x: number, y: number) => number {
  const crs = nodeCrs(dem);
  if (dem.grids[0].bands.length > 1 || (dem.axes === "projected" && (crs?.epsg ?? RD_NEW) !== RD_NEW)) {
    const cause = `the height model has ${dem.grids[0].bands.length} band(s) in ${describeCrs(crs)}`;
    throw new DatumgridError(
      "incompatible",
      `${cause}; give ${option("dem")} one band of NAP heights, in degrees or in RD`,
    );
  }
  const height = lookup(dem, "bilinear");
  const metres = unitFactor(dem.grids[0].bands[0].unit, "metre") ?? 1;
  return atPosition((point) => {
    if (dem.axes === "projected") project(point);
    else if (crs?.epsg !== AMERSFOORT) toEtrs89(point);
    return height(point[0], point[1]) * metres;
  });
}

function combinedRecipes(procedure: Procedure, { height = 0, dem }: RdOptions): Recipe[] {
  const { toEtrs89, geoid } = procedure;
  const undistort = undistorter(procedure);
  const corrected = correctionSide(procedure);
  const ground = dem && groundOf(dem, procedure);
  const shift = shiftsOf((point) => {
    const groundHeight = ground ? ground(point[0], point[1]) : Number.NaN;
    if (!Number.isNaN(groundHeight)) point[2] = groundHeight;
    undistort(point);
    return toEtrs89(point);
  }, height);
  const side = ground ? (x: number, y: number) => corrected(x, y) + 2 * Number(Number.isNaN(ground(x, y))) : corrected;

  // The correction moves a point 25 cm at most, over which the geoid changes by a hundredth of a millimetre.
  const undulation = atPosition((point) => {
    toEtrs89(point);
    return geoid(point[0], point[1]);
  });
  const byDatumShift = atPosition((point) => {
    toEtrs89(point);
    return point[2];
  });
  const heights: Surface = {
    bands: GEOID_BANDS,
    evaluate(x, y, out) {
      out[0] = undulation(x, y) || byDatumShift(x, y);
    },
    side: (x, y) => Number(Number.isNaN(undulation(x, y))),
  };
  const atHeight = dem ? `at ground level, or else NAP ${height} m` : `at NAP ${height} m`;
  return [
    {
      name: "rdtrans2008.gsb",
      surface: { bands: SHIFT_BANDS, evaluate: shift, side, detail: DETAIL },
      layout: SHIFT_LAYOUT,
      sourceCrs: epsgCrs(AMERSFOORT),
      targetCrs: epsgCrs(ETRS89),
      description: `RD on Bessel to ETRS89 ${atHeight}, following RDNAPTRANS 2008 with x2c.grd and y2c.grd`,
      version,
    },
    {
      name: "naptrans2008.gtx",
      surface: heights,
      layout: HEIGHT_LAYOUT,
      sourceCrs: epsgCrs(ETRS89),
      interpolationCrs: epsgCrs(AMERSFOORT),
      targetCrs: NAP,
      description: "ETRS89 height of NAP at Bessel positions, following RDNAPTRANS 2008 with nlgeo04.grd",
      version,
    },
  ];
}

function separateRecipes(procedure: Procedure): Recipe[] {
  const { geoid } = procedure;
  const undistort = undistorter(procedure);
  const heights: Surface = {
    bands: GEOID_BANDS,
    evaluate(x, y, out) {
      out[0] = geoid(x, y);
    },
    side: (x, y) => Number(Number.isNaN(geoid(x, y))),
  };
  return [
    {
      name: "rdcorr2008.gsb",
      surface: {
        bands: SHIFT_BANDS,
        evaluate: shiftsOf((point) => undistort(point) || true),
        side: correctionSide(procedure),
        detail: DETAIL,
      },
      layout: SHIFT_LAYOUT,
      sourceCrs: epsgCrs(AMERSFOORT),
      targetCrs: { name: "PseudoRD", ellipsoid: BESSEL },
      description: "RD to pseudo-RD on Bessel, following RDNAPTRANS 2008 with x2c.grd and y2c.grd",
      version,
    },
    {
      name: "nlgeo2008.gtx",
      surface: heights,
      layout: HEIGHT_LAYOUT,
      sourceCrs: epsgCrs(ETRS89),
      targetCrs: NAP,
      description: "ETRS89 height of NAP, following RDNAPTRANS 2008 with nlgeo04.grd",
      version,
    },
  ];
}

/** The datum shift in PROJ's words. The NAP height goes in as ellipsoidal, as in the procedure, and is then put back. */
function datumShiftSteps(): ProjParameters[] {
  const { tx: x, ty: y, tz: z, scale: s, pivot: [px, py, pz] = [], ...angles } = EDITIONS.rdnap2008.helmert;
  const [rx, ry, rz] = [angles.rx, angles.ry, angles.rz].map((angle) => angle.toFixed(9));
  const helmert = { proj: "molobadekas", convention: "coordinate_frame", x, y, z, rx, ry, rz, s, px, py, pz };
  return keepingHeight(inGeocentric({ ellps: "bessel" }, helmert, { ellps: "GRS80" }));
}

/** Makes NTv2 and GTX grids that follow RDNAPTRANS 2008 under plain bilinear interpolation. */
export async function generateRd(options: RdOptions = {}): Promise<Generated> {
  checkOptions(options, { [option("height")]: options.height });
  const separate = options.variant === "separate";
  if (separate && (options.height !== undefined || options.dem)) {
    throw new DatumgridError(
      "invalid-option",
      `the separate variant is valid at every height; remove ${option("height")} and ${option("dem")}`,
    );
  }
  const procedure = await loadProcedure("rdnap2008", "generate rd", options);
  const recipes = separate ? separateRecipes(procedure) : combinedRecipes(procedure, options);

  const horizontalShift = { proj: "hgridshift", grids: pathOf(recipes[0], options) };
  const verticalShift = { proj: "vgridshift", grids: pathOf(recipes[1], options), multiplier: 1 };
  const steps = separate ? [horizontalShift, ...datumShiftSteps(), verticalShift] : [verticalShift, horizontalShift];
  const crs = separate ? undefined : { ...RD_PROJECTION, nadgrids: horizontalShift.grids, units: "m" };
  return generateFiles(
    recipes,
    [usageOf("RD x, y, NAP to ETRS89 lon, lat, h", [reversed(RD_PROJECTION), ...steps], crs)],
    options,
  );
}
