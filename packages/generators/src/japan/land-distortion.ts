// Steps 1 and 2 of the paper: GSI's distortion, regulated by the marine control points.

import { metresPerDegree } from "@datumgrid/crs";
import { firstMeshOf, type Grid, type GridGeometry, type Mesh, meshAt, meshGeometry } from "@datumgrid/formats";
import { shiftsOf } from "../engine/surface.js";
import type { MarinePoint } from "./control-points.js";
import { gsiShift } from "./datum.js";

/** Distortions in arc-seconds, north and east, on the standard mesh. NaN where there is none. */
export interface Distortion {
  geometry: GridGeometry;
  bands: Float32Array[];
}

/** A connected point's correction fades to nothing at this distance, in kilometres. */
const FADE = 100;

function nodeOf(geometry: GridGeometry, { row, col }: Mesh): number {
  const first = firstMeshOf(geometry) as Mesh;
  return (row - first.row) * geometry.cols + col - first.col;
}

/** GSI's whole shift less its three parameters, on a grid with room for the control points and `margin` meshes more. */
export function separateDistortion(gsi: Grid, points: readonly MarinePoint[], margin: number): Distortion {
  const first = firstMeshOf(gsi) as Mesh;
  const corners = [
    first,
    { row: first.row + gsi.rows - 1, col: first.col + gsi.cols - 1 },
    ...points.map(({ lon, lat }) => meshAt(lon, lat)),
  ];
  const [row, col] = (["row", "col"] as const).map((key) => Math.min(...corners.map((mesh) => mesh[key])) - margin);
  const [lastRow, lastCol] = (["row", "col"] as const).map(
    (key) => Math.max(...corners.map((mesh) => mesh[key])) + margin,
  );
  const geometry = meshGeometry({ row, col }, lastCol - col + 1, lastRow - row + 1);
  const bands = [0, 1].map(() => new Float32Array(geometry.cols * geometry.rows).fill(Number.NaN));

  const mathematical = shiftsOf(gsiShift()[0]);
  const shift = new Float64Array(2);
  const [north, east] = gsi.bands.map((band) => band.values);
  const start = nodeOf(geometry, first);
  for (let i = 0; i < north.length; i++) {
    if (Number.isNaN(north[i] + east[i])) continue;
    const [up, across] = [Math.floor(i / gsi.cols), i % gsi.cols];
    mathematical(gsi.west + across * gsi.dx, gsi.south + up * gsi.dy, shift);
    bands[0][start + up * geometry.cols + across] = north[i] - shift[0];
    bands[1][start + up * geometry.cols + across] = east[i] - shift[1];
  }
  return { geometry, bands };
}

/** Bilinear over whichever of the four meshes exist, since a control point often stands on the shore. Zero if none does. */
export function distortionAt({ geometry, bands }: Distortion, lon: number, lat: number): number[] {
  const [atX, atY] = [(lon - geometry.west) / geometry.dx, (lat - geometry.south) / geometry.dy];
  const corners = [0, 1, 2, 3]
    .map((corner) => ({
      node: (Math.floor(atY) + (corner >> 1)) * geometry.cols + Math.floor(atX) + (corner & 1),
      weight: (corner & 1 ? atX % 1 : 1 - (atX % 1)) * (corner >> 1 ? atY % 1 : 1 - (atY % 1)),
    }))
    .filter(({ node }) => !Number.isNaN(bands[0][node]));
  const total = corners.reduce((sum, { weight }) => sum + weight, 0);
  return bands.map(
    (values) => corners.reduce((sum, { node, weight }) => sum + (values[node] * weight) / total, 0) || 0,
  );
}

/** For each land mesh within some circle of influence: the nearest such control point, and its distance in kilometres. */
function nearestPoints(
  { geometry, bands }: Distortion,
  points: readonly MarinePoint[],
): Map<number, { index: number; distance: number }> {
  const { west, south, dx, dy, cols, rows } = geometry;
  const nearest = new Map<number, { index: number; distance: number }>();
  for (const [index, { lon, lat, influence }] of points.entries()) {
    const span = (middle: number, reach: number, count: number) => [
      Math.max(0, Math.floor(middle - reach)),
      Math.min(count - 1, Math.ceil(middle + reach)),
    ];
    const [metresX, metresY] = metresPerDegree(lat);
    const [firstRow, lastRow] = span((lat - south) / dy, (1020 * influence) / metresY / dy, rows);
    const [firstCol, lastCol] = span((lon - west) / dx, (1020 * influence) / metresX / dx, cols);
    for (let row = firstRow; row <= lastRow; row++) {
      const [perX, perY] = metresPerDegree((lat + south + row * dy) / 2);
      for (let col = firstCol, node = row * cols + col; col <= lastCol; col++, node++) {
        if (Number.isNaN(bands[0][node])) continue;
        const distance = Math.hypot((west + col * dx - lon) * perX, (south + row * dy - lat) * perY) / 1000;
        if (distance <= influence && distance < (nearest.get(node)?.distance ?? Number.POSITIVE_INFINITY))
          nearest.set(node, { index, distance });
      }
    }
  }
  return nearest;
}

/** Makes the land agree with the control points, in place. Returns observed minus GSI for each point, in arc-seconds. */
export function regulate(distortion: Distortion, points: readonly MarinePoint[]): number[][] {
  const { geometry, bands } = distortion;
  const differences = points.map(({ lon, lat, observed }) =>
    distortionAt(distortion, lon, lat).map((gsi, b) => observed[b] - gsi),
  );
  for (const { lon, lat } of points.filter((point) => point.starred)) {
    const node = nodeOf(geometry, meshAt(lon, lat));
    for (const values of bands) values[node] ||= 0;
  }
  for (const [node, { index, distance }] of nearestPoints(distortion, points)) {
    const { connected, observed } = points[index];
    for (const [b, values] of bands.entries()) {
      values[node] = connected ? values[node] + (differences[index][b] * (FADE - distance)) / FADE : observed[b];
    }
  }
  return differences;
}
