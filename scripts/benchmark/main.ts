// Usage: npm run benchmark [SUITE...]. Prints the table in docs/benchmarks.md.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { compose } from "./compose.js";
import { dem } from "./dem.js";
import { files } from "./files.js";
import { fit, generators } from "./generators.js";
import { large, medium } from "./large.js";
import { flatGrids, nestedGrids, otherModels } from "./library.js";
import { run, type Suite } from "./measure.js";
import { textPoints } from "./text.js";

const SUITES: Record<string, Suite> = {
  files,
  flat: flatGrids,
  nested: nestedGrids,
  models: otherModels,
  text: textPoints,
  medium,
  large,
  dem,
  compose,
  generators,
  fit,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = wanted.find((name) => !(name in SUITES));
if (unknown) throw new Error(`There is no suite "${unknown}"; use ${Object.keys(SUITES).join(", ")}.`);

const [proj, gdal] = ["cct", "gdalinfo"].map((peer) => /\d[\d.]+/.exec(run([peer, "--version"]).stdout)?.[0]);
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.versions.node}, PROJ ${proj}, GDAL ${gdal}.\n`,
);
console.log("| Work | datumgrid | Peer | Ratio | Target |\n|---|---|---|---|---|");
for (const name of wanted) {
  const folder = mkdtempSync(join(tmpdir(), "datumgrid-benchmark-"));
  try {
    for (const row of await SUITES[name](folder)) console.log(`| ${row.join(" | ")} |`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
