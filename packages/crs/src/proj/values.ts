// The values in PROJ strings, read as PROJ reads them. Anything else is refused, where PROJ would use the part that it knows.

import { quote } from "@datumgrid/messages";
import { Unusable } from "../definitions/model.js";
import { RADIANS_PER_DEGREE } from "../geocentric.js";
import type { Ellipsoid } from "../model.js";
import { namedEllipsoid } from "../named-ellipsoids.js";
import type { ProjParameters } from "./strings.js";

type Value = ProjParameters[string];

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;

const refuse = (key: string, value: Value, wanted: string) =>
  new Unusable(`has +${key}${value === true ? "" : `=${value}`}, which is not ${wanted}`);

export function readNumber(key: string, value: Value): number {
  if (new RegExp(`^[-+]?${NUMBER}$`).test(String(value)) && Number.isFinite(Number(value))) return Number(value);
  throw refuse(key, value, "a number");
}

/** In degrees, from 9.5, 9d30, 9d30'15"W or 0.2r. */
export function readAngle(key: string, value: Value): number {
  const parts = `(${NUMBER})(?:([rR])|[dD°](?:(${NUMBER})(?:'(?:(${NUMBER})"?)?)?)?)?`;
  const match = new RegExp(`^([-+]?)${parts}([NSEWnsew]?)$`).exec(String(value));
  if (!match || (match[1] === "-" && match[6])) throw refuse(key, value, "an angle");
  const [, sign, degrees, radians, minutes = 0, seconds = 0, letter] = match;
  const size = radians
    ? Number(degrees) / RADIANS_PER_DEGREE
    : Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || /[SW]/i.test(letter) ? -size : size;
}

/** From the EPSG Dataset, under PROJ's names. */
const MERIDIANS: Record<string, string> = {
  greenwich: "0",
  athens: `23d42'58.815"E`,
  bern: `7d26'22.5"E`,
  bogota: `74d04'51.3"W`,
  brussels: `4d22'4.71"E`,
  copenhagen: `12d34'39.9"E`,
  ferro: "17d40'W",
  jakarta: `106d48'27.79"E`,
  lisbon: `9d07'54.862"W`,
  madrid: `3d41'14.55"W`,
  oslo: `10d43'22.5"E`,
  paris: `2d20'14.025"E`,
  rome: `12d27'8.4"E`,
  stockholm: `18d3'29.8"E`,
};

export const namedMeridians = () => Object.keys(MERIDIANS).map(readMeridian);

export const readMeridian = (value: Value = 0) =>
  readAngle("pm", Object.hasOwn(MERIDIANS, String(value)) ? MERIDIANS[String(value)] : value);

/** Metres in each unit, under PROJ's names. */
const LENGTHS: Record<string, number> = {
  m: 1,
  km: 1000,
  dm: 0.1,
  cm: 0.01,
  mm: 0.001,
  ft: 0.3048,
  yd: 0.9144,
  mi: 1609.344,
  fath: 1.8288,
  ch: 20.1168,
  link: 0.201168,
  "us-ft": 1200 / 3937,
  "us-yd": 3600 / 3937,
  "us-ch": 79200 / 3937,
  "us-mi": 6336000 / 3937,
  "ind-ft": 0.30479841,
  "ind-yd": 0.91439523,
  "ind-ch": 20.11669506,
};

/** Metres in the unit of the positions, or with `v` of the heights. Undefined if the string does not say. */
export function readUnit(given: ProjParameters, prefix: "" | "v"): number | undefined {
  const [name, factor] = [given[`${prefix}units`], given[`${prefix}to_meter`]];
  if (name !== undefined && !Object.hasOwn(LENGTHS, String(name)))
    throw refuse(`${prefix}units`, name, "a unit of length");
  const named = name === undefined ? undefined : LENGTHS[String(name)];
  if (factor === undefined) return named;
  const [above, below = 1, ...more] = String(factor)
    .split("/")
    .map((part) => readNumber(`${prefix}to_meter`, part));
  if (!(above / below > 0 && below > 0) || more.length > 0) throw refuse(`${prefix}to_meter`, factor, "a length");
  if (named && Math.abs(above / below / named - 1) > 1e-9)
    throw new Unusable(`gives two units, ${name} and ${factor} m`);
  return above / below;
}

/** PROJ's name for a unit of length, or else its size. */
export const projUnit = (metres: number) =>
  Object.keys(LENGTHS).find((name) => Math.abs(LENGTHS[name] / metres - 1) < 1e-12) ?? metres;

export const SHAPE_KEYS = ["ellps", "R", "a", "b", "rf", "f", "es", "e"];

/** Undefined if the string names none. An axis or a flattening beside `+ellps` replaces that part of it. */
export function readEllipsoid(given: ProjParameters): Ellipsoid | undefined {
  const [R, axis, b, rf, f, es, e] = SHAPE_KEYS.slice(1).map((key) =>
    given[key] === undefined ? undefined : readNumber(key, given[key]),
  );
  const named = given.ellps === undefined ? undefined : namedEllipsoid(String(given.ellps));
  if (given.ellps !== undefined && !named)
    throw new Unusable(`names an unknown ellipsoid, ${quote(String(given.ellps))}`);
  const a = R ?? axis ?? named?.a;
  const ratios = [rf && 1 - 1 / rf, f === undefined ? f : 1 - f, es === undefined ? es : Math.sqrt(1 - es)];
  const stated = [...ratios, e === undefined ? e : Math.sqrt(1 - e * e), b && b / (a ?? b)].find(
    (each) => each !== undefined,
  );
  if (a === undefined && stated === undefined) return undefined;
  const ratio = R ? 1 : (stated ?? (named ? named.b / named.a : 1));
  if (!(a !== undefined && a > 0 && ratio > 0.9 && ratio <= 1))
    throw new Unusable("has an ellipsoid that the Earth cannot have");
  return stated === undefined && axis === undefined && !R ? named : { a, b: a * ratio };
}
