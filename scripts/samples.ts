// The files in samples/. The synthetic ones are smooth made-up surfaces that transform nothing real.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { epsgCrs } from "@datumgrid/crs";
import { type Grid, type GridGeometry, type GridSet, writeGrid } from "@datumgrid/formats";
import { generateBes, generateKkj } from "@datumgrid/generators";

type Surface = [role: string, unit: string, at: (x: number, y: number) => number];

function gridOf(name: string, geometry: GridGeometry, surfaces: Surface[], children: Grid[] = []): Grid {
  const { west, south, dx, dy, cols, rows } = geometry;
  const bands = surfaces.map(([role, unit, at]) => ({
    role,
    unit,
    values: Float64Array.from({ length: cols * rows }, (_, i) =>
      Number(at(west + (i % cols) * dx, south + Math.floor(i / cols) * dy).toFixed(4)),
    ),
  }));
  return { name, ...geometry, bands, children };
}

const setOf = (kind: GridSet["kind"], grid: Grid, more: Partial<GridSet> = {}): GridSet => ({
  kind,
  axes: "geographic",
  metadata: {},
  grids: [grid],
  ...more,
});

const AREA: GridGeometry = { west: 4, south: 51, dx: 0.25, dy: 0.25, cols: 13, rows: 9 };
const CITY: GridGeometry = { west: 5, south: 52, dx: 0.05, dy: 0.05, cols: 11, rows: 11 };
const TERRAIN: GridGeometry = { west: 640_000, south: 5_780_000, dx: 250, dy: 250, cols: 40, rows: 30 };
const MESH: GridGeometry = { west: 139.5, south: 35.5, dx: 1 / 80, dy: 1 / 120, cols: 12, rows: 10 };

/** Bilinear, so that a sub-grid's edges agree with its parent. */
const plane = (base: number, perX: number, perY: number) => (x: number, y: number) =>
  base + perX * (x - 5) + perY * (y - 52);
const bump = (x: number, y: number) => 0.02 * Math.sin(2 * Math.PI * (x - 5)) * Math.sin(2 * Math.PI * (y - 52));
const hills = (x: number, y: number) => Math.round(60 + 12 * Math.sin(x / 1500) * Math.cos(y / 1100));
const shifts = (extra: typeof bump): Surface[] => [
  ["latitude_offset", "arc-second", (x, y) => plane(-2.9, 0.02, 0.1)(x, y) + extra(x, y)],
  ["longitude_offset", "arc-second", (x, y) => plane(-4.6, 0.04, -0.1)(x, y) - extra(x, y)],
];

/** Thirty scattered points, shifted by a plane and a gentle wave. */
function controlPoints(): string {
  const rows = Array.from({ length: 30 }, (_, i) => {
    const [x, y] = [4 + 3 * ((i * 0.754877) % 1), 51 + 2 * ((i * 0.56984) % 1)];
    const [north, east] = shifts((u, v) => 0.01 * Math.sin(u) * Math.cos(2 * v)).map(([, , at]) => at(x, y) / 3600);
    return [`P${i + 1}`, ...[x, y, x + east, y + north].map((degrees) => degrees.toFixed(9))].join();
  });
  return `id,source_lon,source_lat,target_lon,target_lat\n${rows.join("\n")}\n`;
}

/** Twelve points of a site that is turned by 30 degrees, with a few millimetres of noise. */
function sitePoints(): string {
  const rows = Array.from({ length: 12 }, (_, i) => {
    const [x, y] = [1000 + 400 * ((i * 0.754877) % 1), 5000 + 300 * ((i * 0.56984) % 1)];
    const [cos, sin] = [Math.cos, Math.sin].map((of) => 0.9998 * of(Math.PI / 6));
    const east = 644_000 + cos * x - sin * y + 0.003 * Math.sin(7 * i * i);
    const north = 5_778_000 + sin * x + cos * y + 0.003 * Math.cos(5 * i * i);
    return [`S${i + 1}`, ...[x, y, east, north].map((metres) => metres.toFixed(3))].join();
  });
  return `id,site_x,site_y,easting,northing\n${rows.join("\n")}\n`;
}

export async function makeSamples(folder: string): Promise<void> {
  const shift = setOf(
    "horizontal",
    gridOf(
      "COUNTRY",
      AREA,
      shifts(() => 0),
      [gridOf("CITY", CITY, shifts(bump))],
    ),
    {
      sourceCrs: epsgCrs(4230),
      targetCrs: epsgCrs(4258),
      metadata: { version: "SYNTHETC" },
    },
  );
  const geoid = setOf(
    "vertical",
    gridOf("geoid", AREA, [["geoid_undulation", "metre", (x, y) => 43.5 - 1.5 * (y - 52) + 0.4 * Math.sin(2 * x + y)]]),
  );
  const translations = [-168, -60, 320].map(
    (base, i): Surface => [
      `${"xyz"[i]}_translation`,
      "metre",
      (x, y) => Number(plane(base, 0.3, -0.2)(x, y).toFixed(3)),
    ],
  );
  const mesh: Surface[] = [
    ["latitude_offset", "arc-second", (_, y) => 11.7 - 0.4 * (y - 35.5)],
    ["longitude_offset", "arc-second", (x) => -11.6 - 0.3 * (x - 139.5)],
  ];
  const files: Record<string, GridSet> = {
    "synthetic-shift.gsb": shift,
    "synthetic-shift.gsa": shift,
    "synthetic-geoid.gtx": geoid,
    "synthetic-geoid.grd": geoid,
    "synthetic-geoid.csv": geoid,
    "synthetic-geoid.isg": { ...geoid, metadata: { model_name: "SYNTHETIC" } },
    "synthetic-geoid.gri": geoid,
    "synthetic-translations.gr3d": setOf("geocentric", gridOf("translations", AREA, translations), {
      interpolationCrs: {},
    }),
    "synthetic-dem.tif": setOf("generic", gridOf("dem", TERRAIN, [["value", "metre", hills]]), {
      axes: "projected",
      sourceCrs: { epsg: 25831 },
    }),
    "synthetic-mesh.par": setOf("horizontal", gridOf("mesh", MESH, mesh), {
      metadata: { description: "Synthetic sample" },
    }),
  };
  for (const [name, set] of Object.entries(files)) writeFileSync(join(folder, name), await writeGrid(set, { name }));
  for (const { files: real } of [await generateBes(), await generateKkj()]) {
    for (const { name, bytes } of real) writeFileSync(join(folder, name), bytes);
  }
  writeFileSync(join(folder, "synthetic-control-points.csv"), controlPoints());
  writeFileSync(join(folder, "synthetic-site.csv"), sitePoints());
}
