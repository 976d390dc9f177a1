// Lesparre, de Ligt and Huisman, "Coordinate transformation between International Terrestrial Reference System and
// coordinates used for the islands Bonaire, St. Eustatius and Saba (BES)" (2024), sections 2.3 and 2.4.

import {
  coordinateFrame,
  GRS80,
  helmertChanges,
  INTERNATIONAL,
  type PointChange,
  type ProjParameters,
} from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";

export interface Island {
  title: string;
  /** The realisation of ITRS, and its EPSG code where that is in our table. */
  frame: { name: string; epsg?: number };
  projection: ProjParameters;
  /** From DPnet to ITRS at the reference epoch, in metres, arc-seconds and ppm; coordinate frame, exact matrix. */
  parameters: readonly number[];
  /** Of the translations, in metres a year. */
  rates: readonly number[];
  file: string;
  /** What the grid covers: west, south, east and north, in arc-minutes. */
  minutes: readonly number[];
}

export const REFERENCE_EPOCH = 2020;
const ITRF2014 = { name: "ITRF2014", epsg: 9000 };

export const BONAIRE: Island = {
  title: "Bonaire",
  frame: { name: "Bonaire 2004", epsg: 10762 },
  projection: {
    proj: "tmerc",
    lat_0: 12.180658675,
    lon_0: -68.251802281,
    k_0: 1,
    x_0: 23209.56,
    y_0: 21423.99,
    ellps: "intl",
  },
  parameters: [-366.1939, -115.0688, -776.7039, 20.96308, 16.462749, -14.276379, -12.809],
  // Not yet determined.
  rates: [0, 0, 0],
  file: "bontrans2004.gsb",
  minutes: [-4116, 714, -4080, 750],
};

export const ST_EUSTATIUS: Island = {
  title: "St. Eustatius",
  frame: ITRF2014,
  projection: { proj: "tmerc", lat_0: 0, lon_0: -63, k_0: 0.9996, x_0: 500000, y_0: 0, ellps: "intl" },
  parameters: [1276.2485, -2016.6406, 667.4403, -101.005288, 212.913401, -68.43277, -431.59604],
  rates: [0.00743, 0.00875, 0.01402],
  file: "seutrans2020.gsb",
  minutes: [-3786, 1044, -3771, 1056],
};

export const SABA: Island = {
  title: "Saba",
  frame: ITRF2014,
  projection: { proj: "tmerc", lat_0: 0, lon_0: -63, k_0: 0.9996, x_0: 29973.97, y_0: -1947925.94, ellps: "intl" },
  // The third rotation is negative, as in section 2.3.3. With the appendix's sign, points move 10 km.
  parameters: [1138.7432, -2064.4761, 110.7016, -214.615206, 479.360036, -164.703951, -402.32073],
  rates: [0.00726, 0.00848, 0.01353],
  file: "sabtrans2020.gsb",
  minutes: [-3801, 1053, -3789, 1065],
};

/** Between an island's geographic DPnet coordinates and ITRS at an epoch. */
export function datumChanges(
  { parameters, rates }: Island,
  epoch = REFERENCE_EPOCH,
): [forward: PointChange, inverse: PointChange] {
  const atEpoch = parameters.map((value, k) => value + (rates[k] ?? 0) * (epoch - REFERENCE_EPOCH));
  return helmertChanges(coordinateFrame(atEpoch), INTERNATIONAL, GRS80);
}

export function checkEpoch(epoch: number | undefined): void {
  if (epoch === undefined || (epoch >= 1900 && epoch <= 2200)) return;
  throw new DatumgridError(
    "invalid-option",
    `${epoch} is not an epoch; give ${option("epoch")} a decimal year, such as 2022.5`,
  );
}
