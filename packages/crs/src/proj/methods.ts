// The projections that we use, and what each may be given. proj4 ignores a parameter that it does not know and has
// defaults of its own, so it gets only what is listed here, in full. The tests compare every entry with PROJ's results.

import { quote } from "@datumgrid/messages";
import { Unusable } from "../definitions/model.js";
import type { Ellipsoid } from "../model.js";
import type { ProjParameters } from "./strings.js";
import { readAngle, readNumber } from "./values.js";

interface Method {
  /** Beside lon_0, x_0 and y_0. */
  takes: readonly string[];
  /** Whether proj4 has PROJ's formulas for the sphere alone. */
  spherical?: boolean;
  /** Whether proj4's inverse stops short of a tenth of a millimetre, and has to be polished. */
  rough?: boolean;
}

const SCALED = ["lat_0", "k_0"];
const CONIC = ["lat_0", "lat_1", "lat_2"];

export const PROJECTIONS: Record<string, Method> = {
  aea: { takes: CONIC, rough: true },
  aeqd: { takes: ["lat_0"], rough: true },
  bonne: { takes: ["lat_1"], rough: true },
  cass: { takes: ["lat_0", "hyperbolic"] },
  cea: { takes: ["lat_ts"], rough: true },
  col_urban: { takes: ["lat_0", "h_0"] },
  eck6: { takes: [] },
  eqc: { takes: ["lat_0", "lat_ts"], spherical: true },
  eqdc: { takes: CONIC, rough: true },
  eqearth: { takes: [], rough: true },
  gnom: { takes: ["lat_0"], spherical: true },
  krovak: { takes: [...SCALED, "alpha", "czech"] },
  labrd: { takes: [...SCALED, "azi"] },
  laea: { takes: ["lat_0"], rough: true },
  lcc: { takes: [...CONIC, "k_0"] },
  merc: { takes: ["lat_ts", "k_0"] },
  mill: { takes: [], spherical: true },
  mod_krovak: { takes: [...SCALED, "alpha", "czech"] },
  moll: { takes: [] },
  nzmg: { takes: ["lat_0"], rough: true },
  omerc: { takes: [...SCALED, "lonc", "alpha", "gamma", "no_uoff"] },
  ortho: { takes: [...SCALED, "alpha"] },
  poly: { takes: ["lat_0"], rough: true },
  sinu: { takes: [], rough: true },
  somerc: { takes: SCALED, rough: true },
  stere: { takes: [...SCALED, "lat_ts"] },
  sterea: { takes: SCALED },
  tmerc: { takes: [...SCALED, "approx"] },
};

const FLAGS = ["hyperbolic", "no_uoff", "czech", "approx"];
const ANGLES = /^(?:lat_|lon|alpha|gamma|azi)/;
export const isAngleKey = (key: string) => ANGLES.test(key);

/** The azimuth of Krovak's cone, which neither PROJ nor proj4 lets a string change. */
export const KROVAK_AZIMUTH = 30.2881397527778;

function utmAsTransverseMercator({ zone, south, ...rest }: ProjParameters): ProjParameters {
  const number =
    zone === undefined ? Math.floor((readAngle("lon_0", rest.lon_0 ?? 0) + 180) / 6) + 1 : readNumber("zone", zone);
  if ((zone ?? rest.lon_0) === undefined || !Number.isInteger(number) || number < 1 || number > 60)
    throw new Unusable("needs a +zone from 1 to 60");
  if (south !== undefined && south !== true) throw new Unusable("has a value for +south, which takes no value");
  const fixed = { lat_0: 0, lon_0: 6 * number - 183, k_0: 0.9996, x_0: 500000, y_0: south ? 1e7 : 0 };
  for (const [key, value] of Object.entries(fixed)) {
    const free = key === "lon_0" && zone === undefined;
    if (!free && rest[key] !== undefined && Number(rest[key]) !== value)
      throw new Unusable(`has a +${key} that differs from the fixed value of UTM`);
  }
  return { ...rest, ...fixed, proj: "tmerc" };
}

/** Other spellings of the same thing. */
function inUsualWords({ k, no_off, ...rest }: ProjParameters): ProjParameters {
  const given: ProjParameters = { ...rest, k_0: rest.k_0 ?? k, no_uoff: rest.no_uoff ?? no_off };
  if (given.proj === "utm") return utmAsTransverseMercator(given);
  return { ...given, proj: given.proj === "etmerc" ? "tmerc" : given.proj === "webmerc" ? "merc" : given.proj };
}

type Numbers = Record<string, number>;

/** PROJ's defaults, where they are not 0 or a scale of 1, and the parameters that it takes only together. */
function complete(method: string, given: Numbers): Numbers {
  const need = (...keys: string[]) => {
    if (keys.every((key) => given[key] === undefined)) throw new Unusable(`needs +${keys.join(" or +")}`);
  };
  if (method === "lcc" && given.lat_2 === undefined) return { ...given, lat_2: given.lat_1 ?? 0 };
  if (method === "nzmg") return { lat_0: -41, lon_0: 173, x_0: 2510000, y_0: 6023150 };
  if (method.endsWith("krovak")) {
    if (Math.abs((given.alpha ?? KROVAK_AZIMUTH) - KROVAK_AZIMUTH) > 1e-6)
      throw new Unusable("has an +alpha that differs from the fixed value of Krovak");
    return { lat_0: 49.5, lon_0: 24 + 5 / 6, k_0: 0.9999, ...given, alpha: KROVAK_AZIMUTH };
  }
  if (method === "omerc") {
    need("alpha");
    if (Math.abs(given.alpha % 180) === 90)
      throw new Unusable("has +alpha=90, where omerc is unstable and somerc is needed");
    return { gamma: given.alpha, ...given, lon_0: 0 };
  }
  if (method === "bonne") need("lat_1");
  if (method === "stere") {
    // The parallel of true scale counts only about a pole, and then sets the scale.
    const polar = Math.abs(given.lat_0) === 90;
    const parallel = polar && Math.abs(given.lat_ts) < 90;
    if ((given.lat_ts && !polar) || (parallel && (given.k_0 ?? 1) !== 1))
      throw new Unusable("has a +lat_ts or a +k that has no effect");
    return { ...given, lat_ts: parallel ? Math.sign(given.lat_0) * Math.abs(given.lat_ts) : (given.lat_0 ?? 0) };
  }
  if (method === "merc" && given.lat_ts && (given.k_0 ?? 1) !== 1) throw new Unusable("has both +lat_ts and +k");
  return given;
}

/** A projection's own parameters as numbers, with longitudes from Greenwich and with nothing left to a default. */
export function normaliseProjection(words: ProjParameters, ellipsoid: Ellipsoid, meridian: number): ProjParameters {
  const { proj, axis = "enu", ...given } = inUsualWords(words);
  const method = String(proj);
  if (!Object.hasOwn(PROJECTIONS, method))
    throw new Unusable(`uses the projection ${quote(method)}, which is not supported`);
  const { takes, spherical } = PROJECTIONS[method];
  if (spherical && ellipsoid.a !== ellipsoid.b)
    throw new Unusable(`uses ${method} on an ellipsoid, for which programs give different results`);
  if (method === "tmerc" && ellipsoid.a === ellipsoid.b)
    throw new Unusable("uses tmerc on a sphere, which is not supported");
  if (!/^(?:[ew][ns]|[ns][ew])u$/.test(String(axis))) throw new Unusable(`has +axis=${axis}, which is not supported`);

  const keys = ["lon_0", "x_0", "y_0", ...takes];
  const numbers: Numbers = {};
  const flags: ProjParameters = {};
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    // Programs print a few parameters that mean nothing, with the value that does nothing.
    if (!keys.includes(key) && /^(?:lat_0=0|lat_ts=0|k_0=1)$/.test(`${key}=${Number(value)}`)) continue;
    if (!keys.includes(key) || (FLAGS.includes(key) && value !== true))
      throw new Unusable(`has +${key}, which would be ignored`);
    if (FLAGS.includes(key)) flags[key] = true;
    else numbers[key] = (isAngleKey(key) ? readAngle : readNumber)(key, value);
  }
  const stated = complete(method, numbers);
  const all = Object.fromEntries(
    keys.filter((key) => !FLAGS.includes(key)).map((key) => [key, stated[key] ?? (key === "k_0" ? 1 : 0)]),
  );
  const wild = Object.keys(all).find((key) =>
    key === "k_0" ? !(all[key] > 0) : key.startsWith("lat") && Math.abs(all[key]) > 90,
  );
  if (wild) throw new Unusable(`has +${wild}=${all[wild]}, which is out of range`);
  if (takes.includes("lat_2") && Math.abs(all.lat_1 + all.lat_2) < 1e-8)
    throw new Unusable("needs a +lat_1 and a +lat_2 that make a cone");
  all[method === "omerc" ? "lonc" : "lon_0"] += meridian;
  // In PROJ, even a parallel of 0 overrules the scale.
  if (method === "merc" && !all.lat_ts) delete all.lat_ts;
  if (method === "omerc") delete all.lon_0;
  return { proj: method, ...all, ...flags, ...(axis !== "enu" && { axis }), a: ellipsoid.a, b: ellipsoid.b };
}
