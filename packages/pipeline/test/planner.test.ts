// The planner on made-up grids, whose shifts and heights are constants that show which were applied and which way.
import { epsgCrs } from "@datumgrid/crs";
import { createPipeline, createTransformer } from "@datumgrid/pipeline";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { makeGrid, makeSet } from "../../../test/support/grids.js";

const WORLD = { west: -180, south: -90, dx: 90, dy: 90, cols: 5, rows: 3 };
const systems = (source, target) => ({ sourceCrs: source && { epsg: source }, targetCrs: target && { epsg: target } });
const shift = (degrees, source?, target?) => ({
  ...makeSet("horizontal", [
    makeGrid("a", WORLD, { "latitude_offset degree": () => 0, "longitude_offset degree": () => degrees }),
  ]),
  ...systems(source, target),
});
const heights = (role, value, source?, target?, nodes?) => ({
  ...makeSet("vertical", [makeGrid("a", WORLD, { [`${role} metre`]: value })]),
  ...systems(source, target),
  interpolationCrs: nodes && { epsg: nodes },
});
/** As high as the longitude at which it is read. */
const geoid = (source?, target?) => heights("geoid_undulation", (x) => x, source, target);
const offset = (metres, source?, target?, nodes?) => heights("vertical_offset", () => metres, source, target, nodes);

const [NAD27, NAD83, HARN, CSRS, WGS84, DHDN, ETRS89, ETRF2000] = [4267, 4269, 4152, 8246, 4326, 4314, 4258, 9067];
const [NAVD88, NGVD29, NAP, DHHN] = [5703, 7968, 5709, 7837];

async function run(options, point = [-100, 40, 0]) {
  const warnings = [];
  const pipeline = await createPipeline({ ...options, onWarning: ({ message }) => warnings.push(message) });
  const result = pipeline.forwardPoint(point);
  expect(pipeline.inversePoint(result).map((value, i) => Math.abs(value - point[i]) < 1e-6)).toEqual(
    point.map(() => true),
  );
  return [result.map((value) => Number(value.toFixed(5)) + 0), ...warnings];
}
const saying = (pattern) => expect.stringMatching(pattern);

it("puts a chain in order, however it is given and whichever way it is asked for", { tags: "long" }, () => {
  const grids = [shift(1, NAD27, NAD83), shift(2, NAD83, HARN), geoid(HARN, NAVD88), offset(5, NGVD29, NAVD88, NAD27)];
  const orders = fc.shuffledSubarray(grids, { minLength: grids.length });
  return fc.assert(
    fc.asyncProperty(orders, async (order) => {
      expect(createTransformer(order).forwardPoint([-100, 40, 0])[2]).toBeCloseTo(92, 5);
      expect(await run({ grids: order })).toEqual([[-97, 40, 92]]);
      expect(await run({ grids: order, inverse: true })).toEqual([[-103, 40, -95]]);
      expect(await run({ grids: order, inputCrs: `EPSG:${HARN}+${NGVD29}`, outputCrs: `EPSG:${NAD27}` })).toEqual([
        [-103, 40, -95],
      ]);
    }),
    { seed: 1, numRuns: 24 },
  );
});

describe("applies", () => {
  it.each([
    ["a geoid on a near realisation", { grids: [shift(1, NAD27, NAD83), geoid(6319, NAVD88)] }, [[-99, 40, 99]]],
    ["a geoid on the source", { grids: [shift(1, NAD27, NAD83), geoid(NAD27)] }, [[-99, 40, 100]]],
    [
      "a geoid of no datum at the source, with a warning",
      { grids: [shift(1, NAD27, NAD83), geoid()] },
      [[-99, 40, 100], saying(/do not say which datum grid 2 uses/)],
    ],
    [
      "a world geoid on the modern side, with a warning",
      { grids: [shift(1, NAD27, NAD83), geoid(4979)] },
      [[-99, 40, 99], saying(/WGS 84.* about 4 m/)],
    ],
    ["an offset after a geoid", { grids: [offset(5), geoid()] }, [[-100, 40, 105]]],
    [
      "both backward from named heights",
      { grids: [offset(5), geoid()], inputCrs: `EPSG:${NAD83}+${NAVD88}` },
      [[-100, 40, -105]],
    ],
    ["the first of two fallbacks", { grids: [shift(1, NAD27, NAD83), shift(2, NAD27, NAD83)] }, [[-99, 40, 0]]],
    [
      "fallbacks after a shift",
      { grids: [shift(2, NAD83, HARN), shift(4, NAD83, CSRS), shift(1, NAD27, NAD83)] },
      [[-97, 40, 0], saying(/target CRSs differ/)],
    ],
    [
      "a grid of no systems as a fallback, with a warning",
      { grids: [shift(1), shift(2, NAD83, HARN)] },
      [[-99, 40, 0], saying(/`stages`/)],
    ],
    [
      "a patch where the chain is on its datum",
      { grids: [shift(2, NAD83, NAD83), shift(1, NAD27, NAD83)], inputCrs: `${NAD83}`, outputCrs: `${NAD27}` },
      [[-103, 40, 0]],
    ],
    [
      "stages as they are given",
      { grids: [shift(1)], stages: [{ grid: shift(2), inverse: true }, { grid: geoid() }] },
      [[-101, 40, 101]],
    ],
    [
      "the same stages backward",
      { grids: [shift(1)], stages: [{ grid: shift(2), inverse: true }, { grid: geoid() }], inverse: true },
      [[-99, 40, -100]],
    ],
    [
      "WGS 84 for NAD83, with one warning",
      { grids: [shift(1, NAD27, NAD83)], inputCrs: `${WGS84}` },
      [[-101, 40, 0], saying(/about 4 m/)],
    ],
    [
      "a grid of no systems between two, with a warning",
      { grids: [shift(1)], inputCrs: `${NAD83}`, outputCrs: `${NAD27}` },
      [[-99, 40, 0], saying(/do not show the grid's direction/)],
    ],
    [
      "the direction that an ellipsoid shows",
      {
        grids: [shift(1, NAD27, NAD83)].map((set) => ({
          ...set,
          sourceCrs: epsgCrs(NAD27),
          targetCrs: epsgCrs(NAD83),
        })),
        inputCrs: "+proj=longlat +ellps=GRS80",
      },
      [[-101, 40, 0]],
    ],
    ["heights in feet", { grids: [geoid(NAD83, NAVD88)], heightUnit: "foot" }, [[-100, 40, 328.08399]]],
    ["depths", { grids: [geoid(NAD83, NAVD88)], outputCrs: `${NAD83}+6357` }, [[-100, 40, -100]]],
  ])("%s", async (_, options, expected) => expect(await run(options)).toEqual(expected));

  it("one geoid backward and another forward, between two height systems", async () => {
    const grids = [heights("geoid_undulation", () => 43, 4937, DHHN), heights("geoid_undulation", () => 44, 7931, NAP)];
    expect(await run({ grids, inputCrs: `${ETRS89}+${NAP}`, outputCrs: `${ETRF2000}+${DHHN}` }, [6, 52, 10])).toEqual([
      [6, 52, 11],
    ]);
  });
});

it.each([
  [
    "a missing link",
    { inputCrs: `${NAD27}`, outputCrs: `${NAD83}` },
    /there is no grid to transform from NAD27 .* to NAD83 .*`grids`/,
  ],
  ["another realisation", { grids: [shift(1, NAD27, NAD83)], outputCrs: `${CSRS}` }, /to NAD83\(CSRS\)v4/],
  [
    "a gap in a chain",
    { grids: [shift(1, NAD27, NAD83), shift(1, HARN, 4759)] },
    /does not connect to grid 1.*`stages`/,
  ],
  [
    "a datum on GRS 80 that is not modern",
    { inputCrs: "EPSG:4121", outputCrs: `${WGS84}` },
    /there is no (?:geoid or other )?grid to transform/,
  ],
  [
    "the same as a PROJ string",
    { inputCrs: "+proj=longlat +ellps=GRS80 +towgs84=-199.87,74.79,246.62", outputCrs: `${WGS84}` },
    /there is no (?:geoid or other )?grid to transform/,
  ],
  [
    "an unused shift",
    { grids: [shift(1, NAD27, NAD83), shift(1, DHDN, ETRS89)], inputCrs: `${NAD27}`, outputCrs: `${NAD83}` },
    /grid 2 .* is not needed/,
  ],
  [
    "an unused geoid",
    { grids: [geoid(NAD83, NAVD88)], inputCrs: `${NAD83}+${NAVD88}`, outputCrs: `${NAD83}+6360` },
    /grid 1 .* is not needed/,
  ],
  [
    "heights without a geoid",
    { inputCrs: "EPSG:4937", outputCrs: `${ETRS89}+${NAP}` },
    /from ellipsoidal heights to NAP/,
  ],
  ["a geoid for other heights", { grids: [geoid(4937, DHHN)], outputCrs: `${ETRS89}+${NAP}` }, /NAP height/],
  [
    "a geoid on another datum",
    { grids: [geoid(4937, DHHN)], inputCrs: `${DHDN}` },
    /uses the datum ETRS89.* from DHDN/,
  ],
  [
    "an inverse that would do nothing",
    { grids: [shift(1, NAD27, NAD83)], inputCrs: `${NAD27}`, inverse: true },
    /`inverse` would do nothing/,
  ],
  [
    "a stage the wrong way round",
    { stages: [{ grid: shift(1, NAD27, NAD83) }], inputCrs: `${NAD83}` },
    /stage 1 transforms from NAD27/,
  ],
  ["a unit that no height has", { inputCrs: "EPSG:4937", outputCrs: "EPSG:7931", heightUnit: "foot" }, /`heightUnit`/],
  ["nothing", {}, /nothing to apply/],
])("refuses %s", (_, options, message) => expect(createPipeline(options)).rejects.toThrow(message));

it("gives up a point far outside the area of either system", async () => {
  const { forwardPoint } = await createPipeline({ inputCrs: "EPSG:4269", outputCrs: "EPSG:2263" });
  expect([forwardPoint([-74, 40.7]), forwardPoint([-100, 40]), forwardPoint([40.7, -74])]).toEqual([
    [expect.closeTo(984250, 3), expect.any(Number)],
    undefined,
    undefined,
  ]);
});
