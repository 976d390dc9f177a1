// Each projection that a PROJ string may name, beside PROJ, with parameters that no EPSG system has.
import {
  crsOfProjString,
  loadProjection,
  PROJECTIONS,
  parseProjString,
  pipelineWords,
  projectionSteps,
  projString,
  TO_RADIANS,
} from "@datumgrid/crs";
import { beforeAll, expect, it } from "vitest";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import { distance, largest, planeDistance, pointsIn } from "../../../test/support/points.js";

let proj: Awaited<ReturnType<typeof loadProj>>;
beforeAll(async () => {
  proj = await loadProj();
});

const read = (text) => crsOfProjString(parseProjString(text));
const VALUES = {
  lat_0: 47,
  lat_1: 44,
  lat_2: 51,
  lat_ts: 40,
  k_0: 0.9991,
  lonc: 11,
  alpha: 35,
  gamma: 31,
  azi: 19,
  h_0: 900,
};
const ODD = {
  stere: { lat_ts: undefined },
  merc: { k_0: undefined },
  krovak: { alpha: undefined },
};
const FULL = Object.entries(PROJECTIONS).flatMap(([name, { takes, spherical }]) => {
  const values = { ...VALUES, ...ODD[name] };
  const words = takes.flatMap((key) => (values[key] ? `+${key}=${values[key]}` : [])).join(" ");
  const shapes = spherical
    ? ["+R=6371000"]
    : /krovak|tmerc/.test(name)
      ? ["+ellps=bessel"]
      : ["+ellps=intl", "+R=6371000"];
  // These two have constants for one place, and are checked there with the EPSG table.
  return name === "nzmg" || name === "mod_krovak"
    ? []
    : shapes.map((shape) => `+proj=${name} ${words} +lon_0=12 +x_0=1234 +y_0=-5678 ${shape}`);
});

const TRICKY = [
  "+proj=tmerc +lon_0=9d30 +x_0=500000",
  `+proj=tmerc +lon_0=9d30'15.5"E +lat_0=10dS +k=0.9 +x_0=5e+05`,
  "+proj=tmerc +lon_0=0.2r +approx",
  `+proj=tmerc +lon_0=9 +pm=2d20'14.025"`,
  "+proj=tmerc +lon_0=28 +pm=ferro +axis=wsu",
  "+proj=tmerc +lon_0=11 +axis=neu +to_meter=1200/3937 +x_0=300000",
  "proj=utm zone=32 south units=us-ft",
  "+proj=utm +lon_0=10",
  "+proj=utm +zone=32 +pm=paris",
  "+proj=lcc +lat_1=46.8",
  "+proj=lcc +lat_1=46.8 +k_0=0.999",
  "+proj=lcc +lat_1=46.8 +lat_0=46.8",
  "+proj=lcc +lat_1=46.8 +lat_0=40",
  "+proj=lcc +lat_1=46.8 +lat_0=40 +k_0=0.999",
  "+proj=lcc +lat_1=46.8 +lat_0=40 +k_0=1",
  "+proj=lcc +lat_1=46.8 +lat_0=40 +k=0.999",
  "+proj=lcc +lat_1=46.8 +lat_2=49 +k_0=0.999",
  "+proj=stere +lat_0=90",
  "+proj=omerc +lat_0=47 +lonc=11 +alpha=40",
  "+proj=lcc +lat_1=46.8 +lat_2=49",
  "+proj=lcc +lat_1=46.8 +lat_2=0 +lat_0=30",
  "+proj=lcc +lat_1=0 +lat_2=50 +lat_0=30",
  "+proj=aea +lat_1=46.8",
  "+proj=aea +lat_2=46.8 +lat_0=20",
  "+proj=merc +k=0.99",
  "+proj=webmerc",
  "+proj=stere +lat_0=90 +lat_ts=70",
  "+proj=stere +lat_0=90 +lat_ts=0",
  "+proj=stere +lat_0=90 +k=0.994",
  "+proj=stere +lat_0=0 +y_0=1000",
  "+proj=laea +lat_0=90 +R_A",
  "+proj=laea",
  "+proj=omerc +lat_0=47 +lonc=11 +alpha=323 +no_off",
  "+proj=cass +lat_0=47 +lon_0=11 +hyperbolic",
  "+proj=krovak",
  "+proj=krovak +lon_0=0",
  "+proj=krovak +czech +x_0=100 +y_0=200",
].map((text) => `${text} +ellps=${text.includes("krovak") ? "bessel" : "intl"}`);

const SHAPES = [
  "+a=6378000 +rf=300",
  "+a=6378000 +f=0.003",
  "+a=6378000 +es=0.006",
  "+a=6378000 +e=0.08",
  "+a=6378000",
  "+ellps=intl +a=6378000",
  "+ellps=intl +rf=300",
].map((shape) => `+proj=merc ${shape}`);

/** The largest distance from PROJ's result, in metres, either way. */
async function errorOf(text) {
  const { coordinates } = read(text);
  const { project, unproject } = await loadProjection(coordinates);
  const through = (change, [x, y]) => {
    const point = Float64Array.of(x, y);
    return change(point) ? [...point] : [NaN, NaN];
  };
  const points = pointsIn({ west: 10.5, south: 46, east: 13, north: 48 }, 30);
  const words = text.replace(/(^| )(?=\w)/g, "$1+");
  // As a CRS, which PROJ does not always read as it reads the same words for an operation.
  const { a, b } = read(text).datum.ellipsoid;
  const [angles, crs] = [`+proj=longlat +a=${a} +b=${b}`, words].map((each) => `${each} +type=crs`);
  const operation = `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step ${words}`;
  const plane = (proj.convert(angles, crs, points, false) ?? proj.apply(operation, points)).map(([x, y]) => [x, y]);
  // The form in which we print it must mean the same to PROJ.
  const printed = proj.apply(projString(pipelineWords([TO_RADIANS, ...projectionSteps(coordinates)])), points);
  // Where a projection's published inverse is not exact, either that or the exact one is right.
  const back = proj.convert(crs, angles, plane, false) ?? proj.apply(operation, plane, -1);
  const missed = (ours, i) => Math.min(distance(ours, points[i]), distance(ours, back[i]));
  return largest(
    [
      ...points.map((point, i) => planeDistance(plane[i], through(project, point))),
      ...printed.map((point, i) => planeDistance(plane[i], point.slice(0, 2))),
      ...plane.map((point, i) => missed(through(unproject, point), i)),
    ].map((error) => (Number.isNaN(error) ? Infinity : error)),
  );
}

it.each([...FULL, ...TRICKY, ...SHAPES])("%s is within 0.1 mm of PROJ", async (text) => {
  expect(await errorOf(text)).toBeLessThan(1e-4);
});

// proj4 has a shorter series for the length of a meridian, which shows thousands of kilometres from the origin.
it.each(["+proj=eqdc +lat_1=46.8", "+proj=aeqd +lat_0=90"])(
  "%s is within the 0.4 mm that the manual gives",
  async (text) => {
    expect(await errorOf(`${text} +ellps=intl`)).toBeLessThan(4e-4);
  },
);

it.each([
  ["+proj=tmerc +lon0=9", "+lon0, which would be ignored"],
  ["+proj=tmerc +lat_1=9", "+lat_1, which would be ignored"],
  ["+proj=tmerc +lon_0=9,5", "not an angle"],
  ["+proj=tmerc +x_0=500km", "not a number"],
  ["+proj=tmerc +units=feet", "not a unit"],
  ["+proj=tmerc +units=ft +to_meter=1", "two units"],
  ["+proj=tmerc +pm=berlin", "not an angle"],
  ["+proj=tmerc +lat_0=91", "out of range"],
  ["+proj=utm", "+zone"],
  ["+proj=utm +zone=32 +x_0=32500000", "+x_0 that differs from the fixed value of UTM"],
  ["+proj=omerc +lat_0=47 +alpha=90", "somerc"],
  ["+proj=tmerc +R=6371000", "on a sphere"],
  ["+proj=lcc", "make a cone"],
  ["+proj=eqc", "programs give different results"],
  ["+proj=aeqd +guam", "+guam"],
  ["+proj=geocent", "not supported"],
  ["+proj=longlat +lon_wrap=180", "+lon_wrap"],
])("%s is refused", (text, cause) => expect(() => read(`${text} +ellps=intl`)).toThrow(cause));
