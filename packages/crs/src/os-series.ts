// Transverse Mercator by the series in Ordnance Survey, "A Guide to Coordinate Systems in Great Britain", annexe C. It
// is a millimetre from the true projection at St Kilda, and OSTN15 is defined with it.

import { RADIANS_PER_DEGREE } from "./geocentric.js";
import type { PointChange } from "./model.js";
import type { ProjParameters } from "./proj/strings.js";

/** A grid whose nodes are in a CRS of this name is looked up by the series. */
export const OSTN15_NODES = "ETRS89 in the National Grid's projection";

/** From degrees to metres from the true origin. */
export function osSeries(parameters: ProjParameters): PointChange {
  const [a, b, scale] = [parameters.a, parameters.b, parameters.k_0].map(Number);
  const [lon0, lat0] = [parameters.lon_0, parameters.lat_0].map((degrees) => Number(degrees) * RADIANS_PER_DEGREE);
  const [e2, n] = [1 - (b / a) ** 2, (a - b) / (a + b)];
  const terms = [-(3 * n + 3 * n ** 2 + (21 / 8) * n ** 3), (15 / 8) * (n ** 2 + n ** 3), (-35 / 24) * n ** 3];
  return (point) => {
    const [lon, lat] = [point[0] * RADIANS_PER_DEGREE - lon0, point[1] * RADIANS_PER_DEGREE];
    let arc = (1 + n + (5 / 4) * (n ** 2 + n ** 3)) * (lat - lat0);
    for (let k = 1; k <= 3; k++) arc += terms[k - 1] * Math.sin(k * (lat - lat0)) * Math.cos(k * (lat + lat0));
    const [sin, t2, w] = [Math.sin(lat), Math.tan(lat) ** 2, lon * Math.cos(lat)];
    const normal = (a * scale) / Math.sqrt(1 - e2 * sin ** 2);
    const eta2 = (1 - e2 * sin ** 2) / (1 - e2) - 1;
    point[0] =
      normal *
      w *
      (1 + (w ** 2 / 6) * (1 + eta2 - t2) + (w ** 4 / 120) * (5 - 18 * t2 + t2 ** 2 + 14 * eta2 - 58 * t2 * eta2));
    point[1] =
      b * scale * arc +
      normal *
        sin *
        lon *
        w *
        (1 / 2 + (w ** 2 / 24) * (5 - t2 + 9 * eta2) + (w ** 4 / 720) * (61 - 58 * t2 + t2 ** 2));
    // Far away, the series would come back into the grid.
    return Math.abs(lon) < 0.5;
  };
}
