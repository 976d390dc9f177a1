// IGN France, "Transformation entre systèmes géodésiques".
import {
  CLARKE_1880_IGN,
  coordinateFrame,
  epsgCrs,
  INTERNATIONAL,
  type PointChange,
  type ProjParameters,
  projectionOf,
  WGS84,
} from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { createSampler, type Transformer } from "@datumgrid/interp";
import { DatumgridError, option } from "@datumgrid/messages";
import { createTransformer } from "@datumgrid/pipeline";
import { helmertSystem } from "../helmert-system.js";
import { loadPublished, type PublishedGrid } from "../published-data.js";
import { type Classifier, type System, type SystemDefinition, type SystemOptions, transformerOf } from "../system.js";

export const GR3D: PublishedGrid = {
  names: ["gr3df97a.txt", "fr_ign_gr3df97a.tif"],
  origin: "IGN France",
  kind: "geocentric",
};

const [NTF, RGF93] = [4275, 4171];
/** The area of that grid. */
const FRANCE = { west: -5.5, south: 41, east: 10, north: 52 };

/** The meridian of Paris, 2° 20′ 14.025″ E. */
const PARIS = 2 + 20 / 60 + 14.025 / 3600;
const zone = (latitude: number, scale: number, x: number, y: number) => ({
  proj: "lcc",
  lat_1: latitude,
  lat_0: latitude,
  lon_0: PARIS,
  k_0: scale,
  x_0: x,
  y_0: y,
  ...CLARKE_1880_IGN,
});

/** The scales have the ninth decimal that IGN's constants n and C imply. */
export const LAMBERT = {
  1: zone(49.5, 0.999877341, 600000, 200000),
  2: zone(46.8, 0.99987742, 600000, 200000),
  3: zone(44.1, 0.999877499, 600000, 200000),
  4: zone(42.165, 0.99994471, 234.358, 185861.369),
  "2e": zone(46.8, 0.99987742, 600000, 2200000),
};
const LAMBERT_93 = {
  proj: "lcc",
  lat_1: 44,
  lat_2: 49,
  lat_0: 46.5,
  lon_0: 3,
  x_0: 700000,
  y_0: 6600000,
  ellps: "GRS80",
};

/** The grid's two directions for one point, whose height is left alone. */
export function flatChanges({ forward, inverse }: Transformer): [forward: PointChange, inverse: PointChange] {
  const flat = new Float64Array(2);
  const change =
    (apply: Transformer["forward"]): PointChange =>
    (point) => {
      flat[0] = point[0];
      flat[1] = point[1];
      const covered = apply(flat) === 0;
      point.set(flat);
      return covered;
    };
  return [change(forward), change(inverse)];
}

/** IGN's codes, for 5, 10, 20 and 50 cm and for over a metre. */
const PRECISION_CLASSES = ["01", "02", "03", "04", "99"];

/** The class of the node nearest a point. Each function takes a point of its own side to RGF93. */
function precisionOf(grid: GridSet, fromSource: PointChange, fromTarget: PointChange): Classifier {
  const { bands, samplePoint } = createSampler(grid);
  const band = bands.findIndex(({ role }) => role === "precision_code");
  if (band < 0)
    throw new DatumgridError(
      "missing-data",
      `the precision classes are only in gr3df97a.txt, from IGN France; name the folder that contains this file with ${option("data")}`,
    );
  return {
    name: "precision",
    classes: PRECISION_CLASSES,
    classify([x, y], { inverse } = {}) {
      const point = Float64Array.of(x, y, 0);
      const code = (inverse ? fromTarget : fromSource)(point) ? samplePoint([point[0], point[1]])?.[band] : undefined;
      return PRECISION_CLASSES.find((each) => Number(each) === code);
    },
  };
}

async function createNtf(name: string, lambert: ProjParameters | undefined, options: SystemOptions): Promise<System> {
  const [grid] = await loadPublished(name, [GR3D], options);
  const geographic = createTransformer(grid);
  const [toRgf93, toNtf] = flatChanges(geographic);
  if (!lambert)
    return { ...geographic, classifier: options.precision ? precisionOf(grid, toRgf93, () => true) : undefined };

  const [source, target] = [await projectionOf(lambert), await projectionOf(LAMBERT_93)];
  const fromSource: PointChange = (point) => source.unproject(point) && toRgf93(point);
  return {
    ...transformerOf(
      { sourceAxes: "projected", targetAxes: "projected", heights: "unused" },
      (point) => fromSource(point) && target.project(point),
      (point) => target.unproject(point) && toNtf(point) && source.project(point),
    ),
    classifier: options.precision ? precisionOf(grid, fromSource, target.unproject) : undefined,
  };
}

function byGrid(name: string, source: string, target: string, lambert?: ProjParameters): SystemDefinition {
  return {
    name,
    source,
    target,
    sides: [
      { datum: epsgCrs(NTF), projection: lambert },
      { datum: epsgCrs(RGF93), projection: lambert && LAMBERT_93 },
    ],
    area: FRANCE,
    needs: [GR3D],
    takes: ["precision"],
    create: (options) => createNtf(name, lambert, options),
  };
}

export const FRENCH_SYSTEMS: readonly SystemDefinition[] = [
  byGrid("ntf", "NTF lon, lat and h", "RGF93 lon, lat and h"),
  ...Object.entries(LAMBERT).map(([key, lambert]) =>
    byGrid(`ntf-lambert${key}`, `NTF Lambert ${key} x, y`, "Lambert-93 x, y", lambert),
  ),
  helmertSystem(
    "ntf-wgs84",
    ["NTF", CLARKE_1880_IGN, NTF],
    ["WGS 84", WGS84, 4326],
    coordinateFrame([-168, -60, 320]),
    FRANCE,
  ),
  helmertSystem(
    "ntf-ed50",
    ["NTF", CLARKE_1880_IGN, NTF],
    ["ED50", INTERNATIONAL, 4230],
    coordinateFrame([-84, 37, 437]),
    FRANCE,
  ),
  helmertSystem(
    "ed50-wgs84",
    ["ED50", INTERNATIONAL, 4230],
    ["WGS 84", WGS84, 4326],
    coordinateFrame([-84, -97, -117]),
    FRANCE,
  ),
];
