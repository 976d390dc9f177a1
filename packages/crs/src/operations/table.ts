// The coordinate operations of the EPSG Dataset. The table is loaded only when it is needed.

import { type Epsg, loadEpsg } from "../definitions/epsg.js";
import type { CrsDefinition } from "../definitions/model.js";
import type { Bounds } from "../model.js";

const HELMERT_METHODS = ["position-vector", "coordinate-frame", "coordinate-frame-exact"] as const;

/**
 * The methods that we have, with the values that each takes. Lengths are metres, and heights count upward.
 *
 * - The three of Helmert: tx, ty, tz; rx, ry, rz in arc-seconds; the scale in ppm; and for Molodensky-Badekas, the pivot.
 * - `time-dependent`: those seven for the position vector, their rates in a year, and the epoch of the seven.
 * - `time-specific`: those seven, and the one epoch at which they are valid.
 * - `offsets`: to the longitude and the latitude, in degrees, and to the height.
 * - `slope`: the longitude and latitude of its origin, the offset there, and the slopes east and north in arc-seconds.
 * - `affine`: x = a0 + a1 x + a2 y and y = b0 + b1 x + b2 y, easting first, in the units of the two CRSs.
 * - Those with a grid: the index of the file, and 1 if the file's values transform from the target to the source.
 * - `velocity-grid` also has the epochs from and to which it moves points. Each is 0 if the user gives it.
 * - `concatenated`: the codes of its steps.
 */
export const OPERATION_METHODS = [
  ...HELMERT_METHODS,
  "time-dependent",
  "time-specific",
  "offsets",
  "slope",
  "affine",
  "geoid-grid",
  "offset-grid",
  "shift-grid",
  "velocity-grid",
  "deformation-grid",
  "concatenated",
] as const;
export type OperationMethod = (typeof OPERATION_METHODS)[number];

export const isHelmert = (method: OperationMethod | undefined) => HELMERT_METHODS.some((each) => each === method);

/** The layout that scripts/epsg writes. */
export interface OperationTable {
  areas: [name: string, west: number, south: number, east: number, north: number][];
  files: [name: string, url: string | null, ...otherNames: string[]][];
  /** `method` is EPSG's name for one that we lack. An operation of two steps has two rows. */
  operations: [
    code: number,
    name: string,
    source: number,
    target: number,
    accuracy: number | null,
    area: number,
    method: string,
    values: number[],
    interpolationCrs: number,
  ][];
  /** Those that EPSG has replaced by another between the same CRSs, joined by commas. */
  superseded: string;
  /** Of the CRSs of the operations that depend on time: the epoch at which a static frame's coordinates are valid, or 0 for a dynamic frame. */
  frameEpochs: Record<number, number>;
}

export interface PublishedGrid {
  /** PROJ's name, if it has a copy, and then the publisher's and any older one. */
  names: string[];
  /** Null if PROJ has no copy. */
  url: string | null;
}

export interface Frame {
  /** Whether coordinates in it change with time, and so always come with an epoch. */
  isDynamic: boolean;
  /** Of a static frame: the epoch at which its published coordinates are valid, if EPSG states that. */
  referenceEpoch?: number;
}

export interface EpsgOperation {
  code: number;
  name: string;
  source: CrsDefinition;
  target: CrsDefinition;
  interpolation?: CrsDefinition;
  /** In metres; null if it is not stated. */
  accuracy: number | null;
  area: Bounds;
  areaName: string;
  /** Undefined for one that we lack. */
  method?: OperationMethod;
  methodName: string;
  values: number[];
  grid?: PublishedGrid;
  isSuperseded: boolean;
  /** The step that comes before this one, in an operation of two steps. */
  firstStep?: EpsgOperation;
  /** Of the source and the target, if the operation depends on time. */
  frames: [source: Frame, target: Frame];
}

function listOperations(table: OperationTable, epsg: Epsg): EpsgOperation[] {
  const definitions = new Map<number, CrsDefinition | undefined>();
  const definitionOf = (code: number) =>
    definitions.get(code) ?? definitions.set(code, epsg.definition(code)).get(code);
  const grids = table.files.map(([name, url, ...others]) => ({ names: [name, ...others], url }));
  const superseded = new Set(table.superseded.split(",").map(Number));
  const frameOf = (crs: number) => ({
    isDynamic: table.frameEpochs[crs] === 0,
    referenceEpoch: table.frameEpochs[crs] || undefined,
  });
  const rows = table.operations.flatMap(
    ([code, name, from, to, accuracy, place, methodName, values, nodes]): EpsgOperation[] => {
      const [source, target] = [from, to].map(definitionOf);
      if (!source || !target) return [];
      const [areaName, west, south, east, north] = table.areas[place];
      const method = OPERATION_METHODS.find((each) => each === methodName);
      return [
        {
          ...{ code, name, source, target, accuracy, areaName, method, methodName, values },
          interpolation: nodes ? definitionOf(nodes) : undefined,
          area: { west, south, east, north },
          grid: method?.endsWith("-grid") ? grids[values[0]] : undefined,
          isSuperseded: superseded.has(code),
          frames: [frameOf(from), frameOf(to)],
        },
      ];
    },
  );
  for (const [i, row] of rows.entries()) if (rows[i - 1]?.code === row.code) row.firstStep = rows[i - 1];
  return rows.filter(({ code }, i) => rows[i + 1]?.code !== code);
}

let loading: Promise<EpsgOperation[]> | undefined;

/** Every current operation between CRSs that we know. */
export function loadOperations(): Promise<EpsgOperation[]> {
  loading ??= Promise.all([import("./epsg-operations.json", { with: { type: "json" } }), loadEpsg()]).then(
    ([table, epsg]) => listOperations(table.default as unknown as OperationTable, epsg),
  );
  return loading;
}
