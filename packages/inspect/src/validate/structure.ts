// What can be told from the headers: nesting, alignment, overlap and metadata.
import {
  areAccuracies,
  boundsOf,
  contains,
  describeBounds,
  type Grid,
  type GridSet,
  HEIGHT_ROLES,
  mainBands,
  SURFACE_ROLES,
  walk,
} from "@datumgrid/formats";
import { option, quote, task } from "@datumgrid/messages";
import { needsGridshift } from "../proj/file.js";
import type { Observation } from "./findings.js";

/** Positions that differ by less than this share of a step are aligned, whatever a header rounded. */
const ALIGNED = 1e-3;
/** In steps. Grids further apart than this are for separate places. */
const WIDEST_STRIP = 2.5;
/** Each pair of these is compared. */
const MOST_ROOTS = 1000;

export const describeGrid = ({ name }: Grid) => `grid ${quote(name)}`;
const isWhole = (steps: number) => Math.abs(steps - Math.round(steps)) <= ALIGNED;

function* checkNesting(grid: Grid, parent: Grid): Generator<Observation> {
  const about = (code: Observation["code"], cause: string): Observation => ({
    code,
    grid: grid.name,
    message: `${describeGrid(grid)} ${cause} its parent ${quote(parent.name)}`,
  });
  const box = boundsOf(grid);
  if (!contains(parent, grid)) yield about("outside-parent", `spans ${describeBounds(box)}, which is not inside`);
  const edges = [box.west, box.east].map((x) => (x - parent.west) / parent.dx);
  edges.push(...[box.south, box.north].map((y) => (y - parent.south) / parent.dy));
  if (grid.dx > parent.dx * (1 + ALIGNED) || grid.dy > parent.dy * (1 + ALIGNED)) {
    yield about("coarse-child", "has a larger spacing than");
  } else if (!edges.every(isWhole)) yield about("misaligned", "has an edge between the nodes of");
  else if (!isWhole(parent.dx / grid.dx) || !isWhole(parent.dy / grid.dy)) {
    yield about("misaligned", "has a spacing that does not divide the spacing of");
  }
}

/** NTv2 forbids siblings to overlap. Roots may: publishers put an island's grid ahead of the mainland's. */
function* checkOverlap(siblings: readonly Grid[], areRoots: boolean): Generator<Observation> {
  const placed = siblings
    .map((grid, order) => ({
      grid,
      order,
      ...boundsOf(grid),
      roles: mainBands(grid.bands)
        .map(({ role }) => role)
        .join(),
    }))
    .sort((a, b) => a.west - b.west);
  for (const [i, one] of placed.entries()) {
    for (let j = i + 1; j < placed.length && placed[j].west < one.east; j++) {
      const other = placed[j];
      const [west, east] = [other.west, Math.min(one.east, other.east)];
      const [south, north] = [Math.max(one.south, other.south), Math.min(one.north, other.north)];
      if (east - west <= ALIGNED * one.grid.dx || north - south <= ALIGNED * one.grid.dy) continue;
      if (one.roles !== other.roles) continue;
      const [{ grid: first }, { grid }] = one.order < other.order ? [one, other] : [other, one];
      const where = { grid: grid.name, at: [(west + east) / 2, (south + north) / 2] as [number, number] };
      if (areRoots && contains(first, grid)) {
        const message = `${describeGrid(grid)} lies within the earlier ${describeGrid(first)}, and is not its sub-grid`;
        yield { code: "hidden-grid", ...where, message };
      } else {
        const message = `${describeGrid(first)} overlaps ${describeGrid(grid)} over ${describeBounds({ west, south, east, north })}`;
        yield {
          code: "overlap",
          ...where,
          message,
          ...(areRoots && { severity: "info", remedy: "the first grid is used there" }),
        };
      }
      // One finding for each grid is enough, and keeps a pile of copies from giving one for each pair.
      break;
    }
  }
}

/** Tiles that should share their edge leave a strip between them if they are cut a step or two apart. */
function* checkGaps(roots: readonly Grid[]): Generator<Observation> {
  const boxes = roots.slice(0, MOST_ROOTS).map((grid) => ({ grid, ...boundsOf(grid) }));
  for (const [i, one] of boxes.entries()) {
    for (const other of boxes.slice(i + 1)) {
      // Along each axis, the ends of what the two share; if they are the wrong way round, of what lies between them.
      const [west, east] = [Math.max(one.west, other.west), Math.min(one.east, other.east)];
      const [south, north] = [Math.max(one.south, other.south), Math.min(one.north, other.north)];
      const steps = [
        (west - east) / Math.max(one.grid.dx, other.grid.dx),
        (south - north) / Math.max(one.grid.dy, other.grid.dy),
      ];
      const [apart, along] = [Math.max(...steps), Math.min(...steps)];
      const [x, y] = [(west + east) / 2, (south + north) / 2];
      if (apart <= ALIGNED || apart > WIDEST_STRIP || along >= -ALIGNED) continue;
      if (boxes.some((box) => box.west <= x && x <= box.east && box.south <= y && y <= box.north)) continue;
      const strip = {
        west: Math.min(west, east),
        east: Math.max(west, east),
        south: Math.min(south, north),
        north: Math.max(south, north),
      };
      const message = `${describeGrid(one.grid)} and ${describeGrid(other.grid)} leave a strip uncovered, over ${describeBounds(strip)}`;
      yield { code: "gap", grid: other.grid.name, at: [x, y], message };
    }
  }
}

function* checkMetadata(set: GridSet): Generator<Observation> {
  if (set.kind === "generic" && !areAccuracies(set.grids[0].bands))
    yield { code: "unknown-kind", message: "the file does not say what its values are" };
  const isKnown = (side: "source" | "target") => set[`${side}Crs`]?.epsg ?? set[`${side}Crs`]?.wkt;
  const hasTarget = !["generic", "mask", "velocity"].includes(set.kind);
  const missing = (["source", "target"] as const).filter((side) => !isKnown(side) && (side === "source" || hasTarget));
  if (missing.length > 0) {
    // A label or an ellipsoid tells a person enough, and a height grid lands in place without either.
    const named = missing.every((side) => set[`${side}Crs`]?.name) || set.kind === "vertical" || !hasTarget;
    const message = `the ${missing.join(" and the ")} CRS ${missing.length > 1 ? "have" : "has"} no known EPSG code`;
    yield { code: "missing-crs", message, ...(named && { severity: "info" }) };
  }
}

/** What PROJ ignores in a file that it reads. */
export function* checkForProj(set: GridSet): Generator<Observation> {
  const height = set.grids.flatMap((grid) => grid.bands).find(({ role }) => HEIGHT_ROLES.includes(role));
  if (height && height.unit !== "metre") {
    const remedy = `use the pipeline that ${task("proj")} prints, which converts the heights`;
    yield { code: "proj-misreads", message: `the heights are in ${height.unit}, which PROJ treats as metres`, remedy };
  }
  if (height && SURFACE_ROLES.includes(height.role) && needsGridshift(set)) {
    const remedy = `use the pipeline that ${task("proj")} prints, which subtracts the geoid`;
    yield {
      code: "proj-misreads",
      severity: "info",
      message: "the grid needs PROJ's gridshift, which adds a geoid instead of subtracting it",
      remedy,
    };
  }
  if (set.method === "overhauser" || set.method === "nearest") {
    const message = `the publisher's method is ${set.method}, and PROJ interpolates bilinearly`;
    yield { code: "proj-misreads", message, remedy: `resample the grid to a finer spacing with ${option("resample")}` };
  }
}

export function* checkStructure(set: GridSet): Generator<Observation> {
  yield* checkMetadata(set);
  yield* checkOverlap(set.grids, true);
  yield* checkGaps(set.grids);
  for (const { grid, parent } of walk(set.grids)) {
    if (parent) yield* checkNesting(grid, parent);
    if (grid.children.length > 1) yield* checkOverlap(grid.children, false);
    if (Math.min(grid.cols, grid.rows) < 2) {
      yield {
        code: "no-cells",
        grid: grid.name,
        message: `${describeGrid(grid)} has ${grid.cols} × ${grid.rows} nodes`,
      };
    }
  }
}
