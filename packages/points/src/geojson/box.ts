// A bbox member, by RFC 7946, section 5.

import type { Edit, Member } from "./spans.js";

type Box = NonNullable<Member["bbox"]>;

function rangeOf(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** West and east of the shortest arc that contains the longitudes. It leaves out the widest gap between them. */
function arcOf(longitudes: readonly number[]): [west: number, east: number] {
  const sorted = longitudes.toSorted((a, b) => a - b);
  const gapBefore = (i: number) => sorted[i] - (i > 0 ? sorted[i - 1] : sorted[sorted.length - 1] - 360);
  const west = sorted.reduce((widest, _, i) => (gapBefore(i) > gapBefore(widest) ? i : widest), 0);
  return [sorted[west], sorted.at(west - 1) ?? sorted[west]];
}

/** Takes the member out, with one of the commas beside it. */
function removal(text: string, { key, end }: Box): Edit {
  const after = /\s*,\s*/y;
  after.lastIndex = end;
  if (after.test(text)) return { start: key, end: after.lastIndex, text: "" };
  return { start: text.lastIndexOf(",", key), end, text: "" };
}

/** `values` are the new x, y and z of the positions. A box without positions is removed, since `bbox` may not be null. */
export function editsOfBox(
  text: string,
  box: Box,
  [xs, ys, zs]: readonly number[][],
  isGeographic: boolean,
  printed: (value: number, axis: number) => string,
): Edit[] {
  const given = JSON.parse(text.slice(box.start, box.end));
  if (!Array.isArray(given)) return [];
  if (xs.length === 0) return [removal(text, box)];
  // A box crosses the antimeridian if it did before, or if its positions have come to lie on both sides of that.
  const [west, east] = [given[0], given[given.length / 2]];
  const [low, high] = rangeOf(xs);
  const wasWide = Math.max(-west, east) <= 360 && east - west > 180;
  const crosses = isGeographic && (west > east || (high - low > 180 && !wasWide));
  const ranges = [crosses ? arcOf(xs) : [low, high], rangeOf(ys)];
  if (given.length === 6 && zs.length > 0) ranges.push(rangeOf(zs));
  const ends = [0, 1].flatMap((end) => ranges.map((range, axis) => printed(range[end], axis)));
  return [{ start: box.start, end: box.end, text: `[${ends.join()}]` }];
}
