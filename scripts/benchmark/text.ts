import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bounds } from "@datumgrid/crs";
import {
  DATUMGRID,
  duration,
  EARLIER,
  faster,
  gain,
  ON_ONE_CORE,
  projData,
  type Row,
  race,
  run,
  runWithMemory,
  type Suite,
} from "./measure.js";
import { randomPoints } from "./points.js";

const [SHIFT, BETA] = [projData("CHENYX06a.gsb"), projData("BETA2007.gsb")];

const POINTS = 4_000_000;

function textOf(box: Bounds, decimals: number): string {
  const points = randomPoints(box, undefined, POINTS);
  const line = (_: unknown, i: number) =>
    `${points[3 * i].toFixed(decimals)} ${points[3 * i + 1].toFixed(decimals)} ${points[3 * i + 2].toFixed(4)}\n`;
  return Array.from({ length: POINTS }, line).join("");
}

export const textPoints: Suite = async (folder) => {
  const [input, output] = [join(folder, "points.txt"), join(folder, "results.txt")];
  function against(what: string, flags: string[], peer: string[], target: number): [Row, number] {
    const timed = (command: string[]) => () => {
      // Emptying a large file takes time too.
      rmSync(output, { force: true });
      return run([...ON_ONE_CORE, ...command], output).seconds;
    };
    const [ours, theirs, earlier] = race(3, [
      timed([...DATUMGRID, "transform", input, ...flags]),
      timed([...peer, input]),
      EARLIER ? timed([...EARLIER, "transform", input, ...flags]) : () => 0,
    ]);
    const ratio = faster(ours, theirs) + gain(ours, earlier);
    return [[what, duration(ours), `${peer[0]} ${duration(theirs)}`, ratio, `≥ ${target}×`], ours];
  }

  writeFileSync(input, textOf({ west: 3_400_000, south: 5_300_000, east: 3_650_000, north: 6_000_000 }, 4));
  const krueger = `+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=${BETA} +to +proj=utm +zone=32 +datum=WGS84`;
  const [projected] = against(
    "`transform`, projected text",
    ["--input-crs", "EPSG:31467", "--output-crs", "EPSG:25832", "--grid", BETA],
    ["cs2cs", "-d", "4", ...krueger.split(" ")],
    5,
  );

  const text = textOf({ west: 5.6, south: 45.5, east: 11, north: 48 }, 9);
  writeFileSync(input, text);
  const [plain, once] = against(
    "`transform`, text to text",
    ["--grid", SHIFT],
    ["cct", "-d", "9", "+proj=hgridshift", `+grids=${SHIFT}`],
    14,
  );
  const measured = () => runWithMemory([...ON_ONE_CORE, ...DATUMGRID, "transform", input, "--grid", SHIFT], output);
  const before = measured().megabytes;
  for (let i = 1; i < 10; i++) appendFileSync(input, text);
  const { seconds, megabytes } = measured();
  const growth = `${(seconds / once).toFixed(1)}× that time, ${(megabytes / before).toFixed(2)}× that memory`;
  return [
    projected,
    plain,
    ["The same, ten times the points", `${duration(seconds)}, ${Math.round(megabytes)} MB`, "", growth, "< 200 MB"],
  ];
};
