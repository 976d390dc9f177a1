// Made-up grids whose values spell their positions, so that a flip or a swap shows at once.
import { allGrids, readGrid, writeGrid } from "@datumgrid/formats";
import { expect } from "vitest";

export const GEOMETRY = { west: 4, south: 52, dx: 0.5, dy: 0.25, cols: 7, rows: 5 };

/** `bands` maps "role unit" to a function of x and y. */
export function makeGrid(name, geometry, bands, children = [], Values = Float32Array) {
  const { west, south, dx, dy, cols, rows } = geometry;
  const made = Object.entries(bands).map(([key, at]) => ({
    role: key.split(" ")[0],
    unit: key.slice(key.indexOf(" ") + 1),
    values: Values.from({ length: cols * rows }, (_, i) =>
      at(west + (i % cols) * dx, south + Math.floor(i / cols) * dy),
    ),
  }));
  return { name, ...geometry, bands: made, children };
}

export const makeSet = (kind, grids, more = {}) => ({ kind, axes: "geographic", metadata: {}, grids, ...more });

export const height = (x, y) => y + x / 128;
export const northShift = (x, y) => y / 16 + x / 128;
export const eastShift = (x, y) => -x / 4 + y / 256;

export const shiftGrid = (name, geometry, children = [], extra = 0) =>
  makeGrid(
    name,
    geometry,
    {
      "latitude_offset arc-second": (x, y) => northShift(x, y) + extra,
      "longitude_offset arc-second": (x, y) => eastShift(x, y) + extra,
    },
    children,
  );

export const geoidSet = (geometry = GEOMETRY, at = height) =>
  makeSet("vertical", [makeGrid("grid1", geometry, { "geoid_undulation metre": at })]);
export const shiftSet = (geometry = GEOMETRY) => makeSet("horizontal", [shiftGrid("grid1", geometry)]);

/** Two roots, the first with two levels below it. Each level's values are one more than the level's above. */
export function nestedSet() {
  const town = shiftGrid("TOWN", { west: 5.25, south: 52.375, dx: 0.0625, dy: 0.0625, cols: 5, rows: 3 }, [], 2);
  const county = shiftGrid("COUNTY", { west: 5, south: 52.25, dx: 0.25, dy: 0.125, cols: 5, rows: 5 }, [town], 1);
  return makeSet("horizontal", [
    shiftGrid("COUNTRY", GEOMETRY, [county]),
    shiftGrid("ISLAND", { ...GEOMETRY, west: -10 }),
  ]);
}

export const band = (grid, role) => grid.bands.find((each) => each.role === role);

/** Checks a band against the function that should have made it. */
export function expectValues(grid, role, at, tolerance = 0) {
  const expected = makeGrid("", grid, { "a b": at }, [], Float64Array).bands[0].values;
  const { values } = band(grid, role);
  expect(values.length).toBe(expected.length);
  const wrong = expected.findIndex((value, i) =>
    Number.isNaN(value) ? !Number.isNaN(values[i]) : !(Math.abs(values[i] - value) <= tolerance),
  );
  expect(wrong, `${role}[${wrong}] is ${values[wrong]}, not ${expected[wrong]}`).toBe(-1);
}

export const tree = (grids) =>
  grids.map((grid) => (grid.children.length ? { [grid.name]: tree(grid.children) } : grid.name));
export const gridNamed = (set, name) => allGrids(set.grids).find((grid) => grid.name === name);

export const textBytes = (text) => new TextEncoder().encode(text);
export const readText = (text, options = {}) => readGrid(textBytes(text), options);
export const writeText = async (set, options) => new TextDecoder().decode(await writeGrid(set, options));
export const roundTrip = async (set, format, options = {}) => readGrid(await writeGrid(set, { format }), options);

/** The warnings of a call that takes listeners, each as "code: message". */
export async function warningsOf(call) {
  const warnings = [];
  await call({ onWarning: ({ code, message }) => warnings.push(`${code}: ${message}`) });
  return warnings.join("\n");
}

export async function expectFailure(promise, code, message) {
  await expect(promise).rejects.toMatchObject({
    name: "DatumgridError",
    code,
    message: expect.stringMatching(message),
  });
}
