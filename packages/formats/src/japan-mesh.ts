// Japan's standard third-order mesh (JIS X 0410). The position of a mesh is its south-west corner.
import { DatumgridError } from "@datumgrid/messages";
import { sameGeometry } from "./geometry.js";
import type { GridGeometry } from "./model.js";

/** Meshes in a degree of latitude (30″ each) and of longitude (45″ each). */
const MESH_ROWS_PER_DEGREE = 120;
const MESH_COLS_PER_DEGREE = 80;
/** The longitude of column 0, in degrees. Row 0 is the equator. */
const MESH_ORIGIN = 100;
/** Two digits of 80 meshes each way. */
const MESH_LIMIT = 8000;

/** The revised codes of the Japan Hydrographic Department count rows from 14° N and columns from 120° E. */
export const REVISED_ORIGIN: Mesh = { row: 1680, col: 1600 };
/** The EPSG code of the Tokyo Datum. */
export const TOKYO = 4301;

export interface Mesh {
  row: number;
  col: number;
}

/** The mesh of the code AABBCDEF; undefined if there is no such code. */
export function meshOfCode(code: number): Mesh | undefined {
  if (!Number.isInteger(code) || code < 0 || code >= 1e8) return undefined;
  const first = Math.floor(code / 1e4);
  const c = Math.floor(code / 1000) % 10;
  const d = Math.floor(code / 100) % 10;
  if (c > 7 || d > 7) return undefined;
  return {
    row: 80 * Math.floor(first / 100) + 10 * c + (Math.floor(code / 10) % 10),
    col: 80 * (first % 100) + 10 * d + (code % 10),
  };
}

export function codeOfMesh({ row, col }: Mesh): number {
  const first = Math.floor(row / 80) * 100 + Math.floor(col / 80);
  const second = Math.floor((row % 80) / 10) * 10 + Math.floor((col % 80) / 10);
  return first * 1e4 + second * 100 + (row % 10) * 10 + (col % 10);
}

/** The geometry of `cols` × `rows` nodes from the mesh `first`, `stride` meshes apart. */
export function meshGeometry(first: Mesh, cols: number, rows: number, stride = 1): GridGeometry {
  return {
    west: (MESH_ORIGIN * MESH_COLS_PER_DEGREE + first.col) / MESH_COLS_PER_DEGREE,
    south: first.row / MESH_ROWS_PER_DEGREE,
    dx: stride / MESH_COLS_PER_DEGREE,
    dy: stride / MESH_ROWS_PER_DEGREE,
    cols,
    rows,
  };
}

/** The mesh of a grid's first node, if all its nodes are meshes `stride` apart, on multiples of `stride`. */
export function firstMeshOf(geometry: GridGeometry, stride = 1): Mesh | undefined {
  const snap = (meshes: number) => Math.round(meshes / stride) * stride;
  const first = {
    row: snap(geometry.south * MESH_ROWS_PER_DEGREE),
    col: snap((geometry.west - MESH_ORIGIN) * MESH_COLS_PER_DEGREE),
  };
  const last = Math.max(first.row + (geometry.rows - 1) * stride, first.col + (geometry.cols - 1) * stride);
  const fits = first.row >= 0 && first.col >= 0 && last < MESH_LIMIT;
  return fits && sameGeometry(geometry, meshGeometry(first, geometry.cols, geometry.rows, stride)) ? first : undefined;
}

/** Four digits for the row, then four for the column; undefined for a mesh that has no revised code. */
export function revisedCodeOf({ row, col }: Mesh): number | undefined {
  const inside = row >= REVISED_ORIGIN.row && col >= REVISED_ORIGIN.col && row < MESH_LIMIT && col < MESH_LIMIT;
  return inside ? (row - REVISED_ORIGIN.row) * 1e4 + col - REVISED_ORIGIN.col : undefined;
}

export function meshOfRevisedCode(code: number): Mesh | undefined {
  const mesh = { row: REVISED_ORIGIN.row + Math.floor(code / 1e4), col: REVISED_ORIGIN.col + (code % 1e4) };
  return Number.isInteger(code) && revisedCodeOf(mesh) === code ? mesh : undefined;
}

/** The mesh that holds a position in degrees. One on an edge belongs to the mesh that starts there, despite rounding. */
export function meshAt(lon: number, lat: number): Mesh {
  return {
    row: Math.floor(lat * MESH_ROWS_PER_DEGREE + 1e-9),
    col: Math.floor((lon - MESH_ORIGIN) * MESH_COLS_PER_DEGREE + 1e-9),
  };
}

export interface MeshCodeOptions {
  /** Means the revised code of the Japan Hydrographic Department, and not the standard one of JIS X 0410. */
  revised?: boolean;
}

/** The 8-digit code of the 30″ × 45″ mesh that holds a longitude and latitude, in degrees. */
export function meshCodeAt([lon, lat]: readonly number[], { revised }: MeshCodeOptions = {}): number {
  const mesh = meshAt(lon, lat);
  const standard =
    Math.min(mesh.row, mesh.col) >= 0 && Math.max(mesh.row, mesh.col) < MESH_LIMIT ? codeOfMesh(mesh) : undefined;
  const code = revised ? revisedCodeOf(mesh) : standard;
  if (code !== undefined) return code;
  throw new DatumgridError(
    "invalid-option",
    `${lon}, ${lat} has no mesh code; give a longitude and a latitude near Japan`,
  );
}

/** The longitude and latitude of a mesh's south-west corner, in degrees. */
export function meshCorner(code: number, { revised }: MeshCodeOptions = {}): [lon: number, lat: number] {
  const mesh = revised ? meshOfRevisedCode(code) : meshOfCode(code);
  if (!mesh)
    throw new DatumgridError(
      "invalid-option",
      `${code} is not a${revised ? " revised" : ""} mesh code; give its 8 digits`,
    );
  const { west, south } = meshGeometry(mesh, 1, 1);
  return [west, south];
}

const [SOUTH_WEST, NORTH_EAST] = [meshAt(120, 14), meshAt(161, 50)];

/**
 * Whether a mesh lies within 14° to 50° N and 120° to 161° E, the area of the Hydrographic Department's files. Sparse
 * files must lie in this area, since two stray codes could otherwise claim gigabytes.
 */
export function isNearJapan({ row, col }: Mesh): boolean {
  return row >= SOUTH_WEST.row && row <= NORTH_EAST.row && col >= SOUTH_WEST.col && col <= NORTH_EAST.col;
}

/** As `firstMeshOf`, for a grid that lies wholly in that area. */
export function firstMeshNearJapan(geometry: GridGeometry, stride = 1): Mesh | undefined {
  const first = firstMeshOf(geometry, stride);
  if (!first) return undefined;
  const last = { row: first.row + (geometry.rows - 1) * stride, col: first.col + (geometry.cols - 1) * stride };
  return isNearJapan(first) && isNearJapan(last) ? first : undefined;
}
