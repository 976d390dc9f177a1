import { toGeocentric, toGeodetic } from "./geocentric.js";
import type { Ellipsoid, PointChange } from "./model.js";

/** The two differ in the sign of the rotations. */
export type RotationConvention = "coordinate-frame" | "position-vector";

export interface HelmertParameters {
  /** Translations along X, Y and Z, in metres, added to the source. */
  tx: number;
  ty: number;
  tz: number;
  /** Rotations about X, Y and Z, in arc-seconds. Their sign depends on the convention. */
  rx: number;
  ry: number;
  rz: number;
  /** Scale difference, in parts per million. */
  scale: number;
}

export interface Helmert extends HelmertParameters {
  convention: RotationConvention;
  /** Whether the matrix is that for small angles, as in `+towgs84` and most older publications. */
  linear?: boolean;
  /** The geocentric point to rotate and scale about, in metres; the default is the geocentre. */
  pivot?: readonly number[];
  /** The change of each parameter in a year, and the epoch at which the parameters are as given. */
  rates?: HelmertParameters & { epoch: number };
}

/** In the order in which publications list them. */
const PARAMETERS = ["tx", "ty", "tz", "rx", "ry", "rz", "scale"] as const;

export function helmertParameters([
  tx,
  ty,
  tz,
  rx = 0,
  ry = 0,
  rz = 0,
  scale = 0,
]: readonly number[]): HelmertParameters {
  return { tx, ty, tz, rx, ry, rz, scale };
}

/** The transformation for coordinates of one epoch. */
export function helmertAt({ rates, ...helmert }: Helmert, epoch: number): Helmert {
  if (!rates) return helmert;
  return {
    ...helmert,
    ...helmertParameters(PARAMETERS.map((key) => helmert[key] + rates[key] * (epoch - rates.epoch))),
  };
}

export const RADIANS_PER_ARC_SECOND = Math.PI / 648000;
export const ARC_SECONDS_PER_MICRORADIAN = 1e-6 / RADIANS_PER_ARC_SECOND;

/** By rows. The exact one is Rz · Ry · Rx in the coordinate-frame convention, as in PROJ. */
function rotationMatrix({ rx, ry, rz, linear, convention }: Helmert): number[] {
  const [x, y, z] = [rx, ry, rz].map((angle) => angle * RADIANS_PER_ARC_SECOND);
  const [[sx, sy, sz], [cx, cy, cz]] = [Math.sin, Math.cos].map((of) => [x, y, z].map((angle) => of(angle)));
  const rows = linear
    ? [
        [1, z, -y],
        [-z, 1, x],
        [y, -x, 1],
      ]
    : [
        [cy * cz, cx * sz + sx * sy * cz, sx * sz - cx * sy * cz],
        [-cy * sz, cx * cz - sx * sy * sz, sx * cz + cx * sy * sz],
        [sy, -sx * cy, cx * cy],
      ];
  return convention === "coordinate-frame" ? rows.flat() : [0, 1, 2].flatMap((col) => rows.map((row) => row[col]));
}

/** By cofactors. The small-angle matrix is not orthogonal, so its transpose would not undo it. */
function inverted(m: readonly number[]): number[] {
  const at = (row: number, col: number) => m[(row % 3) * 3 + (col % 3)];
  const cofactor = (row: number, col: number) =>
    at(row + 1, col + 1) * at(row + 2, col + 2) - at(row + 1, col + 2) * at(row + 2, col + 1);
  const determinant = m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
  return m.map((_, i) => cofactor(i % 3, Math.floor(i / 3)) / determinant);
}

function affineChange(matrix: readonly number[], before: readonly number[], after: readonly number[]): PointChange {
  const m = Float64Array.from([...matrix, ...before, ...after]);
  return (point) => {
    const x = point[0] - m[9];
    const y = point[1] - m[10];
    const z = point[2] - m[11];
    for (let k = 0; k < 3; k++) point[k] = m[3 * k] * x + m[3 * k + 1] * y + m[3 * k + 2] * z + m[12 + k];
    return true;
  };
}

type Changes = [forward: PointChange, inverse: PointChange];

/** A matrix, by rows, about a pivot and then a translation, on three Cartesian coordinates; and the exact inverse. */
export function affineChanges(
  matrix: readonly number[],
  shift: readonly number[],
  pivot: readonly number[] = [0, 0, 0],
): Changes {
  const moved = shift.map((metres, k) => pivot[k] + metres);
  return [affineChange(matrix, pivot, moved), affineChange(inverted(matrix), moved, pivot)];
}

/** A similarity transformation of X, Y and Z, and its exact inverse. */
export function geocentricHelmert(helmert: Helmert): Changes {
  const { tx, ty, tz, scale, pivot } = helmert;
  return affineChanges(
    rotationMatrix(helmert).map((value) => value * (1 + scale * 1e-6)),
    [tx, ty, tz],
    pivot,
  );
}

/** The same for longitude, latitude and ellipsoidal height. */
export function helmertChanges(helmert: Helmert, source: Ellipsoid, target: Ellipsoid): Changes {
  const between =
    (from: Ellipsoid, change: PointChange, to: Ellipsoid): PointChange =>
    (point) => {
      toGeocentric(from, point);
      change(point);
      toGeodetic(to, point);
      return true;
    };
  const [forward, inverse] = geocentricHelmert(helmert);
  return [between(source, forward, target), between(target, inverse, source)];
}

/** From the seven numbers as publications list them: tx, ty, tz, rx, ry, rz, scale. `angle` is arc-seconds in their unit. */
export function coordinateFrame(
  [tx, ty, tz, rx = 0, ry = 0, rz = 0, scale = 0]: readonly number[],
  angle = 1,
): Helmert {
  return { tx, ty, tz, rx: rx * angle, ry: ry * angle, rz: rz * angle, scale, convention: "coordinate-frame" };
}
