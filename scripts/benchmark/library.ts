import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { allGrids, boundsOf, boundsOfPoints } from "@datumgrid/formats";
import type { Transformer } from "@datumgrid/interp";
import proj4 from "proj4";
import { loadProj, withoutNanTag } from "../epsg/proj-wasm.js";
import {
  DATA,
  DATUMGRID,
  duration,
  faster,
  projData,
  ROOT,
  type Row,
  race,
  run,
  type Suite,
  secondsFor,
} from "./measure.js";
import { randomPoints } from "./points.js";

const [SHIFT, GEOID] = [projData("CHENYX06a.gsb"), projData("egm96_15.gtx")];
/** Debian's own Python, which has its python3-pyproj. */
const PYTHON = process.env.DATUMGRID_PYTHON ?? "/usr/bin/python3";
/** PROJ inverts otherwise at a seam, and passes over one sub-grid of the Canadian file, which has 2% of its area. */
const [AT_SEAMS, IN_CANADA] = [1e-3, 0.02];

// The library is measured as built.
const library: typeof import("../../packages/datumgrid/src/entry/index.js") = await import(
  pathToFileURL(join(ROOT, "dist/index.js")).href
);

type Direction = "forward" | "inverse";

interface Job {
  title: string;
  transformer: Transformer;
  /** PROJ's. */
  operation: string;
  points: Float64Array;
}

const covering = ({ forwardPoint, inversePoint }: Transformer, box: Bounds, count?: number) =>
  randomPoints(box, (point) => Boolean(forwardPoint(point) && inversePoint(point)), count);

async function gridJob(title: string, path: string, operation = `+proj=hgridshift +grids=${path}`): Promise<Job> {
  const set = await library.readGrid(readFileSync(path));
  const transformer = library.createTransformer(set);
  const count = allGrids(set.grids).length;
  const named = `${title} (\`${basename(path)}\`${count > 1 ? `, ${count} grids` : ""})`;
  return { title: named, transformer, operation, points: covering(transformer, boundsOf(set.grids[0])) };
}

async function triangleJob(name: string): Promise<Job> {
  const path = join(DATA, "tin", name);
  const triangulation = await library.readTriangulation(readFileSync(path));
  const transformer = await library.createPipeline({ grids: [triangulation] });
  const points = randomPoints(boundsOfPoints(triangulation.source), (point) =>
    Boolean(transformer.forwardPoint(point)),
  );
  return { title: `Triangulation (\`${name}\`)`, transformer, operation: `+proj=tinshift +file=${path}`, points };
}

const inSpace = (from: string, step: string, to: string) =>
  `+proj=pipeline +step +proj=cart +ellps=${from} +step ${step} +step +inv +proj=cart +ellps=${to}`;

/** PROJ 9.1 unpacks a tile of these files again for each point, which takes ten times as long. This is the kindest layout. */
function unpacked(folder: string, path: string): string {
  const copy = join(folder, basename(path));
  run(["gdal_translate", "-q", "-co", "INTERLEAVE=PIXEL", "-co", "BLOCKYSIZE=100000", path, copy]);
  return copy;
}

async function velocityJob(folder: string): Promise<Job> {
  const path = join(DATA, "velocity/eur_nkg_nkgrf17vel.tif");
  const set = await library.readGrid(readFileSync(path));
  const transformer = await library.createPipeline({ grids: [set], fromEpoch: 2000, toEpoch: 2025 });
  const operation = inSpace("GRS80", `+proj=deformation +grids=${unpacked(folder, path)} +dt=25 +ellps=GRS80`, "GRS80");
  return {
    title: `Velocities (\`${basename(path)}\`)`,
    transformer,
    operation,
    points: covering(transformer, boundsOf(set.grids[0])),
  };
}

/** At an epoch after the last earthquake, over New Zealand itself. */
async function deformationJob(folder: string): Promise<Job> {
  const [published, name] = [join(DATA, "../cases/published/time/nzgd2000"), "nz_linz_nzgd2000-20180701.json"];
  const parts = readdirSync(published)
    .filter((file) => file !== name)
    .map((file) => ({ name: file, input: readFileSync(join(published, file)) }));
  const text = readFileSync(join(published, name));
  const transformer = await library.createPipeline({
    grids: [await library.readGrid(text, { with: parts })],
    epoch: 2026.9,
  });
  const path = join(folder, name);
  writeFileSync(path, text.toString().replaceAll('"filename": "', `$&${published}/`));
  return {
    title: `Deformation model (\`${name}\`)`,
    transformer,
    operation: `+proj=pipeline +step +proj=set +v_4=2026.9 +step +proj=defmodel +model=${path}`,
    points: covering(transformer, { west: 166, south: -47.5, east: 179, north: -34 }),
  };
}

function checkCompatible(ours: Float64Array, theirs: Float64Array, what: string): void {
  // A tenth of a millimetre, in metres or in degrees.
  const differ = ours.filter(
    (value, i) => !(Math.abs(value - theirs[i]) < (i % 3 === 2 || Math.abs(value) > 360 ? 1e-4 : 3e-9)),
  );
  if (differ.length > (what.includes("ca_nrc") ? IN_CANADA : AT_SEAMS) * ours.length)
    throw new Error(`${what}: ${differ.length} results differ`);
}

function batchSeconds({ transformer, points }: Job, direction: Direction, work: Float64Array): number {
  work.set(points);
  return secondsFor(() => transformer[direction](work, { stride: 3 }));
}

function pointSeconds({ transformer, points }: Job, _direction: Direction, work: Float64Array): number {
  // Starting the peer has made these pages copy-on-write, which is not to be timed.
  work.set(points);
  return secondsFor(() => {
    for (let i = 0; i < points.length; i += 3) {
      const moved = transformer.forwardPoint([points[i], points[i + 1], points[i + 2]]) as number[];
      work[i] = moved[0];
      work[i + 1] = moved[1];
      work[i + 2] = moved[2];
    }
  });
}

function againstProj(folder: string, job: Job, direction: Direction, target?: number, timed = batchSeconds): Row {
  const [input, output] = [join(folder, "points.bin"), join(folder, "results.bin")];
  writeFileSync(input, job.points);
  const work = job.points.slice();
  const peer = [
    PYTHON,
    join(ROOT, "scripts/benchmark/pyproj_peer.py"),
    job.operation,
    direction.toUpperCase(),
    input,
    output,
  ];
  const [ours, theirs] = race(5, [() => timed(job, direction, work), () => Number(run(peer).stdout)]);
  checkCompatible(work, new Float64Array(new Uint8Array(readFileSync(output)).buffer), job.operation);
  const how = timed === batchSeconds ? direction : "`forwardPoint`";
  return [
    `${job.title}, ${how}`,
    duration(ours),
    `PROJ ${duration(theirs)}`,
    faster(ours, theirs),
    target ? `≥ ${target}×` : "",
  ];
}

/** Only PROJ 9.2 and later have the method. */
async function againstNewerProj(): Promise<Row> {
  const path = join(DATA, "traps/us_noaa_nadcon5_ohd_nad83_1986_hawaii.tif");
  const job = await gridJob("Biquadratic", path, `+proj=gridshift +grids=${path}`);
  const proj = await loadProj("proj-wasm");
  proj.addFile(path, withoutNanTag(readFileSync(path)));
  const [work, expected] = [job.points.slice(), job.points.slice()];
  const [ours, theirs] = race(3, [
    () => batchSeconds(job, "forward", work),
    () => {
      expected.set(job.points.map((value, i) => (i % 3 < 2 ? value * RADIANS_PER_DEGREE : value)));
      return proj.secondsToApply(job.operation, expected);
    },
  ]);
  checkCompatible(
    work,
    expected.map((value, i) => (i % 3 < 2 ? value / RADIANS_PER_DEGREE : value)),
    job.operation,
  );
  return [
    `${job.title}, forward`,
    duration(ours),
    `PROJ 9.8 as WebAssembly ${duration(theirs)}`,
    faster(ours, theirs),
    "",
  ];
}

function againstProj4(job: Job): Row {
  const { points } = job;
  proj4.nadgrid("shift", new Uint8Array(readFileSync(SHIFT)).buffer);
  const peer = proj4("+proj=longlat +ellps=bessel +nadgrids=shift", "WGS84");
  const [ours, theirs] = race(3, [
    () => batchSeconds(job, "forward", points.slice()),
    () =>
      secondsFor(() => {
        for (let i = 0; i < points.length; i += 3) peer.forward([points[i], points[i + 1]]);
      }),
  ]);
  return [`${job.title}, forward`, duration(ours), `proj4 ${duration(theirs)}`, faster(ours, theirs), ""];
}

export const flatGrids: Suite = async (folder) => {
  const shift = await gridJob("Shift", SHIFT);
  return [
    againstProj(folder, shift, "forward", 2, pointSeconds),
    againstProj(folder, shift, "forward", 7),
    againstProj(folder, shift, "inverse", 5),
    againstProj(folder, await gridJob("Geoid", GEOID, `+proj=vgridshift +grids=${GEOID}`), "forward", 7),
    againstProj4(shift),
  ];
};

export const nestedGrids: Suite = async (folder) => {
  run([...DATUMGRID, "generate", "rd", "--data", join(DATA, "nl"), "--tolerance", "0.001", "--out-dir", folder]);
  const rows: Row[] = [];
  for (const path of [
    join(DATA, "nl/rdtrans2018.gsb"),
    join(DATA, "traps/ca_nrc_NA83SCRS.tif"),
    join(folder, "rdtrans2008.gsb"),
  ]) {
    const job = await gridJob("Nested", path);
    rows.push(againstProj(folder, job, "forward", 6), againstProj(folder, job, "inverse", 4));
  }
  return rows;
};

/** For the work on which PROJ spends microseconds a point. */
const fewer = (job: Job): Job => ({ ...job, points: job.points.slice(0, job.points.length / 10) });

export const otherModels: Suite = async (folder) => {
  const gr3d = join(DATA, "fr/fr_ign_gr3df97a.tif");
  const translation = inSpace(
    "clrk80ign",
    `+proj=xyzgridshift +grids=${unpacked(folder, gr3d)} +grid_ref=output_crs +ellps=GRS80`,
    "GRS80",
  );
  return [
    await againstNewerProj(),
    againstProj(folder, fewer(await gridJob("Geocentric", gr3d, translation)), "forward"),
    againstProj(folder, await triangleJob("fi_nls_ykj_etrs35fin.json"), "forward", 5),
    againstProj(folder, await triangleJob("no_kv_ETRS89NO_NGO48_TIN.json"), "forward", 5),
    againstProj(folder, fewer(await velocityJob(folder)), "forward", 5),
    againstProj(folder, fewer(await deformationJob(folder)), "forward", 5),
  ];
};
