import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bounds } from "@datumgrid/crs";
import { DATUMGRID, duration, faster, projData, type Row, race, run, runWithMemory, type Suite } from "./measure.js";
import { POINTS, randomPoints } from "./points.js";

const [SHIFT, BETA] = [projData("CHENYX06a.gsb"), projData("BETA2007.gsb")];

function textOf(box: Bounds, decimals: number): string {
  const points = randomPoints(box);
  const line = (_: unknown, i: number) =>
    `${points[3 * i].toFixed(decimals)} ${points[3 * i + 1].toFixed(decimals)} ${points[3 * i + 2].toFixed(4)}\n`;
  return Array.from({ length: POINTS }, line).join("");
}

export const textPoints: Suite = async (folder) => {
  const [input, output] = [join(folder, "points.txt"), join(folder, "results.txt")];
  function against(what: string, flags: string[], peer: string[], target: number): [Row, number] {
    const [ours, theirs] = race(3, [
      () => run([...DATUMGRID, "transform", input, ...flags], output).seconds,
      () => run([...peer, input], output).seconds,
    ]);
    return [[what, duration(ours), `${peer[0]} ${duration(theirs)}`, faster(ours, theirs), `≥ ${target}×`], ours];
  }

  writeFileSync(input, textOf({ west: 3_400_000, south: 5_300_000, east: 3_650_000, north: 6_000_000 }, 4));
  const krueger = `+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=${BETA} +to +proj=utm +zone=32 +datum=WGS84`;
  const [projected] = against(
    "`transform`, projected text",
    ["--input-crs", "EPSG:31467", "--output-crs", "EPSG:25832", "--grid", BETA],
    ["cs2cs", "-d", "4", ...krueger.split(" ")],
    4,
  );

  const text = textOf({ west: 5.6, south: 45.5, east: 11, north: 48 }, 9);
  writeFileSync(input, text);
  const [plain, once] = against(
    "`transform`, text to text",
    ["--grid", SHIFT],
    ["cct", "-d", "9", "+proj=hgridshift", `+grids=${SHIFT}`],
    14,
  );
  for (let i = 1; i < 10; i++) appendFileSync(input, text);
  const { seconds, megabytes } = runWithMemory([...DATUMGRID, "transform", input, "--grid", SHIFT], output);
  const growth = `${(seconds / once).toFixed(1)}× that time`;
  return [
    projected,
    plain,
    ["The same, ten times the points", `${duration(seconds)}, ${Math.round(megabytes)} MB`, "", growth, "< 200 MB"],
  ];
};
