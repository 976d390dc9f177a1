import { type Bounds, definitionOfCrs, loadProjection, requirePointCrs, WGS84 } from "@datumgrid/crs";
import { type GridSet, nodeCrs } from "@datumgrid/formats";
import type { Ring } from "@datumgrid/generators";
import { coastlines } from "./coastlines.js";
import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { px } from "./svg.js";

/** A piece of coast or border in the grid's coordinates, with the box around it. */
export interface Coastline extends Bounds {
  points: Ring;
  inland?: boolean;
}

/** Pieces this short let a map pass over most of the world by their boxes. */
const MOST_POINTS = 200;

function shoreOf(points: Ring): Coastline {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { points, west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
}

/** Cuts a line into pieces, and leaves out where it runs along the edge of the world or jumps across it. */
function piecesOf(line: Ring): Coastline[] {
  const onEdge = ([x, y]: readonly number[]) => Math.abs(x) > 179.999 || y < -89.9;
  const pieces: Coastline[] = [];
  for (let start = 0, i = 1; i <= line.length; i++) {
    const broken =
      i === line.length || Math.abs(line[i][0] - line[i - 1][0]) > 180 || (onEdge(line[i]) && onEdge(line[i - 1]));
    if (!broken && i - start < MOST_POINTS) continue;
    if (i - start > 1) pieces.push(shoreOf(line.slice(start, i)));
    start = broken ? i : i - 1;
  }
  return pieces;
}

let world: Promise<Coastline[]> | undefined;

/** How far from a projected grid's middle the coast is drawn, in degrees. */
const NEARBY = 20;

/** The coast in a grid's own coordinates. There is none for a projected grid whose projection is unknown. */
export async function loadCoast(set: GridSet, extent: Bounds, sourceProj: string | undefined): Promise<Coastline[]> {
  world ??= coastlines().then(({ coasts, borders }) => [
    ...coasts.flatMap(piecesOf),
    ...borders.flatMap(piecesOf).map((piece) => ({ ...piece, inland: true })),
  ]);
  if (set.axes === "geographic") return world;
  // A file's own system that we cannot use costs only the coast.
  const system = await (sourceProj === undefined
    ? definitionOfCrs(nodeCrs(set))
    : requirePointCrs(sourceProj, "sourceProj", WGS84));
  const projection = system?.coordinates?.projection && (await loadProjection(system.coordinates));
  const middle = Float64Array.of((extent.west + extent.east) / 2, (extent.south + extent.north) / 2);
  if (!projection?.unproject(middle)) return [];
  // Far from its middle, a projection may give a position that belongs to another place.
  const project = (position: readonly number[]) => {
    const point = Float64Array.from(position);
    const projected = projection.project(point) ? [[point[0], point[1]]] : [];
    return projection.unproject(point) && Math.hypot(point[0] - position[0], point[1] - position[1]) < 0.01
      ? projected
      : [];
  };
  return (await world)
    .filter(({ west, south }) => Math.abs(west - middle[0]) < NEARBY && Math.abs(south - middle[1]) < NEARBY)
    .map(({ points, inland }) => ({ ...shoreOf(points.flatMap(project)), inland }));
}

/** SVG path data for the coast in a frame, without detail finer than a pixel. */
export function coastPath(coast: readonly Coastline[], frame: Frame, turns: readonly number[]): string {
  const { west, south, east, north } = frame.bounds;
  const SPECK = 2;
  let path = "";
  for (const turn of turns) {
    for (const shore of coast) {
      if (shore.west + turn > east || shore.east + turn < west || shore.south > north || shore.north < south) continue;
      const size =
        toPixelX(frame, shore.east) -
        toPixelX(frame, shore.west) +
        toPixelY(frame, shore.south) -
        toPixelY(frame, shore.north);
      if (size < SPECK && shore.points.length < MOST_POINTS) continue;
      let [lastX, lastY] = [0, 0];
      for (const [i, point] of shore.points.entries()) {
        const [x, y] = [toPixelX(frame, point[0] + turn), toPixelY(frame, point[1])];
        if (i > 0 && i < shore.points.length - 1 && Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
        path += `${i === 0 ? "M" : "L"}${px(x)} ${px(y)}`;
        [lastX, lastY] = [x, y];
      }
    }
  }
  return path;
}
