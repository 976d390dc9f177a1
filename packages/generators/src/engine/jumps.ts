// Finds where a surface jumps, from its values alone.

import { distanceAt, type Surface } from "./surface.js";

/** In degrees, about 10 cm. Over this distance a change of slope has no effect, but a jump keeps its size. */
const SHORTEST = 1e-6;

/** Whether the surface jumps by more than `least` metres between two positions, or has a gap there. */
export function jumpsBetween(surface: Surface, from: readonly number[], to: readonly number[], least: number): boolean {
  const distance = distanceAt(surface, from[1]);
  const at = (share: number) => {
    const values = new Float64Array(surface.bands.length);
    surface.evaluate(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]), values);
    return values;
  };
  let [start, span, first, last] = [0, 1, at(0), at(1)];
  // Beyond the edge there is nothing to jump to.
  if (Number.isNaN(first[0] + last[0])) return false;
  while (span * Math.hypot(to[0] - from[0], to[1] - from[1]) > SHORTEST) {
    span /= 4;
    const values = [first, at(start + span), at(start + 2 * span), at(start + 3 * span), last];
    if (values.some(([value]) => Number.isNaN(value))) return true;
    const changes = values.slice(1).map((after, i) => after.map((value, band) => value - values[i][band]));
    // The quarter that is least like any other.
    const oddness = changes.map((own) =>
      Math.min(...changes.map((other) => (other === own ? Infinity : distance(own, other)))),
    );
    const odd = oddness.indexOf(Math.max(...oddness));
    if (oddness[odd] <= least) return false;
    [start, first, last] = [start + odd * span, values[odd], values[odd + 1]];
  }
  return span < 1;
}
