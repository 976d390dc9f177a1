// Japan's standard third-order mesh (JIS X 0410). A mesh stands for its south-west corner.
import { sameLattice } from "./lattice.js";
import type { Lattice } from "./model.js";

/** Meshes in a degree of latitude (30″ each) and of longitude (45″ each). */
export const MESH_ROWS_PER_DEGREE = 120;
export const MESH_COLS_PER_DEGREE = 80;
/** The longitude of column 0, in degrees. Row 0 is the equator. */
export const MESH_ORIGIN = 100;
/** Two digits of 80 meshes each way. */
export const MESH_LIMIT = 8000;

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

/** The lattice of `cols` × `rows` nodes from the mesh `first`, `stride` meshes apart. */
export function meshLattice(first: Mesh, cols: number, rows: number, stride = 1): Lattice {
  return {
    west: (MESH_ORIGIN * MESH_COLS_PER_DEGREE + first.col) / MESH_COLS_PER_DEGREE,
    south: first.row / MESH_ROWS_PER_DEGREE,
    dx: stride / MESH_COLS_PER_DEGREE,
    dy: stride / MESH_ROWS_PER_DEGREE,
    cols,
    rows,
  };
}

/** The mesh of a lattice's first node, if all its nodes are meshes `stride` apart, on multiples of `stride`. */
export function firstMeshOf(lattice: Lattice, stride = 1): Mesh | undefined {
  const snap = (meshes: number) => Math.round(meshes / stride) * stride;
  const first = {
    row: snap(lattice.south * MESH_ROWS_PER_DEGREE),
    col: snap((lattice.west - MESH_ORIGIN) * MESH_COLS_PER_DEGREE),
  };
  const last = Math.max(first.row + (lattice.rows - 1) * stride, first.col + (lattice.cols - 1) * stride);
  const fits = first.row >= 0 && first.col >= 0 && last < MESH_LIMIT;
  return fits && sameLattice(lattice, meshLattice(first, lattice.cols, lattice.rows, stride)) ? first : undefined;
}
