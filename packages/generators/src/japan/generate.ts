// Rebuilds the files of Daimon, Kato, Katayama and Kubo, "A New Datum Transformation Software, MGC2000A".

import { epsgCrs } from "@datumgrid/crs";
import {
  boundsOf,
  firstMeshOf,
  type GridSet,
  type Mesh,
  meshAt,
  meshGeometry,
  TOKYO,
  undistortedTokyo,
} from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { during, exactFile, type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, fileNameOf, type GenerateOptions, type Layout, type Recipe } from "../engine/recipe.js";
import { SHIFT_BANDS, shiftsOf } from "../engine/surface.js";
import { shiftUsage } from "../engine/usage.js";
import { marinePoints } from "./control-points.js";
import { AREA, MESH_FILE, SEA_LAND_FILE } from "./datum.js";
import { type Distortion, distortionAt, regulate, separateDistortion } from "./land-distortion.js";
import { tokyoChanges } from "./mgc2000a.js";
import { extendToSea, meshesOf, REACH } from "./sea-extension.js";
import { seaLandMask } from "./sea-land.js";

export interface JhdOptions extends GenerateOptions {
  /** GSI's TKY2JGD.par, as read. */
  par: GridSet;
  /** GeoJSON polygons of the land outside Japan, in WGS 84. The default is Natural Earth's. */
  land?: unknown;
}

export interface GeneratedJhd extends Generated {
  counts: { land: number; sea: number; paper: { land: number; sea: number } };
  /** In arc-seconds, north and east. `residual` is the finished mesh's value less the observed one. */
  controlPoints: { number: number; observedMinusGsi: number[]; residual: number[] }[];
}

/** The paper had an older TKY2JGD.par. */
const PAPER_COUNTS = { land: 392_208, sea: 223_288 };
const SHIFT_FILE = "tokyo-wgs84.gsb";
const WGS84 = 4326;

/** Root cells that divide the area, in meshes each way. */
const ROOT_CELLS = [8, 5, 4, 2];
/** The root's largest error in metres, which is at 50° N, is this times the square of that number. */
const CURVATURE = 5e-6;

function checkPar({ kind, grids }: GridSet): void {
  const { west, south, east, north } = boundsOf(grids[0]);
  const inside =
    west > AREA.west + 0.5 && east < AREA.east - 0.5 && south > AREA.south + 0.5 && north < AREA.north - 0.5;
  if (
    kind === "horizontal" &&
    grids.length === 1 &&
    firstMeshOf(grids[0]) &&
    inside &&
    grids[0].bands[0].unit === "arc-second"
  )
    return;
  throw new DatumgridError(
    "incompatible",
    `the grid is not a shift on Japan's standard mesh; give ${option("par")} GSI's TKY2JGD.par`,
  );
}

/** A coarse root over the whole area, with a child on the mesh for each run of its cells that has any distortion. */
function nestedLayout({ geometry, bands }: Distortion, size: number): Layout {
  const [first, last] = [meshAt(AREA.west, AREA.south), meshAt(AREA.east, AREA.north)];
  const root = meshGeometry(first, (last.col - first.col) / size + 1, (last.row - first.row) / size + 1, size);
  const origin = firstMeshOf(geometry) as Mesh;
  const distorted = new Uint8Array(root.cols * root.rows);
  for (let i = 0; i < bands[0].length; i++) {
    if (!bands[0][i] && !bands[1][i]) continue;
    // A mesh on a cell's edge acts on both sides of it.
    const [row, col] = [
      origin.row - first.row + Math.floor(i / geometry.cols),
      origin.col - first.col + (i % geometry.cols),
    ];
    for (let corner = 0; corner < 4; corner++) {
      distorted[Math.floor((row - (corner >> 1)) / size) * root.cols + Math.floor((col - (corner & 1)) / size)] = 1;
    }
  }
  const children: Layout[] = [];
  for (let start = distorted.indexOf(1); start >= 0; ) {
    const end = distorted.indexOf(0, start);
    const corner = {
      row: first.row + Math.floor(start / root.cols) * size,
      col: first.col + (start % root.cols) * size,
    };
    children.push({
      name: `M${children.length + 1}`,
      geometry: meshGeometry(corner, (end - start) * size + 1, size + 1),
    });
    start = distorted.indexOf(1, end);
  }
  return { name: "JAPAN", geometry: root, children };
}

/** Makes the distortion mesh with its sea extension, the sea/land file, and the whole Tokyo to WGS 84 shift as one grid. */
export async function generateJhd(options: JhdOptions): Promise<GeneratedJhd> {
  const { par, tolerance = 0.001, onProgress } = options;
  checkOptions(options);
  checkPar(par);
  const size = ROOT_CELLS.find((cells) => CURVATURE * cells ** 2 <= 0.8 * tolerance);
  if (!size)
    throw new DatumgridError(
      "invalid-option",
      `a tolerance of ${tolerance} m cannot be met; give a larger ${option("tolerance")}`,
    );
  options.onStart?.([MESH_FILE, SEA_LAND_FILE, fileNameOf({ name: SHIFT_FILE }, options)]);

  const points = marinePoints();
  const distortion = separateDistortion(par.grids[0], points, REACH + 2);
  const differences = regulate(distortion, points);
  onProgress?.(0.1);
  const land = meshesOf(distortion);
  const sea = extendToSea(distortion, land);
  onProgress?.(0.2);

  const bands = SHIFT_BANDS.map((band, b) => ({ ...band, values: distortion.bands[b] }));
  const crss = { sourceCrs: epsgCrs(TOKYO), targetCrs: undistortedTokyo() };
  const mesh: GridSet = {
    kind: "horizontal",
    axes: "geographic",
    ...crss,
    metadata: {},
    grids: [{ name: "mesh", ...distortion.geometry, bands, children: [] }],
  };
  const exact = [
    await exactFile(MESH_FILE, mesh),
    await exactFile(SEA_LAND_FILE, await seaLandMask(distortion.geometry, land, options.land)),
  ];

  const recipe: Recipe = {
    name: SHIFT_FILE,
    surface: { bands: SHIFT_BANDS, evaluate: shiftsOf(tokyoChanges(mesh)[0]) },
    layout: nestedLayout(distortion, size),
    fixed: true,
    sourceCrs: epsgCrs(TOKYO),
    targetCrs: epsgCrs(WGS84),
    description: `Tokyo to WGS 84 after MGC2000A, from ${par.metadata.description?.split("\n")[0] ?? "GSI's parameters"} and 96 marine control points`,
    version: "MGC2000A",
  };
  const usage = shiftUsage("Tokyo lon, lat to WGS 84", recipe, options, { proj: "longlat", ellps: "bessel" });
  const generated = await generateFiles([recipe], [usage], {
    ...options,
    onStart: undefined,
    onProgress: during(onProgress, 0.35, 1),
  });
  return {
    ...generated,
    files: [...exact, ...generated.files],
    counts: { land: land.reduce((sum, each) => sum + each, 0), sea, paper: PAPER_COUNTS },
    controlPoints: points.map(({ number, lon, lat, observed }, i) => ({
      number,
      observedMinusGsi: differences[i],
      residual: distortionAt(distortion, lon, lat).map((value, b) => value - observed[b]),
    })),
  };
}
