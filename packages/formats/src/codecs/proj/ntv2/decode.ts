import { type Bounds, type Crs, crsByLabel, ellipsoidOfAxes, fitsEllipsoid, publishedFile } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY, quote, type Reporter } from "@datumgrid/messages";
import type { ReadContext, StoredGrid, StoredSet } from "../../../format.js";
import { contains, unionOf } from "../../../geometry.js";
import { LIMITS } from "../../../limits.js";
import type { GridGeometry, Metadata } from "../../../model.js";
import { markNoDataWhere, negate } from "../../../reading/raster.js";
import { checkGeometry, defaultGridName } from "../../../reading/stored.js";
import { axisFromBounds } from "../../../text/printed-steps.js";
import { noteHeaders, noteLinks, type SubgridHeader } from "./notes.js";
import {
  AHD_HEIGHT,
  describeSubgrid,
  GEOID_FIELDS,
  GEOID_NO_DATA,
  NO_PARENT,
  namesHeightDatum,
  type Records,
  SHIFT_FIELDS,
} from "./records.js";

/** For each GS_TYPE, which governs both the bounds and the shifts. */
const UNITS = new Map([
  ["SECONDS", { perDegree: 3600, name: "arc-second" }],
  ["MINUTES", { perDegree: 60, name: "arc-minute" }],
  ["DEGREES", { perDegree: 1, name: "degree" }],
]);

function unitOf(overview: Records, file: Reporter): { perDegree: number; name: string } {
  const unit = UNITS.get(String(overview.GS_TYPE).toUpperCase());
  if (unit) return unit;
  throw file.error(
    "malformed",
    `GS_TYPE is ${quote(String(overview.GS_TYPE))}, not SECONDS, MINUTES or DEGREES; ${GET_A_NEW_COPY}`,
  );
}

export function subgridCount(overview: Records, file: Reporter): number {
  const count = Number(overview.NUM_FILE);
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS.grids) return count;
  throw file.error("malformed", `NUM_FILE is ${count}, but must be 1 to ${LIMITS.grids}; ${GET_A_NEW_COPY}`);
}

/** The nodes that a sub-grid header describes. `printed` says that its steps may be rounded. */
export function subgridGeometry(records: Records, overview: Records, printed: boolean, file: Reporter): GridGeometry {
  const { perDegree } = unitOf(overview, file);
  const axis = (first: number, last: number, step: number) =>
    ((printed || perDegree !== 3600) && axisFromBounds(first / perDegree, last / perDegree, step / perDegree)) || {
      start: first / perDegree + 0,
      step: step / perDegree,
      count: Math.round((last - first) / step) + 1,
    };
  // NTv2 counts longitude positive to the west.
  const x = axis(-records.W_LONG, -records.E_LONG, +records.LONG_INC);
  const y = axis(+records.S_LAT, +records.N_LAT, +records.LAT_INC);
  const geometry = { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
  checkGeometry(file, geometry, describeSubgrid(records));
  if (x.count * y.count !== records.GS_COUNT) {
    const cause = `GS_COUNT is ${records.GS_COUNT}, but the extent and spacing give ${x.count} × ${y.count} nodes`;
    throw file.error("malformed", `${describeSubgrid(records)}: ${cause}; ${GET_A_NEW_COPY}`);
  }
  return geometry;
}

export interface Subgrid extends SubgridHeader {
  /** The fields in the model's order of nodes, with the file's signs, in new arrays. */
  load: StoredGrid["load"];
}

/** Links children to parents, in whatever order they come and even if names repeat. */
export function linkTree(subgrids: readonly Subgrid[], grids: readonly StoredGrid[], file: ReadContext): StoredGrid[] {
  const byName = new Map<unknown, number[]>();
  for (const [i, { records }] of subgrids.entries()) {
    const same = byName.get(records.SUB_NAME);
    if (same) same.push(i);
    else byName.set(records.SUB_NAME, [i]);
  }
  const parents = subgrids.map(({ records }, i) => {
    const name = String(records.PARENT);
    if (name === "" || name.toUpperCase() === NO_PARENT) return -1;
    const named = byName.get(name) ?? [];
    if (named.length === 0) {
      const cause = `${describeSubgrid(records)} names a parent ${quote(name)} that is not there`;
      file.warn("irregular-file", `${cause}; treating the sub-grid as a root`);
      file.recordFinding("missing-parent", cause);
      return -1;
    }
    const encloses = (j: number) => j !== i && contains(grids[j], grids[i]);
    return named.findLast((j) => j < i && encloses(j)) ?? named.find(encloses) ?? named.find((j) => j !== i) ?? i;
  });
  for (const [i, parent] of parents.entries()) {
    for (let depth = 1, up = parent; up >= 0; up = parents[up], depth++) {
      if (depth < LIMITS.depth) continue;
      const cause = `its parents form a cycle or nest deeper than ${counted(LIMITS.depth, "level")}`;
      throw file.error("malformed", `${describeSubgrid(subgrids[i].records)}: ${cause}; ${GET_A_NEW_COPY}`);
    }
    if (parent >= 0) grids[parent].children.push(grids[i]);
  }
  noteLinks(subgrids, parents, file);
  return grids.filter((_, i) => parents[i] < 0);
}

function filledIn(entries: Record<string, string | number>): Metadata {
  return Object.fromEntries(
    Object.entries(entries).flatMap(([key, value]) => (value === "" ? [] : [[key, String(value)]])),
  );
}

/** The header's label decides. Where it is not known, the name of a published file may, if the ellipsoid agrees. */
function crsOfSide(overview: Records, side: "F" | "T", where: Bounds, published: Crs | undefined): Crs | undefined {
  const ellipsoid = ellipsoidOfAxes(+overview[`MAJOR_${side}`], +overview[`MINOR_${side}`]);
  const crs = crsByLabel(String(overview[`SYSTEM_${side}`]), ellipsoid, where);
  return crs?.epsg === undefined && published && fitsEllipsoid(published, ellipsoid) ? { ...published, ...crs } : crs;
}

export function decodeSet(overview: Records, subgrids: readonly Subgrid[], file: ReadContext): StoredSet {
  const { kind } = file.hints;
  const heightDatum = namesHeightDatum(String(overview.SYSTEM_T));
  const geoid = kind === "vertical" || (heightDatum && kind !== "horizontal");
  const unit = unitOf(overview, file).name;
  const bands = geoid ? GEOID_FIELDS : SHIFT_FIELDS.map((band, i) => (i < 2 ? { ...band, unit } : band));

  noteHeaders(overview, subgrids, geoid, file);

  const grids = subgrids.map(
    ({ records, geometry, fields, load }, index): StoredGrid => ({
      name: String(records.SUB_NAME) || defaultGridName(index),
      ...geometry,
      bands: bands.slice(0, fields),
      children: [],
      metadata: filledIn({ created: records.CREATED, updated: records.UPDATED }),
      async load(window, onProgress) {
        const values = await load(window, onProgress);
        if (geoid) markNoDataWhere(values[0], (value) => value === GEOID_NO_DATA);
        else negate(values[1]);
        return values;
      },
    }),
  );

  const where = unionOf(grids);
  const published = publishedFile(file.fileName);
  const targetCrs = crsOfSide(overview, "T", where, published?.target);
  return {
    axes: "geographic",
    sourceCrs: crsOfSide(overview, "F", where, published?.source),
    // A geoid's target is a vertical CRS, whatever else the label may mean.
    targetCrs:
      geoid && targetCrs
        ? { ...targetCrs, epsg: /^AHD/i.test(targetCrs.name ?? "") ? AHD_HEIGHT : undefined }
        : targetCrs,
    metadata: filledIn({ version: overview.VERSION }),
    header: overview,
    grids: linkTree(subgrids, grids, file),
  };
}
