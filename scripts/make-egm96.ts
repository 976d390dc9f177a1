// Usage: npm run egm96. Makes the coarse global geoid that `validate` compares with, from egm96_15.gtx in PROJ's data.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";

const credit =
  "Sampled from EGM96, by NASA and NIMA (now NGA): Lemoine and others, The Development of the Joint NASA GSFC and NIMA Geopotential Model EGM96, 1998";
const path = join(process.env.PROJ_DATA ?? "/usr/share/proj", "egm96_15.gtx");
const { samplePoint } = createSampler(await readGrid(readFileSync(path)));

const rows = Array.from({ length: 181 }, (_, row) => {
  const decimetres = Array.from({ length: 360 }, (_, col) =>
    Math.round(10 * (samplePoint([col - 180, row - 90]) as number[])[0]),
  );
  return JSON.stringify(decimetres.map((height, col) => height - (decimetres[col - 1] ?? 0)));
});
writeFileSync(
  new URL("../packages/inspect/src/geoid/egm96.json", import.meta.url),
  `{\n"credit":${JSON.stringify(credit)},\n"rows":[\n${rows.join(",\n")}\n]\n}\n`,
);
