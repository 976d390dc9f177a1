import { type Crs, epsgCrs, WGS84 } from "@datumgrid/crs";
import type { SystemDefinition, SystemSide } from "../system.js";
import { createGeographicApproximation, createUtmApproximation } from "./approximations.js";
import { RD_PROJECTION } from "./projection.js";
import { createRdnap, GRIDS_2008 } from "./rdnap2008.js";
import { createRdnap2018, GRIDS_2018 } from "./rdnap2018.js";

const [AMERSFOORT, ETRS89, WGS_84] = [4289, 4258, 4326];
const rd = (heights?: Crs): SystemSide => ({ datum: epsgCrs(AMERSFOORT), projection: RD_PROJECTION, heights });
const MAINLAND = { west: 3.2, south: 50.7, east: 7.3, north: 53.7 };
const RDNAP = {
  source: "RD x, y and NAP",
  target: "ETRS89 lon, lat and h",
  sides: [rd({ epsg: 5709, name: "NAP" }), { datum: epsgCrs(ETRS89) }],
  // With the sea that belongs to it.
  area: { west: 2, south: 50, east: 8, north: 56 },
} as const;
const utm = (zone: number) => ({
  proj: "tmerc",
  lat_0: 0,
  lon_0: 6 * zone - 183,
  k_0: 0.9996,
  x_0: 500000,
  y_0: 0,
  ...WGS84,
});

export const DUTCH_SYSTEMS: readonly SystemDefinition[] = [
  { name: "rdnap2018", ...RDNAP, needs: GRIDS_2018, create: createRdnap2018 },
  ...(["rdnap2008", "rdnap2004"] as const).map(
    (name): SystemDefinition => ({
      name,
      ...RDNAP,
      needs: GRIDS_2008,
      create: (options) => createRdnap(name, options),
    }),
  ),
  {
    name: "rd-approx",
    source: "RD x, y",
    target: "WGS 84 lon, lat",
    sides: [rd(), { datum: epsgCrs(WGS_84) }],
    area: MAINLAND,
    needs: [],
    create: async () => createGeographicApproximation(),
  },
  ...([31, 32] as const).map(
    (zone): SystemDefinition => ({
      name: `rd-approx-utm${zone}`,
      source: "RD x, y",
      target: `WGS 84 UTM zone ${zone}`,
      sides: [rd(), { datum: epsgCrs(WGS_84), projection: utm(zone) }],
      area: MAINLAND,
      needs: [],
      create: async () => createUtmApproximation(zone),
    }),
  ),
];
