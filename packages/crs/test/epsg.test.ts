// The tables beside the PROJ that they were made from. `npm run epsg` checks every system; this checks a share of them.
/** @module-tag long */
import {
  DatumMatch,
  Epsg,
  loadProjection,
  matchDatums,
  projectedWkt,
  requireCrs,
  requirePointCrs,
  sameCoordinates,
} from "@datumgrid/crs";
import { beforeAll, describe, expect, it } from "vitest";
import { errorOfCrs, TOLERANCE } from "../../../scripts/epsg/check.js";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import table from "../src/definitions/epsg-crss.json" with { type: "json" };

let proj: Awaited<ReturnType<typeof loadProj>>;
beforeAll(async () => {
  proj = await loadProj();
});

const epsg = new Epsg(table);
const usable = table.projected.filter(([code]) => !table.refused[code]);
/** The first of each form of definition, on each meridian and in each unit, and every 25th of the rest. */
const forms = new Set();
const SAMPLE = usable
  .filter(([, , base, definition, unit], i) => {
    const form = [
      table.definitions[definition].replace(/=[-\d.]+/g, ""),
      epsg.definition(base).coordinates?.meridian,
      unit,
    ].join();
    return (!forms.has(form) && forms.add(form)) || i % 25 === 0;
  })
  .map(([code]) => code);

async function failures(errorOf) {
  const errors = [];
  for (const code of SAMPLE) errors.push([code, await errorOf(code)]);
  return errors.filter(([, error]) => error !== undefined && !(error <= TOLERANCE));
}

it("has at least 95% of the projected systems", () =>
  expect(usable.length / table.projected.length).toBeGreaterThan(0.95));

it("projects as PROJ does", async () => expect(await failures((code) => errorOfCrs(table, code, proj))).toEqual([]));

it.each(["wkt2", "gdal", "esri"])("reads PROJ's WKT in the dialect %s rightly, or refuses it", async (dialect) => {
  let read = 0;
  const wrong = await failures(async (code) => {
    const wkt = proj.wkt(`EPSG:${code}`, dialect);
    const system =
      wkt &&
      (await requirePointCrs(wkt.replace(/,\s*(?:ID|AUTHORITY)\["EPSG",[^\]]*\]/g, ""), "inputCrs").catch(() => {}));
    if (!system) return undefined;
    read++;
    // WKT 1 cannot say that a projection has a figure of its own.
    if (/R=|R_A|ellps/.test(table.definitions[usable.find((row) => row[0] === code)[3]])) return undefined;
    expect(matchDatums(system.datum, epsg.definition(code).datum), wkt).not.toBe(DatumMatch.Other);
    return errorOfCrs(table, code, proj, system.coordinates);
  });
  expect(wrong).toEqual([]);
  expect(read / SAMPLE.length).toBeGreaterThan(0.9);
});

it("writes WKT that we and PROJ read as the same projection", async () => {
  const wrong = await failures(async (code) => {
    const { datum, coordinates, area } = epsg.definition(code);
    const wkt = projectedWkt(datum, coordinates.projection, coordinates.unit);
    expect(sameCoordinates((await requirePointCrs(wkt, "inputCrs")).coordinates, coordinates), wkt).toBe(true);
    // PROJ 9.9 reads a method that is a PROJ string, but does not then take the system for a projection of its base.
    if (wkt.includes("PROJ-based") || epsg.definition(datum.epsg).coordinates.meridian) return undefined;
    const point = Float64Array.of(area.west + 0.01, area.south + 0.01);
    const [[x, y]] = proj.convert(`EPSG:${datum.epsg}`, wkt, [[...point]]);
    (await loadProjection(coordinates)).project(point);
    return Math.hypot(x - point[0], y - point[1]) * coordinates.unit;
  });
  expect(wrong).toEqual([]);
});

describe("a system", () => {
  it.each([
    ["EPSG:27700+5701", { datum: { epsg: 4277 }, heights: { crs: { epsg: 5701 }, unit: 1 } }],
    ["7405", { datum: { epsg: 4277 }, heights: { crs: { epsg: 5701 } } }],
    ["urn:ogc:def:crs:EPSG::2263", { coordinates: { unit: 1200 / 3937 } }],
    ["+init=epsg:4807", { datum: { epsg: 4275 }, coordinates: { unit: 0.9 } }],
    ["EPSG:4937", { datum: { epsg: 4258 }, heights: { unit: 1 } }],
    ["EPSG:4269+EPSG:6358", { heights: { datum: 5103, unit: -1200 / 3937 } }],
    ["OSGB36 / British National Grid", { crs: { epsg: 27700 } }],
    ["JGD2011", { crs: { epsg: 6668, name: "JGD2011" } }],
    ["JGD2024", { crs: { epsg: 6668 } }],
    ["+proj=utm +zone=15 +datum=NAD27", { crs: { epsg: 26715 } }],
    ['+proj=longlat +ellps=intl +title="Mine 1972"', { datum: { name: "Mine 1972" } }],
    ["LOCAL:Mine 1972", { datum: { name: "Mine 1972" } }],
  ])("is known as %s", async (text, expected) => expect(await requireCrs(text, "inputCrs")).toMatchObject(expected));

  it.each(["wkt2", "gdal", "esri"])("keeps its heights in the dialect %s", async (dialect) => {
    expect(await requireCrs(proj.wkt("EPSG:8767", dialect), "inputCrs")).toMatchObject({
      crs: { epsg: 2263 },
      heights: { datum: 5103, unit: 1200 / 3937 },
    });
  });

  it.each([
    ["EPSG:2218", 'the projection "Lambert Conic Conformal (West Orientated)"'],
    ["EPSG:4978", "is geocentric"],
    ["EPSG:5701", "is only a vertical CRS, and needs a horizontal CRS"],
    ["EPSG:5701+27700", "not a horizontal CRS followed by a vertical CRS"],
    ["EPSG:99999", "not a CRS in our edition"],
    ["+proj=utm +zone=32", "names no ellipsoid"],
    ['PROJCS["a",GEOGCS["b"', "is incomplete WKT"],
    ["ED5O", "LOCAL:NAME"],
  ])("such as %s is refused for points", (text, cause) =>
    expect(requirePointCrs(text, "inputCrs")).rejects.toThrow(cause),
  );
});
