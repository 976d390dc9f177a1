// RDNAPTRANS 2004 and 2008: de Bruijne, van Buren, Kösters and van der Marel, "Geodetic reference frames in the
// Netherlands" (2005), and the 2008 revision of its parameters.
import {
  ARC_SECONDS_PER_MICRORADIAN,
  BESSEL,
  coordinateFrame,
  GRS80,
  type Helmert,
  helmertChanges,
  type PointChange,
} from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { createSampler, type Transformer } from "@datumgrid/interp";
import { DatumgridError } from "@datumgrid/messages";
import { lookup } from "../lookup.js";
import { type DataOptions, loadPublished, type PublishedGrid } from "../published-data.js";
import { transformerOf, warnOnce } from "../system.js";
import { project, unproject } from "./projection.js";

const origin = "Kadaster and Rijkswaterstaat (RDNAPTRANS 2008, now kept by NSGI)";
export const GRIDS_2008: readonly PublishedGrid[] = [
  { names: ["x2c.grd"], origin, kind: "generic" },
  { names: ["y2c.grd"], origin, kind: "generic" },
  { names: ["nlgeo04.grd"], origin, kind: "vertical" },
];

const AMERSFOORT = [3903453.1482, 368135.3134, 5012970.3051];
const aboutAmersfoort = (numbers: number[]): Helmert => ({
  ...coordinateFrame(numbers, ARC_SECONDS_PER_MICRORADIAN),
  pivot: AMERSFOORT,
});

/** From Bessel to ETRS89 in metres, microradians and ppm, and what is added to the geoid in metres. */
export const EDITIONS = {
  rdnap2004: {
    helmert: aboutAmersfoort([593.0297, 26.0038, 478.7534, 1.9725, -1.7004, 9.0677, 4.0812]),
    geoidOffset: 0,
  },
  rdnap2008: {
    helmert: aboutAmersfoort([593.0248, 25.9984, 478.7459, 1.9342, -1.6677, 9.1019, 4.0725]),
    geoidOffset: -0.0088,
  },
};
export type Edition = keyof typeof EDITIONS;

/** About the ETRS89 height of NAP zero, in metres. */
const USUAL_GEOID = 43;

/** The steps of the procedure, which the generator puts together in its own way. */
export interface Procedure {
  /** Adds `sign` times the correction to x and y in place; false where there is none. */
  correct(point: Float64Array, sign: number): boolean;
  toEtrs89: PointChange;
  toBessel: PointChange;
  /** The ETRS89 height of NAP zero at an ETRS89 position, in metres; NaN outside the geoid. */
  geoid(x: number, y: number): number;
}

function joinCorrections(east: GridSet, north: GridSet): GridSet {
  const bands = [east, north].map((set) => set.grids[0].bands[0]);
  if (bands[0].role !== "easting_offset" || bands[1].role !== "northing_offset") {
    throw new DatumgridError(
      "incompatible",
      `x2c.grd or y2c.grd does not have the published extent and spacing; get both files from ${origin}`,
    );
  }
  return { ...east, kind: "horizontal", grids: [{ ...east.grids[0], bands }] };
}

export async function loadProcedure(edition: Edition, requiredBy: string, options: DataOptions): Promise<Procedure> {
  const [east, north, nlgeo] = await loadPublished(requiredBy, GRIDS_2008, options);
  const { helmert, geoidOffset } = EDITIONS[edition];
  const [toEtrs89, toBessel] = helmertChanges(helmert, BESSEL, GRS80);
  const { sample } = createSampler(joinCorrections(east, north), { method: "overhauser" });
  const [correction, batch] = [new Float64Array(2), { stride: 3 }];
  const undulation = lookup(nlgeo, "overhauser");
  return {
    correct(point, sign) {
      if (sample(point, correction, batch) > 0) return false;
      point[0] += sign * correction[0];
      point[1] += sign * correction[1];
      return true;
    },
    toEtrs89,
    toBessel,
    geoid: (x, y) => undulation(x, y) + geoidOffset,
  };
}

export async function createRdnap(edition: Edition, options: DataOptions): Promise<Transformer> {
  const { correct, toEtrs89, toBessel, geoid } = await loadProcedure(edition, edition, options);
  const warn = warnOnce(
    options,
    `${edition}: some points lie outside the geoid nlgeo04, so their heights come from the datum shift and may be wrong by a metre or more`,
  );
  /** The height by the geoid where there is one, and otherwise by the datum shift. */
  function chooseHeight(point: Float64Array, given: number, change: number): void {
    if (Number.isNaN(given) || !Number.isNaN(change)) point[2] = given + change;
    else warn();
  }

  // Neither direction iterates the correction.
  const forward: PointChange = (point) => {
    const nap = point[2];
    correct(point, 1);
    unproject(point);
    point[2] = nap || 0;
    toEtrs89(point);
    chooseHeight(point, nap, geoid(point[0], point[1]));
    return true;
  };
  const inverse: PointChange = (point) => {
    const height = point[2];
    const undulation = geoid(point[0], point[1]);
    if (Number.isNaN(height)) point[2] = USUAL_GEOID;
    toBessel(point);
    project(point);
    correct(point, -1);
    chooseHeight(point, height, -undulation);
    return true;
  };
  return transformerOf({ sourceAxes: "projected", targetAxes: "geographic", heights: "optional" }, forward, inverse);
}
