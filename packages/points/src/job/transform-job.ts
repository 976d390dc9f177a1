import type { Classifier, System } from "@datumgrid/generators";
import type { PointJob } from "./job.js";

function countHeights(coords: Float64Array): number {
  let count = 0;
  for (let i = 2; i < coords.length; i += 3) if (!Number.isNaN(coords[i])) count++;
  return count;
}

export function transformJob(
  system: System,
  { inverse, classifier }: { inverse?: boolean; classifier?: Classifier },
): PointJob {
  const { sourceAxes, targetAxes, heights } = system;
  const apply = inverse ? system.inverse : system.forward;
  const [inputAxes, outputAxes] = inverse ? [targetAxes, sourceAxes] : [sourceAxes, targetAxes];
  const run: PointJob["run"] = (coords, classes) => {
    for (let i = 0; classifier && i < coords.length; i += 3) {
      const found = classifier.classify([coords[i], coords[i + 1]], { inverse });
      classes[i / 3] = found === undefined ? Number.NaN : classifier.classes.indexOf(found);
    }
    const given = heights === "optional" ? countHeights(coords) : 0;
    const uncovered = apply(coords, { stride: 3 });
    // A point that keeps its position but loses its height is not covered either.
    return given > 0 ? Math.max(uncovered, given - countHeights(coords)) : uncovered;
  };
  const added = classifier ? [{ name: classifier.name, decimals: 0, words: classifier.classes }] : [];
  return { inputAxes, outputAxes, heights, added, run };
}

/** The job of a national procedure. */
export function systemJob(name: string, system: System, inverse?: boolean): PointJob {
  const job = transformJob(system, { inverse, classifier: system.classifier });
  // The original program took latitude and longitude as six bare numbers.
  return { ...job, sexagesimal: name === "mgc2000a" ? "lat-lon" : undefined };
}
