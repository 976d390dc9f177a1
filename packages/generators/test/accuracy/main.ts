// Usage: npm run fit-accuracy [noisy] [real]. Measures the figures of docs/fit.md.
import { data } from "../../../../test/support/references.js";
import { noisySet, scoreFit } from "./noisy.js";
import { compareWithTriangulation, TRIANGULATIONS } from "./triangulations.js";

const wanted = (part: string) => process.argv.length === 2 || process.argv.includes(part);

if (wanted("noisy")) {
  // The best smoothing of 1,500 points takes minutes to find, so they have one seed.
  for (const [count, seed] of [...[100, 400].flatMap((count) => [2, 3, 4].map((seed) => [count, seed])), [1500, 2]]) {
    for (const clustered of [false, true]) {
      for (const degrees of [0.3, 1, 4]) {
        const score = await scoreFit(await noisySet(data("ntv2/BETA2007.gsb"), { count, clustered, degrees, seed }));
        const figures = Object.entries(score).map(([key, value]) => `${key} ${Number(value.toPrecision(3))}`);
        console.log(`${count} ${clustered ? "clustered" : "even"} points over ${degrees}°: ${figures.join(", ")}`);
      }
    }
  }
}
for (const { title, path, kind } of wanted("real") ? TRIANGULATIONS : []) {
  const { ours, theirs } = await compareWithTriangulation(data(path), kind, [1, 2, 3]);
  console.log(`${title}: RMS ${ours.toPrecision(3)} m, against ${theirs.toPrecision(3)} m in a triangulation`);
}
