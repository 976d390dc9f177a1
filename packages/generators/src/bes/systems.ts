import { GRS80, INTERNATIONAL, type PointChange, projectionOf } from "@datumgrid/crs";
import { withOptionalHeight } from "@datumgrid/interp";
import { option } from "@datumgrid/messages";
import { lookup } from "../lookup.js";
import { findPublished, missingData, type PublishedGrid } from "../published-data.js";
import { type System, type SystemDefinition, type SystemOptions, transformerOf, warnOnce } from "../system.js";
import { BONAIRE, checkEpoch, datumChanges, type Island, SABA, ST_EUSTATIUS } from "./islands.js";

const BONGEO: PublishedGrid = {
  names: ["nl_nsgi_bongeo2004.tif", "bq_nsgi_bongeo2004.tif", "bongeo2004.tif", "bongeo2004.gtx", "bongeo2004.txt"],
  origin: "NSGI",
  kind: "vertical",
};
/** The only epoch at which Bonaire's parameters are valid. */
const BONAIRE_EPOCH = 2001;

/** On Bonaire the height does not come from the datum shift, but from a geoid at the ITRS position. */
async function withGeoid([toItrs, toDpnet]: PointChange[], options: SystemOptions): Promise<PointChange[]> {
  if ((options.epoch ?? BONAIRE_EPOCH) !== BONAIRE_EPOCH) {
    options.onWarning?.({
      code: "assumed",
      message: `bonaire: the island's motion is not yet determined, so results are at epoch 2001.0 and ${option("epoch")} is ignored`,
    });
  }
  const set = await findPublished(BONGEO, options);
  const geoid = set ? lookup(set, "bilinear") : () => Number.NaN;
  const warn = warnOnce(
    options,
    set
      ? "bonaire: some points lie outside the geoid, so they get no height"
      : missingData("a height on Bonaire", [BONGEO]).message,
  );
  const changed = (height: number, change: number) => {
    if (Number.isNaN(change) && !Number.isNaN(height)) warn();
    return height + change;
  };
  return [
    (point) => {
      const height = point[2];
      toItrs(point);
      point[2] = changed(height, geoid(point[0], point[1]));
      return true;
    },
    (point) => {
      const height = changed(point[2], -geoid(point[0], point[1]));
      toDpnet(point);
      point[2] = height;
      return true;
    },
  ];
}

/** `offset` is what a former map adds to DPnet's x and y, in metres. */
async function createIsland(island: Island, offset: readonly number[], options: SystemOptions): Promise<System> {
  checkEpoch(options.epoch);
  const { project, unproject } = await projectionOf(island.projection);
  const changes = withOptionalHeight(...datumChanges(island, options.epoch));
  const [toItrs, toDpnet] = island === BONAIRE ? await withGeoid(changes, options) : changes;
  const move = (point: Float64Array, sign: number) => {
    point[0] += sign * offset[0];
    point[1] += sign * offset[1];
    return true;
  };
  return transformerOf(
    { sourceAxes: "projected", targetAxes: "geographic", heights: "optional" },
    (point) => move(point, -1) && unproject(point) && toItrs(point),
    (point) => toDpnet(point) && project(point) && move(point, 1),
  );
}

function define(name: string, island: Island, map = "DPnet", offset = [0, 0]): SystemDefinition {
  const { projection, frame, minutes } = island;
  const [x_0, y_0] = [Number(projection.x_0) + offset[0], Number(projection.y_0) + offset[1]];
  const [west, south, east, north] = minutes.map((each) => each / 60);
  return {
    name,
    source: `${island.title} ${map} x, y and height`,
    target: `${island.frame.name} lon, lat and h`,
    sides: [
      {
        datum: { name: "DPnet", ellipsoid: INTERNATIONAL },
        projection: { ...projection, x_0, y_0 },
        heights: { name: `${island.title} height` },
      },
      { datum: { ...frame, ellipsoid: GRS80 } },
    ],
    area: { west, south, east, north },
    needs: island === BONAIRE ? [BONGEO] : [],
    takes: ["epoch"],
    create: (options) => createIsland(island, offset, options),
  };
}

export const BES_SYSTEMS: readonly SystemDefinition[] = [
  define("bonaire", BONAIRE),
  define("st-eustatius", ST_EUSTATIUS),
  define("st-eustatius-cadastral", ST_EUSTATIUS, "former cadastral", [-499421.45, -1930396.26]),
  define("saba", SABA),
  define("saba-topographic", SABA, "former topographic", [470026.03, 1947925.94]),
];
