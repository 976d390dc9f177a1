import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Bounds } from "@datumgrid/crs";
import { boundsOf } from "@datumgrid/formats";
import proj4 from "proj4";
import {
  DATUMGRID,
  duration,
  faster,
  projData,
  ROOT,
  type Row,
  race,
  random,
  run,
  runWithMemory,
  type Suite,
  secondsFor,
} from "./measure.js";

const POINTS = 2_000_000;
const [SHIFT, GEOID] = [projData("CHENYX06a.gsb"), projData("egm96_15.gtx")];
/** Debian's own Python, which has its python3-pyproj. */
const PYTHON = process.env.DATUMGRID_PYTHON ?? "/usr/bin/python3";

// The library is measured as built.
const library: typeof import("../../packages/datumgrid/src/entry/index.js") = await import(
  pathToFileURL(join(ROOT, "dist/index.js")).href
);

function randomPoints({ west, south, east, north }: Bounds): Float64Array {
  const next = random();
  // A little inside, so that the inverse covers them all too.
  const inside = (low: number, high: number) => low + 0.001 + next() * (high - low - 0.002);
  return Float64Array.from(
    { length: POINTS * 3 },
    (_, i) => [inside(west, east), inside(south, north), next() * 3000][i % 3],
  );
}

async function againstProj(
  folder: string,
  path: string,
  direction: "forward" | "inverse",
  target: number,
): Promise<Row> {
  const set = await library.readGrid(readFileSync(path));
  const transformer = library.createTransformer(set);
  const points = randomPoints(boundsOf(set.grids[0]));
  const [input, output] = [join(folder, "points.bin"), join(folder, "results.bin")];
  writeFileSync(input, points);
  const operation = `+proj=${set.kind === "vertical" ? "v" : "h"}gridshift +grids=${path}`;
  const work = points.slice();
  const [ours, theirs] = race(5, [
    () => {
      work.set(points);
      return secondsFor(() => transformer[direction](work, { stride: 3 }));
    },
    () =>
      Number(
        run([PYTHON, join(ROOT, "scripts/benchmark/pyproj_peer.py"), operation, direction.toUpperCase(), input, output])
          .stdout,
      ),
  ]);
  const expected = new Float64Array(new Uint8Array(readFileSync(output)).buffer);
  if (!work.every((value, i) => Math.abs(value - expected[i]) < (i % 3 === 2 ? 1e-4 : 1e-9)))
    throw new Error(`${operation}: the results differ`);
  return [
    `Library, ${set.kind} ${direction}`,
    duration(ours),
    `PROJ ${duration(theirs)}`,
    faster(ours, theirs),
    `≥ ${target}×`,
  ];
}

async function againstProj4(): Promise<Row> {
  const bytes = new Uint8Array(readFileSync(SHIFT));
  const set = await library.readGrid(bytes);
  const transformer = library.createTransformer(set);
  const points = randomPoints(boundsOf(set.grids[0]));
  proj4.nadgrid("shift", bytes.buffer);
  const peer = proj4("+proj=longlat +ellps=bessel +nadgrids=shift", "WGS84");
  const [ours, theirs] = race(3, [
    () => {
      const work = points.slice();
      return secondsFor(() => transformer.forward(work, { stride: 3 }));
    },
    () =>
      secondsFor(() => {
        for (let i = 0; i < points.length; i += 3) peer.forward([points[i], points[i + 1]]);
      }),
  ]);
  return ["Library, horizontal forward", duration(ours), `proj4 ${duration(theirs)}`, faster(ours, theirs), ""];
}

export const libraryPoints: Suite = async (folder) => [
  await againstProj(folder, SHIFT, "forward", 7),
  await againstProj(folder, SHIFT, "inverse", 5),
  await againstProj(folder, GEOID, "forward", 7),
  await againstProj4(),
];

export const textPoints: Suite = async (folder) => {
  const points = randomPoints(boundsOf((await library.readGridInfo(readFileSync(SHIFT))).grids[0]));
  const line = (_: unknown, i: number) =>
    `${points[3 * i].toFixed(9)} ${points[3 * i + 1].toFixed(9)} ${points[3 * i + 2].toFixed(4)}\n`;
  const text = Array.from({ length: POINTS }, line).join("");
  const [input, output] = [join(folder, "points.txt"), join(folder, "results.txt")];
  writeFileSync(input, text);
  const command = [...DATUMGRID, "transform", input, "--grid", SHIFT];
  const [ours, theirs] = race(3, [
    () => run(command, output).seconds,
    () => run(["cct", "-d", "9", "+proj=hgridshift", `+grids=${SHIFT}`, input], output).seconds,
  ]);
  for (let i = 1; i < 10; i++) appendFileSync(input, text);
  const { megabytes } = runWithMemory(command, output);
  return [
    ["`transform`, text to text", duration(ours), `cct ${duration(theirs)}`, faster(ours, theirs), "≥ 8×"],
    ["`transform`, memory at 20 million points", `${Math.round(megabytes)} MB`, "", "", "< 150 MB"],
  ];
};
