import { DatumgridError, quote } from "@datumgrid/messages";
import { ellipsoidFrom, GRS80 } from "./ellipsoids.js";
import type { Ellipsoid } from "./model.js";

/** Under PROJ's names. */
const ELLIPSOIDS = {
  GRS80,
  MERIT: ellipsoidFrom(6378137, 298.257),
  NWL9D: ellipsoidFrom(6378145, 298.25),
  fschr60m: ellipsoidFrom(6378155, 298.3),
  sphere: { a: 6370997, b: 6370997 },
  IAU76: ellipsoidFrom(6378140, 298.257),
  airy: ellipsoidFrom(6377563.396, 299.3249646),
  mod_airy: { a: 6377340.189, b: 6356034.446 },
  danish: ellipsoidFrom(6377019.2563, 300),
  aust_SA: ellipsoidFrom(6378160, 298.25),
  GRS67: ellipsoidFrom(6378160, 298.247167427),
  GSK2011: ellipsoidFrom(6378136.5, 298.2564151),
  bessel: ellipsoidFrom(6377397.155, 299.1528128),
  bess_nam: ellipsoidFrom(6377483.865, 299.1528128),
  clrk66: { a: 6378206.4, b: 6356583.8 },
  clrk80: ellipsoidFrom(6378249.145, 293.4663),
  clrk80ign: ellipsoidFrom(6378249.2, 293.4660212936269),
  evrst30: ellipsoidFrom(6377276.345, 300.8017),
  evrst48: ellipsoidFrom(6377304.063, 300.8017),
  evrst56: ellipsoidFrom(6377301.243, 300.8017),
  evrst69: ellipsoidFrom(6377295.664, 300.8017),
  evrstSS: ellipsoidFrom(6377298.556, 300.8017),
  helmert: ellipsoidFrom(6378200, 298.3),
  hough: ellipsoidFrom(6378270, 297),
  intl: ellipsoidFrom(6378388, 297),
  krass: ellipsoidFrom(6378245, 298.3),
  plessis: { a: 6376523, b: 6355863 },
  PZ90: ellipsoidFrom(6378136, 298.25784),
  WGS66: ellipsoidFrom(6378145, 298.25),
  WGS72: ellipsoidFrom(6378135, 298.26),
  WGS84: ellipsoidFrom(6378137, 298.257223563),
};

export const { bessel: BESSEL, intl: INTERNATIONAL, WGS84 } = ELLIPSOIDS;
/** IGN defines it by its axes. */
export const CLARKE_1880_IGN: Ellipsoid = { a: 6378249.2, b: 6356515 };

export function namedEllipsoid(name: string): Ellipsoid | undefined {
  return Object.entries(ELLIPSOIDS).find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
}

/** An ellipsoid by PROJ's name for it, or as "a,1/f". */
export function parseEllipsoid(given: string | Ellipsoid): Ellipsoid {
  if (typeof given !== "string") return given;
  const named = namedEllipsoid(given);
  const [a, inverseFlattening] = given.split(",").map(Number);
  if (named) return named;
  if (a > 6e6 && a < 7e6 && inverseFlattening > 100 && inverseFlattening < 1000)
    return ellipsoidFrom(a, inverseFlattening);
  const names = Object.keys(ELLIPSOIDS).join(", ");
  throw new DatumgridError(
    "invalid-option",
    `${quote(given)} is not an ellipsoid; give its semi-major axis and inverse flattening as A,RF, or one of ${names}`,
  );
}

export const nameOfEllipsoid = ({ a, b }: Ellipsoid) =>
  Object.entries(ELLIPSOIDS).find(([, known]) => known.a === a && Math.abs(known.b - b) < 2e-6);
