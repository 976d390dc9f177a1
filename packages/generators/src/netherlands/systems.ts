import type { SystemDefinition } from "../system.js";
import { createGeographicApproximation, createUtmApproximation } from "./approximations.js";
import { createRdnap, GRIDS_2008 } from "./rdnap2008.js";
import { createRdnap2018, GRIDS_2018 } from "./rdnap2018.js";

const RDNAP = { source: "RD x, y and NAP", target: "ETRS89 lon, lat and h" };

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
    needs: [],
    create: async () => createGeographicApproximation(),
  },
  ...([31, 32] as const).map((zone) => ({
    name: `rd-approx-utm${zone}`,
    source: "RD x, y",
    target: `WGS 84 UTM zone ${zone}`,
    needs: [],
    create: async () => createUtmApproximation(zone),
  })),
];
