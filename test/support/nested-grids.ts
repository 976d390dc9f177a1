import { allGrids, boundsOf } from "@datumgrid/formats";
import { makeGrid, makeSet } from "./grids.js";

const ROLES = {
  horizontal: ["latitude_offset arc-second", "longitude_offset arc-second"],
  vertical: ["geoid_undulation metre"],
};

/** Roots and children that touch, overlap and stick out, some with blank nodes, some across the antimeridian. */
export function randomSet(kind, next) {
  const upTo = (count) => Math.floor(next() * count);
  function gridIn({ west, south, dx, dy, cols, rows }, depth) {
    const [col, row, finer] = [upTo(cols - 1), upTo(rows - 1), 2 + upTo(3)];
    const off = next() < 0.3 ? next() : 0;
    const geometry = {
      west: west + (col + off) * dx,
      south: south + row * dy,
      dx: dx / finer,
      dy: dy / finer,
      cols: 1 + finer * (1 + upTo(3)),
      rows: 1 + finer * (1 + upTo(3)),
    };
    const [level, blanks] = [next() * 0.01, next() < 0.3 ? 0.08 : 0];
    const bands = ROLES[kind].map((role, b) => [
      role,
      (x, y) => (next() < blanks ? NaN : 9 * (b - 0.5) + Math.sin(x + y) + level),
    ]);
    return makeGrid(
      "a",
      geometry,
      Object.fromEntries(bands),
      Array.from({ length: depth > 0 ? upTo(4) : 0 }, () => gridIn(geometry, depth - 1)),
    );
  }
  const world = { west: next() < 0.25 ? 177 : -3, south: 40, dx: 1, dy: 0.5, cols: 5, rows: 5 };
  return makeSet(
    kind,
    Array.from({ length: 1 + upTo(5) }, () => gridIn(world, upTo(3))),
  );
}

/** On nodes and edges, a hair and a shift's length to each side of them, and anywhere. */
export function awkwardPoints(set, next) {
  const pick = (list) => list[Math.floor(next() * list.length)];
  const near = (low, high, step) =>
    pick([low, high, low + step, low + next() * (high - low), low + next() * (high - low)]) +
    pick([0, 0, 1e-12, 1e-7, 0.00125, 0.01]) * pick([-1, 1]);
  return Array.from({ length: 1500 }, () => {
    const grid = pick(allGrids(set.grids));
    const { west, south, east, north } = boundsOf(grid);
    return [near(west, east, grid.dx), near(south, north, grid.dy), 10];
  }).concat([
    [NaN, 41, 0],
    [Infinity, 41, 0],
  ]);
}
