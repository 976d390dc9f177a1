import type { Ellipsoid } from "./model.js";

export function ellipsoidFrom(a: number, inverseFlattening: number): Ellipsoid {
  return { a, b: inverseFlattening ? a * (1 - 1 / inverseFlattening) : a };
}

/** The ellipsoid of a header's two axes; undefined if the axes are missing or impossible. */
export function ellipsoidOfAxes(a: number, b: number): Ellipsoid | undefined {
  return b > 0 && a >= b ? { a, b } : undefined;
}

/** Headers round their axes; a tolerance of a metre still distinguishes the ellipsoids in use, except GRS 80 and WGS 84. */
export function sameEllipsoid(one: Ellipsoid, other: Ellipsoid): boolean {
  return Math.abs(one.a - other.a) < 1 && Math.abs(one.b - other.b) < 1;
}

export const GRS80: Ellipsoid = { a: 6378137, b: 6378137 * (1 - 1 / 298.257222101) };
