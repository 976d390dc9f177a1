import type { System } from "@datumgrid/generators";
import type { PointJob } from "./job.js";

function countHeights(coords: Float64Array): number {
  let count = 0;
  for (let i = 2; i < coords.length; i += 3) if (!Number.isNaN(coords[i])) count++;
  return count;
}

export function transformJob(system: System, { inverse }: { inverse?: boolean }): PointJob {
  const { sourceAxes, targetAxes, heights } = system;
  const apply = inverse ? system.inverse : system.forward;
  const [inputAxes, outputAxes] = inverse ? [targetAxes, sourceAxes] : [sourceAxes, targetAxes];
  const run = (coords: Float64Array) => {
    const given = heights === "optional" ? countHeights(coords) : 0;
    const uncovered = apply(coords, { stride: 3 });
    // A point that keeps its position but loses its height is not covered either.
    return given > 0 ? Math.max(uncovered, given - countHeights(coords)) : uncovered;
  };
  return { inputAxes, outputAxes, heights, added: [], run };
}
