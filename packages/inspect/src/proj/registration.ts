// A grid as the operations that PROJ's database would list for it.
import {
  type Bounds,
  type Crs,
  crsType,
  definitionOfCrs,
  describeCrs,
  gridPath,
  loadEpsg,
  loadProjection,
  relatedCode,
  requirePointCrs,
  SWAP_AXES,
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
import { heightRole, planPipeline, resolvePointCrss } from "@datumgrid/pipeline";
import { projStepsOf } from "./explain.js";
import { fileForProj, type Hints, isVdatumOriginal, needsGridshift } from "./file.js";
import { pipelineText } from "./lines.js";

type Coded = [code: number, name: string];

/** An operation between two of EPSG's CRSs: one of EPSG's methods with the file as its parameter, or else a pipeline. */
export interface Entry {
  source: number;
  target: number;
  how: { method: Coded; parameter: Coded; interpolation?: number } | { pipeline: string };
}

/** With the pipeline between them as QGIS stores it, easting or longitude first. */
export interface CrsPair {
  source: number;
  target: number;
  pipeline: string;
}

export interface RegistrationOptions extends Hints {
  /** The absolute path of the grid file. */
  name: string;
  /** The CRSs of the user's layer and project. */
  inputCrs?: string | Crs;
  outputCrs?: string | Crs;
}

export interface Registration {
  /** The file, as PROJ is to find it. */
  path: string;
  entries: Entry[];
  /** In degrees. `west` is the greater where it crosses 180°. */
  area: Bounds;
  /** Of a shift: the pairs of CRSs for which QGIS is to take it, the user's own last. */
  pairs: CrsPair[];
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

const datumOf = async (crs: Crs | undefined) => (await definitionOfCrs(crs))?.datum;

function missing(side: "source" | "target", what: string, report: Reporter): never {
  const cause = `PROJ finds a grid by EPSG codes, and this grid's ${side} is not ${what} with an EPSG code`;
  throw report.error("ambiguous", `${cause}; give the CRS with ${option(`${side}Crs`, "EPSG:CODE")}`);
}

/** The points of each edge at which a projected grid's area is taken. */
const EDGE_POINTS = 17;

async function areaOf(set: OpenGridSet): Promise<Bounds> {
  const coordinates = set.axes === "projected" ? (await definitionOfCrs(lookUpCrs(set)))?.coordinates : undefined;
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

/**
 * PROJ takes the heights on both sides of a grid to be metres upward, whatever their CRS says. So a geoid is registered for the
 * CRS in metres on the same vertical datum, from which PROJ derives feet and depths. For an offset it does not derive them.
 */
async function heightsInMetres(set: OpenGridSet, side: "source" | "target", report: Reporter): Promise<number> {
  const crs = set[`${side}Crs`];
  const code = (crsType(crs) === "vertical" && crs?.epsg) || missing(side, "a vertical CRS", report);
  const epsg = await loadEpsg();
  const { unit = 1, datum = 0 } = epsg.definition(code)?.heights ?? {};
  if (unit === 1) return code;
  const inMetres = heightRole(set) === "vertical_offset" ? undefined : epsg.verticalCrsOnDatum(datum, 1);
  if (inMetres) return inMetres;
  throw report.error(
    "unsupported",
    `PROJ would give heights in metres for ${describeCrs(crs)}; use the pipeline that ${task("proj")} prints for your input and output CRSs`,
  );
}

async function heightEntry(set: OpenGridSet, notes: string[], report: Reporter): Promise<Entry> {
  const unit = set.grids[0].bands[0].unit;
  if (set.axes === "projected")
    throw report.error(
      "unsupported",
      `PROJ can register a vertical grid only if its nodes are in degrees; use the pipeline that ${task("proj")} prints`,
    );
  if (unit !== "metre")
    throw report.error(
      "incompatible",
      `the values are in ${unit}, which PROJ would treat as metres; convert the file to GeoTIFF with ${task("convert")}`,
    );
  if (set.method === "biquadratic")
    notes.push("The publisher's method is biquadratic, and PROJ will interpolate bilinearly.");
  const nodes = await datumOf(lookUpCrs(set));
  if (heightRole(set) === "vertical_offset") {
    notes.push("PROJ uses the grid only between these two CRSs, and not for the same heights in feet or as depths.");
    const [source, target] = [
      await heightsInMetres(set, "source", report),
      await heightsInMetres(set, "target", report),
    ];
    return { source, target, how: { ...OFFSET, interpolation: nodes?.epsg } };
  }
  if (!SURFACE_ROLES.includes(heightRole(set)) || crsType(set.sourceCrs) === "vertical")
    throw report.error(
      "unsupported",
      `the grid is neither a geoid nor an offset between vertical datums; use the pipeline that ${task("proj")} prints`,
    );
  const source = relatedCode(await datumOf(set.sourceCrs), "geographic3d") ?? missing("source", "a 3D CRS", report);
  return { source, target: await heightsInMetres(set, "target", report), how: GEOID };
}

async function shiftEntries(set: OpenGridSet, name: string, notes: string[], report: Reporter) {
  const datums = [await datumOf(set.sourceCrs), await datumOf(set.targetCrs)];
  const [source, target] = (["source", "target"] as const).map(
    (side, i) => datums[i]?.epsg ?? missing(side, "a CRS", report),
  );
  if (source === target) {
    const remedy = `name two different CRSs with ${option("sourceCrs")} and ${option("targetCrs")}`;
    throw report.error(
      "incompatible",
      `the grid's source and target are both ${describeCrs(datums[0])}, so PROJ would never use the grid; ${remedy}`,
    );
  }
  const stepsBetween = async (...codes: number[]) => {
    const [input, output] = await Promise.all(codes.map((epsg) => requirePointCrs({ epsg }, "sourceCrs")));
    const plan = await planPipeline({ grids: [], orderedGrids: [{ name, set }], input, output });
    return projStepsOf(plan, () => name, {}, { notes });
  };
  const steps = await stepsBetween(source, target);
  const plain = set.kind === "horizontal" && !needsGridshift(set);
  const piped = (own: typeof steps) => ({ pipeline: pipelineText([SWAP_AXES, ...own, SWAP_AXES]) });
  const entries: Entry[] = [{ source, target, how: plain ? SHIFT : piped(steps) }];
  const [from, to] = datums.map((datum) => relatedCode(datum, "geographic3d"));
  if (set.kind !== "horizontal" && from && to)
    entries.push({ source: from, target: to, how: piped(await stepsBetween(from, to)) });
  return { entries, pairs: [{ source, target, pipeline: pipelineText(steps) }] };
}

/** QGIS remembers an operation for an exact pair of CRSs, so projected ones need a line of their own. */
async function ownPair(set: OpenGridSet, options: RegistrationOptions, notes: string[], report: Reporter) {
  const { name, inputCrs, outputCrs } = options;
  if (inputCrs === undefined && outputCrs === undefined) return [];
  const { input, output } = await resolvePointCrss(options);
  const [source, target] = [input, output].map((each) => (each?.heights?.crs ? undefined : each?.crs.epsg));
  const both = `${option("inputCrs")} and ${option("outputCrs")}`;
  if (set.kind === "vertical")
    throw report.error("invalid-option", `the lines for QGIS are for horizontal shifts only; remove ${both}`);
  if (!source || !target)
    throw report.error(
      "invalid-option",
      `QGIS remembers an operation for a pair of horizontal CRSs; give an EPSG code without heights in both ${both}`,
    );
  const plan = await planPipeline({
    grids: [{ name, set }],
    input,
    output,
    onWarning: ({ message }) => notes.push(message),
  });
  return [{ source, target, pipeline: pipelineText(await projStepsOf(plan, () => name, {}, { notes })) }];
}

export async function registrationOf(set: OpenModel, options: RegistrationOptions): Promise<Registration> {
  if (isTriangulation(set))
    throw createReporter(options.name).error(
      "unsupported",
      `a triangulation cannot be registered; convert it to a grid with ${task("compose")}`,
    );
  const { name } = options;
  const report = createReporter(name);
  requireNoDeformation(set, report);
  if (!["horizontal", "geographic3d", "geocentric", "vertical"].includes(set.kind))
    throw report.error(
      "incompatible",
      `PROJ does not choose a ${set.kind} grid by itself; give a shift or a geoid, or say what the grid's values are with ${option("kind")}`,
    );
  const { obstacle, notes } = await fileForProj(set, options);
  // With a method of EPSG's, not even the sign of a lone band can be changed.
  const cause =
    obstacle ??
    (isVdatumOriginal(set) ? "PROJ would add the grid's values, which must be subtracted" : undefined) ??
    (options.roles && set.format === "geotiff"
      ? "PROJ would not read the bands as you have described them"
      : undefined);
  if (cause)
    throw report.error(
      "incompatible",
      `${cause}; convert the file to GeoTIFF with ${task("convert")}, and register the new file`,
    );
  const { entries, pairs } =
    set.kind === "vertical"
      ? { entries: [await heightEntry(set, notes, report)], pairs: [] }
      : await shiftEntries(set, name, notes, report);
  const others = (await ownPair(set, options, notes, report)).filter(
    ({ source, target }) => source !== pairs[0].source || target !== pairs[0].target,
  );
  const area = await areaOf(set);
  return { path: gridPath(name), entries, pairs: [...pairs, ...others], area, notes: [...new Set(notes)] };
}
