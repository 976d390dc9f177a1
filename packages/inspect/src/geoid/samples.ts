// Some nodes of a grid that is treated as a geoid, spread over all its data.

import { crsType, definitionOfCrs, loadProjection, metresPerDegree, unitFactor } from "@datumgrid/crs";
import {
  allGrids,
  countNodes,
  type Grid,
  type GridSet,
  type InterpretedGrid,
  isUsualNoData,
  loadGridSet,
  lookUpCrs,
  nodePosition,
  type OpenGridSet,
  SMALL_TEXT,
  SURFACE_ROLES,
  windowGeometry,
} from "@datumgrid/formats";

export interface Sample {
  /** In the grid's own coordinates, and in degrees. */
  at: [x: number, y: number];
  lon: number;
  lat: number;
  /** Of the geoid above the ellipsoid, in metres. */
  height: number;
  /** To the next node north or east, in metres a metre. */
  slope: number;
}

const MOST_SAMPLES = 3000;

/** Zeros and the like may mean no-data, and have findings of their own. */
const isData = (value: number) => Number.isFinite(value) && value !== 0 && !isUsualNoData(value);

/** Every so many of the nodes with data, and the lowest and the highest. */
function chosenNodes(values: ArrayLike<number>, most: number): number[] {
  let [count, lowest, highest] = [0, -1, -1];
  for (let i = 0; i < values.length; i++) {
    if (!isData(values[i])) continue;
    count++;
    if (!(values[i] >= values[lowest])) lowest = i;
    if (!(values[i] <= values[highest])) highest = i;
  }
  // A fraction, so that the samples do not line up in a few columns.
  const every = Math.max(count / most + 0.381966, 1);
  const nodes = count > 0 ? [lowest, highest] : [];
  for (let i = 0, seen = 0, next = 0; i < values.length; i++) {
    if (!isData(values[i]) || seen++ < next) continue;
    nodes.push(i);
    next += every;
  }
  return [...new Set(nodes)];
}

/** None if the set contains no geoid, or if its nodes cannot be placed on the Earth. */
export async function samplesOf(set: GridSet): Promise<Sample[]> {
  const geoidOf = ({ bands }: Grid) => bands.find(({ role }) => SURFACE_ROLES.includes(role));
  if (!set.grids.some(geoidOf)) return [];
  const coordinates = set.axes === "projected" ? (await definitionOfCrs(lookUpCrs(set)))?.coordinates : undefined;
  if (set.axes === "projected" && !coordinates?.projection) return [];
  const projection = coordinates && (await loadProjection(coordinates));
  // An inverted geoid starts from the heights.
  const sign = crsType(set.sourceCrs) === "vertical" ? -1 : 1;
  const total = countNodes(set.grids);
  return allGrids(set.grids).flatMap((grid) => {
    const { values = [], unit = "", constantOffset = 0 } = geoidOf(grid) ?? {};
    const metres = unitFactor(unit, "metre");
    if (!metres) return [];
    const { cols, rows, dx, dy } = grid;
    return chosenNodes(values, (MOST_SAMPLES * cols * rows) / total).flatMap((node): Sample[] => {
      const at = nodePosition(grid, node);
      const point = Float64Array.of(...at, 0);
      if (projection ? !projection.unproject(point) : Math.abs(at[1]) > 90) return [];
      const [east, north] = coordinates ? [coordinates.unit, coordinates.unit] : metresPerDegree(at[1]);
      const slopeTo = (other: number, distance: number) =>
        isData(values[other]) && distance > 1e-3 ? (Math.abs(values[other] - values[node]) * metres) / distance : 0;
      const slope = Math.max(
        slopeTo(node + cols, north * dy),
        (node + 1) % cols > 0 ? slopeTo(node + 1, east * dx) : 0,
      );
      return [{ at, lon: point[0], lat: point[1], height: sign * metres * (values[node] + constantOffset), slope }];
    });
  });
}

/** A grid with more nodes than this is not read whole for a check: on a disk, and on a server. */
const [MANY_NODES, MANY_REMOTE_NODES] = [1e6, 1e5];
const CELLS_A_SIDE = 6;

/** Single cells that are spread over a grid. */
function cellsOf(grid: InterpretedGrid): InterpretedGrid[] {
  return Array.from({ length: CELLS_A_SIDE ** 2 }, (_, i) => {
    const along = (index: number, count: number) => Math.floor(((index + 0.5) / CELLS_A_SIDE) * (count - 1));
    const [col, row] = [along(i % CELLS_A_SIDE, grid.cols), along(Math.floor(i / CELLS_A_SIDE), grid.rows)];
    const window = { col, row, cols: Math.min(grid.cols, 2), rows: Math.min(grid.rows, 2) };
    return {
      ...grid,
      ...windowGeometry(grid, window),
      children: [],
      load: (_, onProgress) => grid.load(window, onProgress),
    };
  });
}

/** The same for an open file. A large one gives a few cells, or none if even those would be slow to read. */
export async function samplesOfFile(open: OpenGridSet): Promise<Sample[]> {
  const { remote } = open.files[0].location;
  const [{ size }] = open.files;
  const isSmall =
    countNodes(open.grids) <= (remote ? MANY_REMOTE_NODES : MANY_NODES) ||
    (open.sequential && !remote && size <= SMALL_TEXT);
  if (isSmall) return samplesOf(await loadGridSet(open));
  return remote || open.sequential ? [] : samplesOf(await loadGridSet({ ...open, grids: cellsOf(open.grids[0]) }));
}
