// Deformation models: made-up ones beside PROJ's `defmodel`, and GGXF's time functions beside their formulas.

import { readGrid } from "@datumgrid/formats";
import { createPipeline } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { loadProj, withoutNanTag } from "../../../scripts/epsg/proj-wasm.js";
import {
  date,
  ggxfModel,
  MODEL_GEOMETRY,
  modelFiles,
  partsOf,
  up,
  VELOCITY,
} from "../../../test/support/deformation.js";
import { expectFailure } from "../../../test/support/grids.js";
import { distance, largest, planeDistance, pointsIn, random } from "../../../test/support/points.js";

const proj = await loadProj();
const read = (files) => readGrid(files["model.json"], { name: "model.json", with: partsOf(files) });
const transformerOf = async (files, options = {}) => createPipeline({ grids: [await read(files)], ...options });

const ENDS = ["zero", "constant", "linear"];
const piecewise = (before_first, after_last, ...corners) => ({
  type: "piecewise",
  parameters: {
    before_first,
    after_last,
    model: corners.map(([year, scale_factor]) => ({ epoch: date(year), scale_factor })),
  },
});
const exponential = (more) => ({
  type: "exponential",
  parameters: {
    ...{ reference_epoch: date(2010), relaxation_constant: 3, before_scale_factor: -0.5 },
    ...{ initial_scale_factor: 0.25, final_scale_factor: 2, ...more },
  },
});
const TIME_FUNCTIONS = [
  { type: "constant" },
  VELOCITY,
  { type: "step", parameters: { step_epoch: "2012-02-29T12:00:00Z" } },
  { type: "reverse_step", parameters: { step_epoch: date(2010) } },
  ...ENDS.flatMap((before) =>
    ENDS.map((after) => piecewise(before, after, [2005, 0.5], [2010, -1], [2010, 2], [2020, 1.5])),
  ),
  ...ENDS.map((end) => piecewise(end, "linear", [2010, 0.7])),
  piecewise("linear", "linear", [2005, 0.5], [2005, 1], [2020, 2], [2020, 3]),
  exponential(),
  exponential({ end_epoch: date(2020) }),
];

const PATCH = { west: 172.25, south: -42.5, dx: 0.25, dy: 0.25, cols: 20, rows: 12 };
const POLE = { west: -180, south: -90, dx: 30, dy: 1, cols: 13, rows: 3 };
const PLANE = { west: 1_500_000, south: 5_200_000, dx: 10_000, dy: 10_000, cols: 9, rows: 7 };
const CASES = [
  ...TIME_FUNCTIONS.map((time) => [JSON.stringify(time), [{ time }], {}]),
  [
    "a patch of each type",
    ["horizontal", "vertical", "3d"].map((type, i) => ({
      type,
      time: TIME_FUNCTIONS[i + 1],
      geometry: i ? PATCH : MODEL_GEOMETRY,
    })),
    {},
  ],
  ["offsets in degrees", [{ time: VELOCITY }], { horizontal_offset_unit: "degree" }],
  ["offsets added to X, Y and Z", [{ time: VELOCITY }], { horizontal_offset_method: "geocentric" }],
  [
    "a pole",
    [{ time: TIME_FUNCTIONS[0], method: "geocentric_bilinear" }],
    { horizontal_offset_method: "geocentric", geometry: POLE },
  ],
  [
    "a projected CRS",
    [{ time: TIME_FUNCTIONS[0] }],
    { source_crs: "EPSG:2193", target_crs: "EPSG:2193", geometry: PLANE },
  ],
];

it.each(CASES.map((each, i) => [...each, i]))("agrees with PROJ, and closes: %s", async (_, parts, header, i) => {
  const files = await modelFiles(parts, header);
  const { west, south, dx, dy, cols, rows } = header.geometry ?? MODEL_GEOMETRY;
  const { "model.json": json, ...grids } = files;
  proj.addFile(`/model${i}/model.json`, Buffer.from(json.toString().replaceAll('"part', `"/model${i}/part`)));
  for (const [name, bytes] of Object.entries(grids))
    proj.addFile(`/model${i}/${name}`, withoutNanTag(Buffer.from(bytes)));
  const next = random(i + 1);
  const box = {
    west: west + dx / 9,
    south: south + dy / 9,
    east: west + (cols - 1.1) * dx,
    north: south + (rows - 1.1) * dy,
  };
  // The corners of the functions are tried too.
  const points = pointsIn(box, 120).map(([x, y], k) => [x, y, 50, [2005, 2010, 2020][k] ?? 1990 + 50 * next()]);
  const units = (from, to) => (dx > 100 ? "" : `+step +proj=unitconvert +xy_in=${from} +xy_out=${to}`);
  const theirs = proj.apply(
    `+proj=pipeline ${units("deg", "rad")} +step +proj=defmodel +model=/model${i}/model.json ${units("rad", "deg")}`,
    points,
  );
  const { forwardPoint, inversePoint } = await transformerOf(files);
  const ours = points.map((point) => forwardPoint(point));
  const apart = dx > 100 ? planeDistance : distance;
  expect(largest(points.map((point, k) => apart(point, theirs[k])))).toBeGreaterThan(0.01);
  expect(largest(ours.map((point, k) => apart(point, theirs[k])))).toBeLessThan(1e-4);
  expect(largest(ours.map((point, k) => apart(inversePoint(point), points[k].slice(0, 3))))).toBeLessThan(1e-4);
});

describe("a point is not covered", () => {
  it("outside the model's area or years, but is outside a component", async () => {
    const { forwardPoint } = await transformerOf(await modelFiles([{ time: VELOCITY, geometry: PATCH }]));
    expect(forwardPoint([-178, -40, 5, 2020])).toEqual([-178, -40, 5, 2020]);
    for (const point of [
      [169.9, -40, 0, 2020],
      [173, -41, 0, 1989.9],
      [173, -41, 0, 2040.1],
      [173, -41, 0, Number.NaN],
    ])
      expect(forwardPoint(point)).toBeUndefined();
  });

  it("where a component that counts has no data", async () => {
    const bands = { "vertical_offset metre": (x, y) => (x === 173 && y === -41 ? Number.NaN : up(x, y)) };
    const { forwardPoint } = await transformerOf(
      await modelFiles([{ time: TIME_FUNCTIONS[3], type: "vertical", bands }]),
    );
    expect([2005, 2015].map((epoch) => forwardPoint([173.4, -41.4, 0, epoch])?.[2])).toEqual([undefined, 0]);
  });
});

it("takes the fourth number before the option, and refuses points that have neither", async () => {
  const files = await modelFiles([{ time: VELOCITY }]);
  const [free, dated] = [await transformerOf(files), await transformerOf(files, { epoch: "2020-01-01" })];
  expect(dated.forwardPoint([173, -41, 0])).toEqual(free.forwardPoint([173, -41, 0, 2020]).slice(0, 3));
  expect(dated.forwardPoint([173, -41, 0, 2030])).toEqual(free.forwardPoint([173, -41, 0, 2030]));
  const coords = Float64Array.of(173, -41, 0);
  expect(() => free.forward(coords, { stride: 3 })).toThrow(/depends on time/);
  expect(() => free.forwardPoint([173, -41, 0])).toThrow(/depends on time/);
  expect([...coords]).toEqual([173, -41, 0]);
});

it.each([
  [(text) => text.replace("part0.tif", "../part0.tif"), "malformed", /not in the file's own folder/],
  [(text) => text.replace("part0.tif", "https://example.org/part0.tif"), "malformed", /not in the file's own folder/],
  [(text) => text.replace("part0.tif", "other.tif"), "missing-data", /other.tif, which is not in the same folder/],
  [(text) => text.replace('"velocity"', '"speed"'), "malformed", /components\[0\].time_function.type is "speed"/],
  [(text) => text.replace("2000-01-01", "2000-02-30"), "malformed", /reference_epoch/],
  [
    (text) => text.replace('"horizontal_offset_unit": "metre"', '"horizontal_offset_unit": "degree"'),
    "malformed",
    /is in "metre", but the model says degree/,
  ],
  [(text) => text.replace('"horizontal"', '"3d"'), "malformed", /no band vertical_offset/],
])("refuses a faulty model: %s", async (change, code, message) => {
  const files = await modelFiles([{ time: VELOCITY, type: "horizontal" }]);
  await expectFailure(
    read({ ...files, "model.json": Buffer.from(change(files["model.json"].toString())) }),
    code,
    message,
  );
});

describe("GGXF", () => {
  const of = async (...given) => createPipeline({ grids: [await readGrid(ggxfModel(...given), { name: "a.yaml" })] });
  const after = (formula) => (t) => (t < 2010 ? 0 : formula((t - 2010) / 4));
  const EVENT = { eventEpoch: 2010, timeConstant: 4 };

  it.each([
    [{ functionType: "linear", functionReferenceDate: date(2000) }, (t) => t - 2000],
    [
      { functionType: "linear", functionReferenceEpoch: 2000, startEpoch: 2005, endEpoch: 2015 },
      (t) => Math.min(Math.max(t, 2005), 2015) - 2005,
    ],
    [{ functionType: "quadratic", functionReferenceEpoch: 2008, scaleFactor: 0.1 }, (t) => 0.1 * (t - 2008) ** 2],
    [
      { functionType: "cyclic", functionReferenceEpoch: 2000.2, frequency: 2 },
      (t) => Math.sin(4 * Math.PI * (t - 2000.2)),
    ],
    [{ functionType: "step", eventDate: date(2010) }, after(() => 1)],
    [{ functionType: "step", eventEpoch: 2010, functionReferenceEpoch: 2030 }, (t) => (t < 2010 ? -1 : 0)],
    [{ functionType: "ramp", startEpoch: 2010, endEpoch: 2014 }, after((u) => Math.min(u, 1))],
    [{ functionType: "ramp", startEpoch: 2010, endEpoch: 2010, scaleFactor: 2 }, after(() => 2)],
    [{ functionType: "exponential", ...EVENT, endEpoch: 2014 }, after((u) => 1 - Math.exp(-Math.min(u, 1)))],
    [{ functionType: "logBaseE", ...EVENT }, after((u) => Math.log(1 + u))],
    [{ functionType: "logBase10", ...EVENT }, after((u) => Math.log10(1 + u))],
    [{ functionType: "hyperbolicTangent", ...EVENT }, (t) => (1 + Math.tanh((t - 2010) / 4)) / 2],
  ])("has the function %j", async (timeFunction, formula) => {
    const { forwardPoint } = await of([{ timeFunctions: [timeFunction] }]);
    for (const epoch of [2001.1, 2007, 2010, 2011.3, 2025.7])
      expect(forwardPoint([171, -41, 0, epoch])[2]).toBeCloseTo(formula(epoch), 9);
  });

  it("adds its groups, and covers only their grids and its years", async () => {
    const extent = {
      contentApplicabilityExtent: { extentTemporal: { startDate: "2000-01-01", endDate: "2030-01-01" } },
    };
    const { forwardPoint } = await of([{}, { west: 171, node: [0, 0, 2] }, { west: 175 }], extent);
    expect([170.5, 171.5, 172.5, 174, 176].map((x) => forwardPoint([x, -41, 0, 2020])?.[2])).toEqual([
      1,
      3,
      2,
      undefined,
      1,
    ]);
    expect(forwardPoint([170.5, -41, 0, 2031])).toBeUndefined();
  });

  it.each([
    [{ functionType: "sawtooth" }, "unsupported", /"sawtooth" is not known/],
    [{ functionType: "step", eventEpoch: 2010, scalefactor: 2 }, "malformed", /"scalefactor", which is not known/],
    [{ functionType: "step", eventEpoch: 2010, eventDate: date(2012) }, "malformed", /no valid eventEpoch/],
    [{ functionType: "linear" }, "malformed", /no valid functionReferenceEpoch/],
    [{ functionType: "exponential", eventEpoch: 2010, timeConstant: 0 }, "malformed", /no valid timeConstant/],
  ])("refuses %j", (timeFunction, code, message) =>
    expectFailure(of([{ timeFunctions: [timeFunction] }]), code, message),
  );
});
