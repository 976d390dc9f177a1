// The transformation of Daimon, Kato, Katayama and Kubo, "A New Datum Transformation Software, MGC2000A", section 3.
import { type Bounds, epsgCrs, type PointChange } from "@datumgrid/crs";
import type { Grid, GridSet } from "@datumgrid/formats";
import { atHeight } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { SHIFT_BANDS } from "../engine/surface.js";
import { loadPublished, type PublishedGrid } from "../published-data.js";
import { type System, type SystemDefinition, type SystemOptions, transformerOf } from "../system.js";
import { AREA, jhdShift, MESH_FILE, SEA_LAND_FILE } from "./datum.js";

const origin = '"datumgrid generate jhd"';
const NEEDS: readonly PublishedGrid[] = [
  { names: [MESH_FILE], origin, kind: "horizontal" },
  { names: [SEA_LAND_FILE], origin, kind: "mask" },
];

const VERDICTS = ["sea", "land", "foreign-land", "outside"] as const;
type Verdict = (typeof VERDICTS)[number];

/** The paper's exceptions. Land here counts as Japan's, though it has no distortion: Etorofu, Kunashiri, Shikotan, Habomai. */
const TAKEN_AS_JAPAN: Bounds = { west: 145.3, south: 43.3, east: 149.1, north: 45.7 };
/** And the Senkaku Islands and Takeshima count as sea. */
const TAKEN_AS_SEA: readonly Bounds[] = [
  { west: 123.3, south: 25.6, east: 124.7, north: 26 },
  { west: 131.8, south: 37.2, east: 131.95, north: 37.3 },
];

const within = ({ west, south, east, north }: Bounds, x: number, y: number) =>
  x >= west && x <= east && y >= south && y <= north;

/** Whether the four meshes that a position is interpolated from all pass a test. */
function allFour(
  { west, south, dx, dy, cols, rows, bands }: Grid,
  x: number,
  y: number,
  passes: (value: number) => boolean,
): boolean {
  const col = Math.floor((x - west) / dx);
  const row = Math.floor((y - south) / dy);
  if (!(col >= 0 && row >= 0 && col < cols - 1 && row < rows - 1)) return false;
  const { values } = bands[0];
  const node = row * cols + col;
  return (
    passes(values[node]) && passes(values[node + 1]) && passes(values[node + cols]) && passes(values[node + cols + 1])
  );
}

const isLand = (value: number) => value === 1;
const exists = (value: number) => !Number.isNaN(value);

/** Adds and removes the bilinear distortion, which is zero wherever there is no mesh. */
function distortionChanges(mesh: GridSet): [forward: PointChange, inverse: PointChange] {
  const zeroed = mesh.grids.map((grid) => ({
    ...grid,
    bands: grid.bands.map((band) => ({ ...band, values: band.values.slice() })),
  }));
  for (const { values } of zeroed[0].bands)
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = 0;
  const bands = SHIFT_BANDS.map((band) => ({ ...band, values: new Float32Array(4) }));
  const beyond: Grid = {
    name: "",
    west: AREA.west - 1,
    south: AREA.south - 1,
    dx: 50,
    dy: 50,
    cols: 2,
    rows: 2,
    bands,
    children: [],
  };
  const { forward, inverse } = createTransformer({ ...mesh, grids: [...zeroed, beyond] }, { method: "bilinear" });
  const batch = { stride: 3 };
  return [(point) => forward(point, batch) === 0, (point) => inverse(point, batch) === 0];
}

/** Tokyo to WGS 84 and back, wherever the point is. Like the original program, it takes every point to lie at height 0. */
export function tokyoChanges(mesh: GridSet | undefined): [forward: PointChange, inverse: PointChange] {
  const [shift, unshift] = atHeight(...jhdShift(), 0);
  if (!mesh) return [shift, unshift];
  const [correct, distort] = distortionChanges(mesh);
  return [(point) => correct(point) && shift(point), (point) => unshift(point) && distort(point)];
}

async function createMgc2000a(options: SystemOptions): Promise<System> {
  const [mesh, mask] = await loadPublished("mgc2000a", NEEDS, options);
  const [toWgs84, toTokyo] = tokyoChanges(options.distortion === false ? undefined : mesh);

  function verdictAt(x: number, y: number): Verdict {
    if (!within(AREA, x, y)) return "outside";
    if (!allFour(mask.grids[0], x, y, isLand) || TAKEN_AS_SEA.some((box) => within(box, x, y))) return "sea";
    return allFour(mesh.grids[0], x, y, exists) || within(TAKEN_AS_JAPAN, x, y) ? "land" : "foreign-land";
  }
  const covered = (point: Float64Array) =>
    VERDICTS.indexOf(verdictAt(point[0], point[1])) < VERDICTS.indexOf("foreign-land");

  return {
    ...transformerOf(
      { sourceAxes: "geographic", targetAxes: "geographic", heights: "unused" },
      (point) => covered(point) && toWgs84(point),
      (point) => toTokyo(point) && covered(point),
    ),
    classifier: {
      name: "verdict",
      classes: VERDICTS,
      classify([x, y], { inverse } = {}) {
        const point = Float64Array.of(x, y, 0);
        return inverse && !toTokyo(point) ? "outside" : verdictAt(point[0], point[1]);
      },
    },
  };
}

export const JAPANESE_SYSTEMS: readonly SystemDefinition[] = [
  {
    name: "mgc2000a",
    source: "Tokyo Datum lon, lat",
    target: "WGS 84 lon, lat",
    sides: [{ datum: epsgCrs(4301) }, { datum: epsgCrs(4326) }],
    area: AREA,
    needs: NEEDS,
    takes: ["distortion"],
    create: createMgc2000a,
  },
];
