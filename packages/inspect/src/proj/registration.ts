// A grid as the operations that PROJ's database would list for it.
import {
  type Bounds,
  type Crs,
  crsType,
  describeCrs,
  gridPath,
  loadProjection,
  relatedCode,
  requirePointSystem,
  SWAP_AXES,
  systemOfFile,
} from "@datumgrid/crs";
import {
  boundsOf,
  isTriangulation,
  lookUpCrs,
  type OpenGridSet,
  type OpenModel,
  requireNoDeformation,
  SURFACE_ROLES,
} from "@datumgrid/formats";
import { createReporter, option, type Reporter, task } from "@datumgrid/messages";
import { heightRole, planPipeline } from "@datumgrid/pipeline";
import { projStepsOf } from "./explain.js";
import { fileForProj, type Hints, isVdatumOriginal, needsGridshift } from "./file.js";
import { pipelineLines } from "./lines.js";

type Coded = [code: number, name: string];

/** An operation between two of EPSG's systems: one of EPSG's methods with the file as its parameter, or else a pipeline. */
export interface Entry {
  source: number;
  target: number;
  how: { method: Coded; parameter: Coded; interpolation?: number } | { pipeline: string };
}

export interface Registration {
  /** The file, as PROJ is to find it. */
  path: string;
  entries: Entry[];
  /** In degrees. `west` is the greater where it crosses 180°. */
  area: Bounds;
  /** Of a shift: the first entry as QGIS stores it, longitude first. */
  pipeline?: string;
  notes: string[];
}

const SHIFT = {
  method: [9615, "NTv2"],
  parameter: [8656, "Latitude and longitude difference file"],
} satisfies Entry["how"];
const GEOID = {
  method: [9665, "Geographic3D to GravityRelatedHeight (gtx)"],
  parameter: [8666, "Geoid (height correction) model file"],
} satisfies Entry["how"];
const OFFSET = {
  method: [1084, "Vertical Offset by Grid Interpolation (gtx)"],
  parameter: [8732, "Vertical offset file"],
} satisfies Entry["how"];

const datumOf = async (crs: Crs | undefined) => (await systemOfFile(crs))?.datum;

function missing(side: "source" | "target", what: string, report: Reporter): never {
  const cause = `PROJ finds a grid by EPSG codes, and its ${side} is not ${what} with one`;
  throw report.error("ambiguous", `${cause}; give it with ${option(`${side}Crs`, "EPSG:CODE")}`);
}

/** The points of each edge at which a projected grid's area is taken. */
const EDGE_POINTS = 17;

async function areaOf(set: OpenGridSet): Promise<Bounds> {
  const coordinates = set.axes === "projected" ? (await systemOfFile(lookUpCrs(set)))?.coordinates : undefined;
  const projection = coordinates && (await loadProjection(coordinates));
  const points = set.grids.map(boundsOf).flatMap(({ west, south, east, north }) =>
    Array.from({ length: EDGE_POINTS ** 2 }, (_, i) => {
      const [across, up] = [i % EDGE_POINTS, Math.floor(i / EDGE_POINTS)].map((index) => index / (EDGE_POINTS - 1));
      const point = Float64Array.of(west + across * (east - west), south + up * (north - south));
      return !projection || projection.unproject(point) ? [point] : [];
    }).flat(),
  );
  const [west, south] = [0, 1].map((axis) => points.reduce((least, point) => Math.min(least, point[axis]), Infinity));
  const [east, north] = [0, 1].map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), -Infinity));
  const whole = east - west >= 360 - 1.01 * (projection ? 0 : set.grids[0].dx);
  return {
    west: whole ? -180 : west < -180 ? west + 360 : west,
    east: whole ? 180 : east > 180 ? east - 360 : east,
    south: Math.max(south, -90),
    north: Math.min(north, 90),
  };
}

async function heightEntry(set: OpenGridSet, notes: string[], report: Reporter): Promise<Entry> {
  const unit = set.grids[0].bands[0].unit;
  if (set.axes === "projected")
    throw report.error(
      "unsupported",
      `PROJ finds only heights on nodes in degrees; use the pipeline that ${task("proj")} prints`,
    );
  if (unit !== "metre")
    throw report.error(
      "incompatible",
      `PROJ would take its ${unit} for metres; convert it to GeoTIFF with ${task("convert")}`,
    );
  if (set.method === "biquadratic")
    notes.push("The publisher's method is biquadratic, and PROJ will interpolate bilinearly.");
  const heights = (side: "source" | "target") => {
    const crs = set[`${side}Crs`];
    return (crsType(crs) === "vertical" && crs?.epsg) || missing(side, "a height system", report);
  };
  const nodes = await datumOf(lookUpCrs(set));
  if (heightRole(set) === "vertical_offset") {
    const [source, target] = [heights("source"), heights("target")];
    const systems = await Promise.all([source, target].map((epsg) => systemOfFile({ epsg })));
    const odd = systems.find((system) => (system?.heights?.unit ?? 1) !== 1);
    if (!odd) return { source, target, how: { ...OFFSET, interpolation: nodes?.epsg } };
    const cause = `PROJ would give heights in metres for ${describeCrs(odd.crs)}`;
    throw report.error(
      "unsupported",
      `${cause}; use the pipeline that ${task("proj")} prints for your input and output CRSs`,
    );
  }
  if (!SURFACE_ROLES.includes(heightRole(set)) || crsType(set.sourceCrs) === "vertical")
    throw report.error(
      "unsupported",
      `it is neither a geoid nor an offset between heights; use the pipeline that ${task("proj")} prints`,
    );
  const source = relatedCode(await datumOf(set.sourceCrs), "geographic3d") ?? missing("source", "a 3D system", report);
  return { source, target: heights("target"), how: GEOID };
}

async function shiftEntries(set: OpenGridSet, name: string, notes: string[], report: Reporter) {
  const datums = [await datumOf(set.sourceCrs), await datumOf(set.targetCrs)];
  const [source, target] = (["source", "target"] as const).map(
    (side, i) => datums[i]?.epsg ?? missing(side, "a system", report),
  );
  if (source === target) {
    const remedy = `name the two with ${option("sourceCrs")} and ${option("targetCrs")}`;
    throw report.error(
      "incompatible",
      `it leads from ${describeCrs(datums[0])} to the same, for which PROJ looks up nothing; ${remedy}`,
    );
  }
  const stepsBetween = async (...codes: number[]) => {
    const [input, output] = await Promise.all(codes.map((epsg) => requirePointSystem({ epsg }, "sourceCrs")));
    const plan = await planPipeline({ grids: [], stages: [{ name, set }], input, output });
    return projStepsOf(plan, () => name, {}, notes);
  };
  const steps = await stepsBetween(source, target);
  const plain = set.kind === "horizontal" && !needsGridshift(set);
  const piped = (own: typeof steps) => ({ pipeline: pipelineLines([SWAP_AXES, ...own, SWAP_AXES]).pipeline });
  const entries: Entry[] = [{ source, target, how: plain ? SHIFT : piped(steps) }];
  const [from, to] = datums.map((datum) => relatedCode(datum, "geographic3d"));
  if (set.kind !== "horizontal" && from && to)
    entries.push({ source: from, target: to, how: piped(await stepsBetween(from, to)) });
  return { entries, pipeline: pipelineLines(steps).pipeline };
}

/** `name` is the file's absolute path. */
export async function registrationOf(set: OpenModel, options: Hints & { name: string }): Promise<Registration> {
  if (isTriangulation(set))
    throw createReporter(options.name).error(
      "unsupported",
      `a triangulation is not registered; make a grid of it with ${task("compose")}`,
    );
  const { name } = options;
  const report = createReporter(name);
  requireNoDeformation(set, report);
  if (!["horizontal", "geographic3d", "geocentric", "vertical"].includes(set.kind))
    throw report.error(
      "incompatible",
      `PROJ does not choose a ${set.kind} grid by itself; give a shift or a geoid, or say what it is with ${option("kind")}`,
    );
  const { obstacle, notes } = await fileForProj(set, options);
  // With a method of EPSG's, not even the sign of a lone band can be changed.
  const cause =
    obstacle ??
    (isVdatumOriginal(set) ? "PROJ would add its values, which are to be subtracted" : undefined) ??
    (options.roles && set.format === "geotiff"
      ? "PROJ would not read its bands as you have described them"
      : undefined);
  if (cause)
    throw report.error("incompatible", `${cause}; convert it to GeoTIFF with ${task("convert")}, and register that`);
  const found =
    set.kind === "vertical"
      ? { entries: [await heightEntry(set, notes, report)] }
      : await shiftEntries(set, name, notes, report);
  return { path: gridPath(name), ...found, area: await areaOf(set), notes: [...new Set(notes)] };
}
