import { boundsOf } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { GEOMETRY, makeGrid, makeSet } from "../../../test/support/grids.js";
import { random } from "../../../test/support/points.js";

const number = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const geometries = fc.record({
  west: number(-170, 150),
  south: number(-80, 60),
  dx: number(0.01, 2),
  dy: number(0.01, 2),
  cols: fc.integer({ min: 5, max: 9 }),
  rows: fc.integer({ min: 5, max: 9 }),
});
const check = (property) => fc.assert(property, { seed: 3, numRuns: 150 });
const samplerOf = (geometry, at, method, role = "geoid_undulation metre") =>
  createSampler(
    makeSet(role.startsWith("geoid") ? "vertical" : "generic", [
      makeGrid("a", geometry, { [role]: at }, [], Float64Array),
    ]),
    { method },
  );

it.each(["bilinear", "overhauser", "biquadratic", "nearest"])("%s is exact at nodes", (method) => {
  check(
    fc.property(geometries, fc.integer({ min: 1, max: 1000 }), (geometry, seed) => {
      const next = random(seed);
      const nodes = [];
      const sampler = samplerOf(geometry, (x, y) => nodes[nodes.push([x, y, next() * 100]) - 1][2], method);
      for (const [i, [x, y, value]] of nodes.entries()) {
        const [col, row] = [i % geometry.cols, Math.floor(i / geometry.cols)];
        const margin = Math.min(col, row, geometry.cols - 1 - col, geometry.rows - 1 - row);
        if (method === "overhauser" && margin < 2) expect(sampler.samplePoint([x, y])).toBeUndefined();
        else expect(sampler.samplePoint([x, y])[0]).toBeCloseTo(value, 8);
      }
    }),
  );
});

it.each([
  ["bilinear", 3],
  ["overhauser", 6],
  ["biquadratic", 6],
])("%s is exact on polynomials of %i terms", (method, terms) => {
  const coefficients = fc.array(number(-1, 1), { minLength: terms, maxLength: terms });
  check(
    fc.property(geometries, coefficients, number(0, 1), number(0, 1), (geometry, c, s, t) => {
      const { west, south, east, north } = boundsOf(geometry);
      const at = (x, y) => {
        const [u, v] = [x - west, y - south];
        return c.reduce((sum, k, i) => sum + k * [1, u, v, u * u, u * v, v * v][i], 0);
      };
      const inset = method === "overhauser" ? 1.001 : 0;
      const x = west + inset * geometry.dx + s * (east - west - 2 * inset * geometry.dx);
      const y = south + inset * geometry.dy + t * (north - south - 2 * inset * geometry.dy);
      expect(samplerOf(geometry, at, method).samplePoint([x, y])[0]).toBeCloseTo(at(x, y), 8);
    }),
  );
});

describe("on a single spike", () => {
  const unit = { west: 0, south: 0, dx: 1, dy: 1, cols: 9, rows: 9 };
  const at = (method, x) => samplerOf(unit, (col, row) => +(col === 4 && row === 4), method).samplePoint([x, 4])[0];

  it("Overhauser has the Catmull-Rom weights", () => {
    expect([2.25, 3.25, 4.25, 5.25].map((x) => at("overhauser", x))).toEqual([-3 / 128, 29 / 128, 111 / 128, -9 / 128]);
  });

  it("biquadratic and nearest break ties toward the lower node", () => {
    expect([2.5, 3.5, 4.5, 5.5].map((x) => at("biquadratic", x))).toEqual([0, 0.375, 0.75, -0.125]);
    expect([3.5, 3.51, 4.5].map((x) => at("nearest", x))).toEqual([0, 1, 1]);
  });
});

describe("beside a blank node", () => {
  const holed = (x, y) => (x === 5 && y === 52.5 ? NaN : x);

  it("heights spread the weight over the valid corners", () => {
    const { samplePoint } = samplerOf(GEOMETRY, holed, "bilinear");
    expect(samplePoint([5.25, 52.625])[0]).toBeCloseTo((5 + 5.5 + 5.5) / 3, 12);
    expect(samplePoint([5, 52.5])).toBeUndefined();
  });

  it("other bands have no value, but on the cell's far edge", () => {
    const { samplePoint } = samplerOf(GEOMETRY, holed, "bilinear", "value unknown");
    expect([samplePoint([5.25, 52.625]), samplePoint([5.25, 52.75]), samplePoint([4.5, 52.5])]).toEqual([
      undefined,
      [5.25],
      [4.5],
    ]);
  });

  it("Overhauser needs all sixteen", () => {
    const { samplePoint } = samplerOf({ ...GEOMETRY, south: 52.5 }, holed, "overhauser");
    expect([samplePoint([5.7, 52.8]), samplePoint([6.25, 52.875])]).toEqual([undefined, [6.25]]);
  });
});

it("never interpolates class numbers", () => {
  const grid = makeGrid("a", GEOMETRY, { "geoid_undulation metre": (x) => x, "precision_code code": (x) => x * 2 });
  expect(createSampler(makeSet("vertical", [grid])).samplePoint([4.375, 52.1])).toEqual([4.375, 9]);
});

it.each(["bilinear", "overhauser", "biquadratic", "nearest"])("%s runs on over the seam of a global grid", (method) => {
  const wave = (x, y) => Math.sin((x * Math.PI) / 90) + y / 100;
  const global = (west, cols) => samplerOf({ west, south: -90, dx: 10, dy: 10, cols, rows: 19 }, wave, method);
  for (const x of [-180, -177, 173, 180, 183, -3, 357, 723]) {
    const values = [global(-180, 36), global(0, 36), global(-180, 37), global(-90, 36)].map(
      (each) => each.samplePoint([x, 12])[0],
    );
    for (const value of values) expect(value).toBeCloseTo(values[3], 12);
  }
});
